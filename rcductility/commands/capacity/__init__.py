"""Drift capacity and failure mode, with error bars and the standards' values.

Examples:
rcductility capacity column.yaml --plot capacity.png
rcductility capacity designs/ --backbone --format csv
"""

from rcductility.commands.capacity import asce, damage, en1998, limits
from rcductility.commands.capacity.best_estimate import MODE_KEYS
from rcductility.commands.capacity.curves import backbone_points, curve_points, response_chart
from rcductility.commands.capacity.limits import Model
from rcductility.commands.command import GOVERNING_KEYS, Command, each_case, each_direction
from rcductility.member.analysis import analysis_of, request_analysis, request_unconfined
from rcductility.member.face_steel import FaceSteel as FaceSteel
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.pushover import Cantilever, Pushover, first_crossing
from rcductility.member.pushover import cantilever_of as cantilever_of
from rcductility.member.remembered import remembered as remembered
from rcductility.member.remembered import remembered_with_working as remembered_with_working
from rcductility.member.sections import BentSection as BentSection
from rcductility.member.sections import LoadedSection
from rcductility.member.sections import TensionBar as TensionBar
from rcductility.member.sections import direction_name as direction_name
from rcductility.section.confinement import UNCONFINED_CRUSHING_STRAIN
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

_PARTS = ("flexure", "slip", "shear")


def prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    hinge.bent.need("capacity", "concrete", "steel", "bars", "shear_span")
    hinge.bent.bar_diameter("capacity")
    request_analysis(hinge)
    if hinge.member.member != "beam":
        request_unconfined(hinge)


def _limit_state(hinge: LoadedSection) -> str | None:
    member = hinge.member
    return member.assessment.limit_state or (None if member.member == "beam" else "p05")


def _evaluate(asked: HingeDemand, sheet: Sheet) -> None:
    hinge = asked.hinge
    cantilever = Cantilever(hinge, sheet)
    response = cantilever.pushover
    _describe(hinge, sheet, response)
    models = {name: limits.model_of(name, hinge, cantilever) for name in limits.TITLES}
    best, estimate = models["p05"].sheet, models["p05"].estimate
    kind = None if hinge.layout.is_untested else hinge.member.member
    if kind == "column":
        damage.column_drifts(hinge, best, str(best.values["failure_mode"]), response.peak_shear)
    elif kind == "wall":
        damage.wall_drifts(hinge, best, response.peak_shear)
        if estimate and estimate.median > response.end_drift * (1 + 1e-9):
            message = (
                f"The analysed curve ends at a drift of {response.end_drift:.2%}, short of the "
                f"median of {estimate.median:.2%}, which rests on wall tests alone."
            )
            best.warn("estimate-beyond-analysis", message)
    _judge(asked, sheet, cantilever, models)

    if hinge.options.backbone:
        sheet.points = backbone_points(hinge, response, models["asce41"].asce_hinge)
    elif hinge.options.points:
        sheet.points = curve_points(hinge, response)
    if hinge.options.figures:
        sheet.figures.append(response_chart(hinge, response, sheet.values))


def _judge(
    asked: HingeDemand, sheet: Sheet, cantilever: Cantilever, models: dict[str, Model]
) -> None:
    hinge = asked.hinge
    for model in models.values():
        sheet.values |= model.sheet.values
        sheet.steps += model.sheet.steps
        for code, message in model.sheet.warnings.items():
            sheet.warn(code, message)
    state, demand = _limit_state(hinge), asked.size_of("drift")
    sheet.values |= {"limit_state": state, "drift_demand": demand}
    sheet.severity = -float(sheet.values.get("ultimate_drift") or 0.0)
    sheet.title = "Drift check"
    if demand is not None and "p05" in models and (estimate := models["p05"].estimate):
        limits.failure_probability(sheet, estimate, demand)
    chosen = models.get((state or "").partition("-")[0])
    if not (state and chosen and state in chosen.drifts):
        if demand is not None:
            message = f"This member has no {state} limit; choose another" if state else "Choose an"
            sheet.warn("no-limit-state", f"{message} assessment.limit_state, such as en1998-sd.")
        return
    p_delta = hinge.member.assessment.p_delta
    limit, cause = limits.limit_of(hinge, cantilever, chosen, state, p_delta)
    how = f"{state}, plus the yield drift" if chosen.asce_hinge else state
    how = f"{cause}, which comes before {state}" if cause else how
    sheet.take("drift_limit", limit, "", how, "", "drift_limit")
    if demand is None:
        sheet.severity = -limit if hinge.member.assessment.limit_state else sheet.severity
        return
    sheet.extrapolated = chosen.sheet.extrapolated
    if state != "p05" and demand > (end := cantilever.pushover.end_drift):
        message = f"The analysed curve ends at a drift of {end:.2%}, short of the demand."
        sheet.warn("drift-beyond-analysis", message)
    sheet.judge(demand, limit, "demand.drift / drift_limit")
    if sheet.status == "pass" and not p_delta:
        swayed = limits.limit_of(hinge, cantilever, chosen, state, p_delta=True)
        limits.warn_of_p_delta(sheet, demand, swayed.drift)


def _describe(hinge: LoadedSection, sheet: Sheet, response: Pushover) -> None:
    span, end = hinge.shear_span, response.states[-1]
    if response.peak_force <= 0:
        reason = "leaves the member no lateral strength"
        raise Refusal((("axial_load",), reason + (" with P-delta" if end.shear_force > 0 else "")))
    how = "greatest force within the shear envelope"
    sheet.take("F_peak", response.peak_force, "N", how, "", "peak_force_kN")
    how = "where the response meets the shear envelope"
    sheet.take("envelope mode", response.mode, "", how, "", "envelope_failure_mode")
    sheet.values |= {
        "failure_mode": response.mode,
        "flexural_strength_kN": analysis_of(hinge).response.peak.moment / span / 1e3,
        "shear_strength_kN": response.strength.at(1) / 1e3,
        "residual_shear_strength_kN": response.strength.at(100) / 1e3,
        "bilinear_yield_drift": response.hinge_yield / span,
        "analysed_end_drift": response.end_drift,
        "p_delta": hinge.member.assessment.p_delta,
    }
    states = {"end": end}
    if at_yield := response.at_yield():
        states["yield"] = at_yield[0]
        how = "drift at 75% of the peak force, over 0.75"
        sheet.take("drift_y", at_yield[1] / span, "", how, "", "yield_drift")
    for label, state in states.items():
        for part in _PARTS if state.displacement else ():
            sheet.values[f"{part}_share_at_{label}"] = getattr(state, part) / state.displacement
    if hinge.member.member != "column":
        crushed = [state.top_strain - UNCONFINED_CRUSHING_STRAIN for state in response.states]
        if spalling := first_crossing(response.states, crushed):
            how = "concrete reaches 0.004"
            sheet.take(
                "drift_spalling", spalling.displacement / span, "", how, "", "spalling_drift"
            )
        if response.mode != "flexure" and hinge.member.member == "beam":
            sheet.values["shear_failure_drift"] = response.end_drift


def _assess(loaded: LoadedMember) -> Sheet:
    governing, *others = each_direction("Member response", loaded, _evaluate)
    for other in others if loaded.hinge.options.backbone else ():
        governing.points = [*(governing.points or ()), *(other.points or ())]
    return governing


COMMAND = Command(
    "capacity",
    (
        "direction",
        "failure_mode",
        "peak_force_kN",
        "yield_drift",
        "ultimate_drift",
        "ultimate_drift_p05",
        "ultimate_drift_p95",
        "ultimate_drift_basis",
        "extrapolated",
        "drift_demand",
        "limit_state",
        "drift_limit",
        "utilisation",
        "spalling_drift",
        "bar_buckling_drift",
        "shear_failure_drift",
        "axial_failure_drift",
        "flexural_strength_kN",
        "shear_strength_kN",
        "residual_shear_strength_kN",
        "envelope_failure_mode",
        "bilinear_yield_drift",
        "analysed_end_drift",
        "p_delta",
        *(f"{part}_share_at_{label}" for label in ("yield", "end") for part in _PARTS),
        *en1998.KEYS,
        *asce.KEYS,
    ),
    ("failure_mode", "peak_force_kN", "ultimate_drift", "ultimate_drift_p05", "utilisation"),
    prepare,
    each_case(_assess),
    ("direction", "drift", "displacement_mm", "force_kN", *(f"{part}_mm" for part in _PARTS)),
    ("direction", "point", "rotation_rad", "plastic_rotation_rad", "moment_kNm"),
    later_keys=(
        "failure_probability",
        *MODE_KEYS,
        "ultimate_drift_scatter",
        "abdullah_wallace_drift",
        "aci318_drift",
        "en1998_web_crushing_kN",
        "asce41_yield_drift",
        "splice_stress_MPa",
        *GOVERNING_KEYS,
    ),
    demands=("drift",),
)
