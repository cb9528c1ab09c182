"""Drift capacity and failure mode, with error bars and the standards' values.

Examples:
rcductility capacity column.yaml --plot capacity.png
rcductility capacity designs/ --backbone --format csv
"""

from rcductility.commands.capacity import asce, damage, en1998, limits
from rcductility.commands.capacity.best_estimate import MODE_KEYS
from rcductility.commands.capacity.curves import backbone_points, curve_points, response_chart
from rcductility.commands.capacity.limits import Model
from rcductility.commands.command import GOVERNING_KEYS, Command, each_direction
from rcductility.member.analysis import analysis_of, request_analysis, request_unconfined
from rcductility.member.case import Case
from rcductility.member.pushover import Cantilever, Pushover, first_crossing
from rcductility.section.confinement import UNCONFINED_CRUSHING_STRAIN
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

_PARTS = ("flexure", "slip", "shear")


def prepare(case: Case) -> None:
    case.need("capacity", "concrete", "steel", "bars", "shear_span")
    case.bar_diameter("capacity")
    request_analysis(case)
    if case.member.member != "beam":
        request_unconfined(case)


def _limit_state(case: Case) -> str | None:
    member = case.member
    return member.assessment.limit_state or (None if member.member == "beam" else "p05")


def _evaluate(case: Case, sheet: Sheet) -> None:
    cantilever = Cantilever(case, sheet)
    response = cantilever.pushover
    _describe(case, sheet, response)
    models = {name: limits.model_of(name, case, cantilever) for name in limits.TITLES}
    best, estimate = models["p05"].sheet, models["p05"].estimate
    kind = None if case.layout.is_untested else case.member.member
    if kind == "column":
        damage.column_drifts(case, best, str(best.values["failure_mode"]), response.peak_shear)
    elif kind == "wall":
        damage.wall_drifts(case, best, response.peak_shear)
        if estimate and estimate.median > response.end_drift * (1 + 1e-9):
            message = (
                f"The analysed curve ends at a drift of {response.end_drift:.2%}, short of the "
                f"median of {estimate.median:.2%}, which rests on wall tests alone."
            )
            best.warn("estimate-beyond-analysis", message)
    _judge(case, sheet, cantilever, models)

    if case.options.backbone:
        sheet.points = backbone_points(case, response, models["asce41"].hinge)
    elif case.options.points:
        sheet.points = curve_points(case, response)
    if case.options.figures:
        sheet.figures.append(response_chart(case, response, sheet.values))


def _judge(case: Case, sheet: Sheet, cantilever: Cantilever, models: dict[str, Model]) -> None:
    for model in models.values():
        sheet.values |= model.sheet.values
        sheet.steps += model.sheet.steps
        for code, message in model.sheet.warnings.items():
            sheet.warn(code, message)
    state, demand = _limit_state(case), case.demand.drift
    sheet.values |= {"limit_state": state, "drift_demand": demand}
    sheet.severity = -float(sheet.values.get("ultimate_drift") or 0.0)
    sheet.title = case.heading("Drift check")
    if demand is not None and "p05" in models and (estimate := models["p05"].estimate):
        limits.failure_probability(sheet, estimate, demand)
    chosen = models.get((state or "").partition("-")[0])
    if not (state and chosen and state in chosen.drifts):
        if demand is not None:
            message = f"This member has no {state} limit; choose another" if state else "Choose an"
            sheet.warn("no-limit-state", f"{message} assessment.limit_state, such as en1998-sd.")
        return
    p_delta = case.member.assessment.p_delta
    limit, cause = limits.limit_of(case, cantilever, chosen, state, p_delta)
    how = f"{state}, plus the yield drift" if chosen.hinge else state
    how = f"{cause}, which comes before {state}" if cause else how
    sheet.take("drift_limit", limit, "", how, "", "drift_limit")
    if demand is None:
        sheet.severity = -limit if case.member.assessment.limit_state else sheet.severity
        return
    sheet.extrapolated = chosen.sheet.extrapolated
    if state != "p05" and demand > (end := cantilever.pushover.end_drift):
        message = f"The analysed curve ends at a drift of {end:.2%}, short of the demand."
        sheet.warn("drift-beyond-analysis", message)
    sheet.judge(demand, limit, "demand.drift / drift_limit")
    if sheet.status == "pass" and not p_delta:
        swayed = limits.limit_of(case, cantilever, chosen, state, p_delta=True)
        limits.warn_of_p_delta(sheet, demand, swayed.drift)


def _describe(case: Case, sheet: Sheet, response: Pushover) -> None:
    span, end = case.shear_span, response.states[-1]
    if response.peak_force <= 0:
        reason = "leaves the member no lateral strength"
        raise Refusal((("axial_load",), reason + (" with P-delta" if end.shear_force > 0 else "")))
    how = "greatest force within the shear envelope"
    sheet.take("F_peak", response.peak_force, "N", how, "", "peak_force_kN")
    how = "where the response meets the shear envelope"
    sheet.take("envelope mode", response.mode, "", how, "", "envelope_failure_mode")
    sheet.values |= {
        "failure_mode": response.mode,
        "flexural_strength_kN": analysis_of(case).response.peak.moment / span / 1e3,
        "shear_strength_kN": response.strength.at(1) / 1e3,
        "residual_shear_strength_kN": response.strength.at(100) / 1e3,
        "bilinear_yield_drift": response.hinge_yield / span,
        "analysed_end_drift": response.end_drift,
        "p_delta": case.member.assessment.p_delta,
    }
    states = {"end": end}
    if at_yield := response.at_yield():
        states["yield"] = at_yield[0]
        how = "drift at 75% of the peak force, over 0.75"
        sheet.take("drift_y", at_yield[1] / span, "", how, "", "yield_drift")
    for label, state in states.items():
        for part in _PARTS if state.displacement else ():
            sheet.values[f"{part}_share_at_{label}"] = getattr(state, part) / state.displacement
    if case.member.member != "column":
        crushed = [state.top_strain - UNCONFINED_CRUSHING_STRAIN for state in response.states]
        if spalling := first_crossing(response.states, crushed):
            how = "concrete reaches 0.004"
            sheet.take(
                "drift_spalling", spalling.displacement / span, "", how, "", "spalling_drift"
            )
        if response.mode != "flexure" and case.member.member == "beam":
            sheet.values["shear_failure_drift"] = response.end_drift


def _assess(cases: list[Case]) -> Sheet:
    governing, *others = each_direction("Member response", cases, _evaluate)
    for other in others if cases[0].options.backbone else ():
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
    _assess,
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
