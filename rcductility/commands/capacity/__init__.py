"""Drift capacity and failure mode, with error bars and the standards' values.

Examples:
rcductility capacity column.yaml --plot capacity.png
rcductility capacity designs/ --backbone --format csv
"""

import math
from collections.abc import Callable
from functools import cache

from rcductility.commands.capacity import standards
from rcductility.commands.capacity.best_estimate import (
    LEAST_ELONGATION,
    best_estimate,
    ceiling_without_hoops,
    damage_drifts,
    is_calibrated,
    request_unconfined,
)
from rcductility.commands.capacity.curves import backbone_points, curve_points, response_chart
from rcductility.commands.command import Command, each_direction, worse_direction
from rcductility.member.analysis import analysis_of, request_analysis
from rcductility.member.case import Case
from rcductility.member.pushover import Pushover, first_crossing, pushover, stability_displacement
from rcductility.methods import calibration
from rcductility.methods.asce41 import Parameters
from rcductility.section.confinement import UNCONFINED_CRUSHING_STRAIN
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

# Called only if it is needed, since the whole curve is slow to work out.
Respond = Callable[[], Pushover]

_MODELS = {"p05": "Ultimate drift", "en1998": "EN 1998-3", "asce41": "ASCE 41-17"}
_PARTS = ("flexure", "slip", "shear")


def _prepare_response(case: Case) -> None:
    case.need("capacity", "concrete", "steel", "bars", "shear_span")
    case.bar_diameter("capacity")
    request_analysis(case)


def prepare(case: Case) -> None:
    _prepare_response(case)
    if case.member.member == "column":
        request_unconfined(case)


def prepare_limit(case: Case) -> None:
    """For `check`, where only the calibrated limit needs the second, unconfined analysis."""
    _prepare_response(case)
    if _limit_state(case) == "p05" and is_calibrated(case):
        request_unconfined(case)


def _limit_state(case: Case) -> str | None:
    member = case.member
    return member.assessment.limit_state or ("p05" if member.member == "column" else None)


def _evaluate(case: Case, sheet: Sheet) -> None:
    response = pushover(case, sheet)
    _describe(case, sheet, response)
    models = {name: _model_sheet(case, name) for name in _MODELS}
    limits = _ultimate_drift(case, models["p05"], lambda: response)
    if case.member.member == "column":
        mode = str(models["p05"].values["failure_mode"])
        damage_drifts(case, models["p05"], mode, response.peak_shear)
    limits |= standards.en1998(case, models["en1998"])
    hinge = standards.asce(case, models["asce41"], response.mode == "shear")
    _judge(case, sheet, models, limits | _asce_drifts(case, response, hinge), lambda: response)

    if case.options.backbone:
        sheet.points = backbone_points(case, response, hinge)
    elif case.options.points:
        sheet.points = curve_points(case, response)
    if case.options.figures:
        sheet.figures.append(response_chart(case, response, sheet.values))


def _evaluate_limit(case: Case, sheet: Sheet) -> None:
    """For `check`: only the model that the verdict rests on."""
    name, limits = (_limit_state(case) or "p05").partition("-")[0], dict[str, float]()
    model, respond = _model_sheet(case, name), cache(lambda: pushover(case, sheet))
    if name == "en1998":
        limits = standards.en1998(case, model)
    elif name == "asce41":
        hinge = standards.asce(case, model, respond().mode == "shear")
        limits = _asce_drifts(case, respond(), hinge)
    elif is_calibrated(case):
        limits = _ultimate_drift(case, model, respond)
    _judge(case, sheet, {name: model}, limits, respond)


def _model_sheet(case: Case, name: str) -> Sheet:
    return Sheet(case.heading(_MODELS[name]), case.options.explain)


def _ceiling(case: Case, respond: Respond) -> tuple[float, str]:
    """The least drift at which something that the empirical models cannot see ends the member."""
    member, span, ceilings = case.member, case.shear_span, [(math.inf, "")]
    if member.assessment.p_delta and case.axial_load > 0:
        ceilings.append((stability_displacement(case, respond()) / span, "p-delta"))
    if member.given.ultimate_curvature:
        ceilings.append((respond().end_drift, "given-curvature"))
    if member.member != "column" and respond().mode != "flexure":
        ceilings.append((respond().end_drift, "shear-failure"))
    return min(ceilings)


def _judge(
    case: Case, sheet: Sheet, models: dict[str, Sheet], limits: dict[str, float], respond: Respond
) -> None:
    ceiling, cause = _ceiling(case, respond)
    for model in models.values():
        sheet.values |= model.values
        sheet.steps += model.steps
        for code, message in model.warnings.items():
            sheet.warn(code, message)
    state, demand = _limit_state(case), case.demand.drift
    sheet.values |= {"limit_state": state, "drift_demand": demand}
    sheet.severity = -float(sheet.values.get("ultimate_drift") or 0.0)
    sheet.title = case.heading("Drift check")
    if state in limits:
        name = state.partition("-")[0]
        how = f"{state}, plus the yield drift D_y/L" if name == "asce41" else state
        how = f"{cause}, which comes before {state}" if ceiling < limits[state] else how
        limit = sheet.take("drift_limit", min(limits[state], ceiling), "", how, "", "drift_limit")
        sheet.extrapolated = models[name].extrapolated or case.sheet.extrapolated
        if case.steel.esu < LEAST_ELONGATION and name != "p05":
            message = f"The standards' limits need an esu of {LEAST_ELONGATION} or more."
            sheet.warn("low-steel-elongation", message, extrapolated=True)
        if demand and name != "p05" and demand > (end := respond().end_drift):
            message = f"The analysed curve ends at a drift of {end:.2%}, short of the demand."
            sheet.warn("drift-beyond-analysis", message)
        if demand is not None:
            sheet.judge(demand, limit, "demand.drift / drift_limit")
    elif demand is not None:
        message = f"This member has no {state} limit; choose another" if state else "Choose an"
        sheet.warn("no-limit-state", f"{message} assessment.limit_state, such as en1998-sd.")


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
        if response.mode != "flexure":
            sheet.values["shear_failure_drift"] = response.end_drift


def _ultimate_drift(case: Case, sheet: Sheet, respond: Respond) -> dict[str, float]:
    estimate = best_estimate(case, sheet) if is_calibrated(case) else None
    if estimate:
        (drift, mode), basis = estimate, "calibration"
    else:
        message = "The calibration is for columns with hoops, so no band is claimed."
        sheet.warn("no-band", message)
        drift, mode, basis = respond().end_drift, respond().mode, "analysis"
        if case.layout.bands:
            standard = standards.en1998_mean_rotation(case, sheet, 1.0)
            if case.member.member != "column" or standard < drift:
                drift, basis = standard, "en1998-3"
        if case.member.member == "column":
            drift, basis = min(
                (drift, basis), (ceiling_without_hoops(case, sheet), "sparsest-hoops")
            )
    drift, basis = min((drift, basis), _ceiling(case, respond))
    sheet.take("ultimate drift", drift, "", f"from: {basis}", "", "ultimate_drift")
    sheet.values |= {"ultimate_drift_basis": basis, "failure_mode": mode}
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
    elastic = min(response.hinge_yield / case.shear_span, response.end_drift)
    return {f"asce41-{state}": elastic + getattr(hinge, state) for state in ("io", "ls", "cp")}


assess_limit = worse_direction("Member response", _evaluate_limit)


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
        *standards.EN1998_KEYS,
        *standards.ASCE41_KEYS,
    ),
    ("failure_mode", "peak_force_kN", "ultimate_drift", "ultimate_drift_p05", "utilisation"),
    prepare,
    _assess,
    ("direction", "drift", "displacement_mm", "force_kN", *(f"{part}_mm" for part in _PARTS)),
    ("direction", "point", "rotation_rad", "plastic_rotation_rad", "moment_kNm"),
)
