"""`capacity`: what drift the whole member can take, how it will fail, and how sure that is."""

from functools import partial

from rcductility.checks import standards
from rcductility.checks.analysis import analysis_of, request_analysis
from rcductility.checks.best_estimate import (
    best_estimate,
    damage_drifts,
    is_calibrated,
    request_unconfined,
)
from rcductility.checks.capacity_curves import backbone_points, curve_points, response_chart
from rcductility.checks.case import Case
from rcductility.checks.command import Command, each_direction
from rcductility.checks.pushover import Pushover, first_crossing, pushover, stability_displacement
from rcductility.checks.sheet import Sheet
from rcductility.methods import calibration
from rcductility.methods.asce41 import Parameters
from rcductility.section.confinement import UNCONFINED_CRUSHING_STRAIN
from rcductility.spec.errors import Refusal

_PARTS = ("flexure", "slip", "shear")


def prepare(case: Case) -> None:
    case.need("capacity", "concrete", "steel", "bars", "shear_span")
    case.bar_diameter("capacity")
    request_analysis(case)
    if is_calibrated(case):
        request_unconfined(case)


def _evaluate(case: Case, sheet: Sheet, verdict_only: bool) -> None:
    """With `verdict_only`, the models that the verdict does not rest on are left out."""
    member = case.member
    state = member.assessment.limit_state or ("p05" if member.member == "column" else None)
    response = pushover(case, sheet)
    _describe(case, sheet, response)
    models = {name: Sheet(case.heading(title), sheet.explain) for name, title in _MODELS.items()}
    chosen = (state or "").partition("-")[0]
    wanted = {chosen} if verdict_only else set(models)
    limits: dict[str, float] = {}
    hinge = None

    if "p05" in wanted:
        limits |= _ultimate_drift(case, models["p05"], response, verdict_only)
    if "en1998" in wanted:
        limits |= standards.en1998(case, models["en1998"])
    if "asce41" in wanted:
        hinge = standards.asce(case, models["asce41"], response.mode == "shear")
        limits |= _asce_drifts(case, response, hinge)
    for model in models.values():
        sheet.values |= model.values
        sheet.steps += model.steps
        for code, message in model.warnings.items():
            sheet.warn(code, message)

    sheet.severity = -float(sheet.values.get("ultimate_drift") or 0.0)
    sheet.values |= {"limit_state": state, "drift_demand": member.demand.drift}
    limit = limits.get(state or "")
    if limit is not None:
        how = f"{state}" + (", plus D_y/L" if chosen == "asce41" else "")
        sheet.take("drift_limit", limit, "", how, "", "drift_limit")
        sheet.extrapolated = models[chosen].extrapolated
    if member.demand.drift is not None:
        if limit is not None:
            sheet.judge(member.demand.drift, limit, "demand.drift / drift_limit")
        else:
            message = f"This member has no {state} limit; set" if state else "Set"
            sheet.warn("no-limit-state", f"{message} assessment.limit_state, such as asce41-ls.")
    if case.options.backbone:
        sheet.points = backbone_points(case, response, hinge)
    elif case.options.points:
        sheet.points = curve_points(case, response)
    if case.options.figures:
        sheet.figures.append(response_chart(case, response, sheet.values))


_MODELS = {"p05": "Ultimate drift", "en1998": "EN 1998-3", "asce41": "ASCE 41-17"}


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
        "analysed_end_drift": end.displacement / span,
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
        if response.mode != "flexure":
            sheet.values["shear_failure_drift"] = end.displacement / span


def _ultimate_drift(
    case: Case, sheet: Sheet, response: Pushover, verdict_only: bool
) -> dict[str, float]:
    span, mode = case.shear_span, response.mode
    estimate = best_estimate(case, sheet) if is_calibrated(case) else None
    if estimate:
        (drift, mode), basis = estimate, "calibration"
    else:
        message = "The calibration is for columns with hoops, so no band is claimed."
        sheet.warn("no-band", message)
        drift, basis = response.states[-1].displacement / span, "analysis"
        if case.layout.bands:
            standard = standards.en1998_mean_rotation(case, sheet, 1.0)
            if mode == "flexure" or standard < drift:
                drift, basis = standard, "en1998-3"
    if case.member.assessment.p_delta and case.axial_load > 0:
        how = "P-delta has taken a fifth of the peak force"
        stable = sheet.take(
            "drift_stable", stability_displacement(case, response) / span, "", how, ""
        )
        drift, basis = (stable, "p-delta") if stable < drift else (drift, basis)
    sheet.take("ultimate drift", drift, "", f"from: {basis}", "", "ultimate_drift")
    sheet.values |= {"ultimate_drift_basis": basis, "failure_mode": mode}
    if case.member.member == "column" and not verdict_only:
        damage_drifts(case, sheet, mode, max([state.shear_force for state in response.states]))
    if not estimate:
        return {}
    z, bound = calibration.NINETY_FIFTH, calibration.drift_bound
    low = sheet.calc(bound, drift, -z, key="ultimate_drift_p05", symbol="drift_p05")
    sheet.calc(bound, drift, z, key="ultimate_drift_p95", symbol="drift_p95")
    sheet.values["extrapolated"] = sheet.extrapolated
    return {"p05": low}


def _asce_drifts(case: Case, response: Pushover, hinge: Parameters | None) -> dict[str, float]:
    if hinge is None:
        return {}
    elastic = min(response.hinge_yield, response.states[-1].displacement) / case.shear_span
    return {f"asce41-{state}": elastic + getattr(hinge, state) for state in ("io", "ls", "cp")}


def assess(cases: list[Case], verdict_only: bool = False) -> Sheet:
    evaluate = partial(_evaluate, verdict_only=verdict_only)
    governing, *others = each_direction("Member response", cases, evaluate)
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
        "analysed_end_drift",
        "p_delta",
        *(f"{part}_share_at_{label}" for label in ("yield", "end") for part in _PARTS),
        *standards.EN1998_KEYS,
        *standards.ASCE41_KEYS,
    ),
    ("failure_mode", "peak_force_kN", "ultimate_drift", "ultimate_drift_p05", "utilisation"),
    prepare,
    assess,
    ("direction", "drift", "displacement_mm", "force_kN", *(f"{part}_mm" for part in _PARTS)),
    ("direction", "point", "rotation_rad", "plastic_rotation_rad", "moment_kNm"),
)
