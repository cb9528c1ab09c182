"""The drift that a case may reach, by each model, and what ends the member before any of them."""

import math
from typing import NamedTuple

from rcductility.commands.capacity import asce, en1998
from rcductility.commands.capacity.best_estimate import (
    LEAST_ELONGATION,
    Estimate,
    best_estimate,
    ceiling_without_hoops,
    old_details,
)
from rcductility.commands.capacity.damage import warn_of_wall_shear
from rcductility.member.case import Case
from rcductility.member.pushover import Cantilever
from rcductility.methods import calibration
from rcductility.methods.calibration import NINETY_FIFTH
from rcductility.working.sheet import Sheet

TITLES = {"p05": "Ultimate drift", "en1998": "EN 1998-3", "asce41": "ASCE 41-17"}


class Model(NamedTuple):
    """One model's working, and its chord rotations by limit state, before any ceiling."""

    sheet: Sheet
    drifts: dict[str, float]
    estimate: Estimate | None = None
    hinge: asce.AsceHinge | None = None
    # For a shape that was not tested: the calibration of the nearest that was, as a ceiling.
    guide: Estimate | None = None


class Ceiling(NamedTuple):
    drift: float = math.inf
    cause: str = ""


def ceiling(case: Case, cantilever: Cantilever, p_delta: bool, shear: bool) -> Ceiling:
    """The least drift at which something that a model cannot see ends the member.

    `shear` is for a beam's or wall's standard limits. The calibration has seen shear failures.
    """
    ceilings = [Ceiling()]
    if p_delta and case.axial_load > 0:
        ceilings.append(Ceiling(cantilever.stability_drift, "p-delta"))
    if case.member.given.ultimate_curvature:
        ceilings.append(Ceiling(cantilever.pushover.end_drift, "given-curvature"))
    may_fail = shear and case.member.member != "column" and cantilever.may_fail_in_shear
    if may_fail and cantilever.pushover.mode != "flexure":
        ceilings.append(Ceiling(cantilever.pushover.end_drift, "shear-failure"))
    return min(ceilings)


def model_of(name: str, case: Case, cantilever: Cantilever) -> Model:
    """`name` is one of TITLES."""
    sheet = case.new_sheet(TITLES[name])
    if name == "p05":
        return _ultimate_drift(case, sheet, cantilever)
    if case.steel.esu < LEAST_ELONGATION:
        message = f"The standards' limits need an esu of {LEAST_ELONGATION} or more."
        sheet.warn("low-steel-elongation", message, extrapolated=True)
    sheet.extrapolated |= "concrete-range" in case.sheet.warnings
    if name == "en1998":
        return Model(sheet, en1998.limits(case, sheet))
    if not (hinge := asce.asce_hinge(case, sheet, cantilever)):
        return Model(sheet, {})
    elastic = cantilever.yield_drift
    if cantilever.may_fail_in_shear or cantilever.flexural_end_drift < elastic:
        elastic = min(elastic, cantilever.pushover.end_drift)
    how = "D_y/L, or the end of the curve if that is sooner"
    sheet.take("drift_y", elastic, "", how, "", "asce41_yield_drift")
    drifts = {f"asce41-{s}": elastic + getattr(hinge.limits, s) for s in ("io", "ls", "cp")}
    return Model(sheet, drifts, hinge=hinge)


def _ultimate_drift(case: Case, sheet: Sheet, cantilever: Cantilever) -> Model:
    if case.layout.is_untested:
        return _of_an_untested_shape(case, sheet, cantilever)
    estimate = best_estimate(case, sheet)
    if estimate:
        candidates, mode = [(estimate.median, "calibration")], estimate.mode
    else:
        message = "The calibration is for walls and for columns with hoops, so no band is claimed."
        sheet.warn("no-band", message)
        candidates, mode = [(cantilever.pushover.end_drift, "analysis")], cantilever.pushover.mode
    needs_standard = case.layout.bands and (not estimate or old_details(case))
    if needs_standard and (standard := en1998.mean_rotation(case, sheet)):
        if case.member.member == "beam":
            candidates.clear()
        candidates.append((standard, "en1998-3"))
    if not estimate:
        candidates.append((ceiling_without_hoops(case, sheet), "sparsest-hoops"))
    if case.member.member == "wall":
        warn_of_wall_shear(case, sheet)
    p_delta = case.member.assessment.p_delta
    drift, basis = min(*candidates, ceiling(case, cantilever, p_delta, shear=not estimate))
    sheet.take("ultimate drift", drift, "", f"from: {basis}", "", "ultimate_drift")
    sheet.values |= {"ultimate_drift_basis": basis, "failure_mode": mode}
    if not estimate:
        return Model(sheet, {})
    low, _ = (
        sheet.calc(calibration.drift_bound, drift, z, estimate.sigma, key=key, symbol=key[9:])
        for z, key in ((-NINETY_FIFTH, "ultimate_drift_p05"), (NINETY_FIFTH, "ultimate_drift_p95"))
    )
    sheet.values |= {"extrapolated": sheet.extrapolated, "ultimate_drift_scatter": estimate.sigma}
    return Model(sheet, {"p05": low}, estimate._replace(median=drift))


def _of_an_untested_shape(case: Case, sheet: Sheet, cantilever: Cantilever) -> Model:
    message = "No test had this shape or direction, so no band is claimed."
    sheet.warn("untested-shape", message)
    working = Sheet(sheet.title, sheet.explain)
    guide = best_estimate(case, working)
    sheet.steps += working.steps
    if case.member.member == "wall":
        warn_of_wall_shear(case, sheet)
    candidates = [Ceiling(cantilever.pushover.end_drift, "analysis")]
    candidates += [Ceiling(guide.median, "calibration")] if guide else []
    drift, basis = min(*candidates, ceiling(case, cantilever, case.member.assessment.p_delta, True))
    sheet.take("ultimate drift", drift, "", f"from: {basis}", "", "ultimate_drift")
    sheet.values |= {"ultimate_drift_basis": basis, "failure_mode": cantilever.pushover.mode}
    return Model(sheet, {}, guide=guide)


def failure_probability(sheet: Sheet, estimate: Estimate, drift: float) -> float:
    key = "failure_probability"
    if drift <= 0 or estimate.median <= 0:
        return sheet.take("P_failure", float(drift > 0), "", "no drift, or no capacity", "", key)
    z = sheet.calc(calibration.standard_score, drift, estimate.median, estimate.sigma)
    chance, how = calibration.normal_probability(z), "the standard normal distribution at z"
    return sheet.take("P_failure", chance, "", how, calibration.SOURCE, key)


def limit_of(
    case: Case,
    cantilever: Cantilever,
    model: Model,
    state: str,
    p_delta: bool,
    z: float = NINETY_FIFTH,
) -> Ceiling:
    """A limit state's drift, with the cause if a ceiling comes first."""
    end = ceiling(case, cantilever, p_delta, shear=not model.estimate)
    if not model.estimate:
        return min(Ceiling(model.drifts[state]), end)
    median, cause = min(Ceiling(model.estimate.median), end)
    return Ceiling(model.estimate._replace(median=median).bound(-z), cause)


def warn_of_p_delta(sheet: Sheet, demand: float, limit: float) -> None:
    """For a member that passes without P-delta, and has this limit with it."""
    if demand > limit:
        message = (
            f"With P-delta the limit falls to a drift of {limit:.2%}, and the member fails. "
            "Set assessment.p_delta, unless something else braces it."
        )
        sheet.warn("p-delta-ignored", message)
