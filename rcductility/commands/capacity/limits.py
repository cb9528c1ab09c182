"""The drift that a member may reach, by each model, and what ends the member before any of them."""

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
from rcductility.member.pushover import Cantilever
from rcductility.member.section_model import TESTED_STRENGTHS
from rcductility.member.sections import LoadedSection
from rcductility.methods import calibration
from rcductility.methods.calibration import NINETY_FIFTH
from rcductility.working.sheet import Sheet, is_within

TITLES = {"p05": "Ultimate drift", "en1998": "EN 1998-3", "asce41": "ASCE 41-17"}


class Model(NamedTuple):
    """One model's working, and its chord rotations by limit state, before any ceiling."""

    sheet: Sheet
    drifts: dict[str, float]
    estimate: Estimate | None = None
    asce_hinge: asce.AsceHinge | None = None
    # For a shape that was not tested: the calibration of the nearest that was, as a ceiling.
    guide: Estimate | None = None


class Ceiling(NamedTuple):
    drift: float = math.inf
    cause: str = ""


def ceiling(hinge: LoadedSection, cantilever: Cantilever, p_delta: bool, shear: bool) -> Ceiling:
    """The least drift at which something that a model cannot see ends the member.

    `shear` is for a beam's or wall's standard limits. The calibration has seen shear failures.
    """
    ceilings = [Ceiling()]
    if p_delta and hinge.axial_load > 0:
        ceilings.append(Ceiling(cantilever.stability_drift, "p-delta"))
    if hinge.member.given.ultimate_curvature:
        ceilings.append(Ceiling(cantilever.pushover.end_drift, "given-curvature"))
    may_fail = shear and hinge.member.member != "column" and cantilever.may_fail_in_shear
    if may_fail and cantilever.pushover.mode != "flexure":
        ceilings.append(Ceiling(cantilever.pushover.end_drift, "shear-failure"))
    return min(ceilings)


def model_of(name: str, hinge: LoadedSection, cantilever: Cantilever) -> Model:
    """`name` is one of TITLES."""
    sheet = hinge.new_sheet(TITLES[name])
    if name == "p05":
        return _ultimate_drift(hinge, sheet, cantilever)
    if hinge.steel.esu < LEAST_ELONGATION:
        message = f"The standards' limits need an esu of {LEAST_ELONGATION} or more."
        sheet.warn("low-steel-elongation", message, extrapolated=True)
    sheet.extrapolated |= not is_within(hinge.fc, TESTED_STRENGTHS[hinge.concrete.law])
    if name == "en1998":
        return Model(sheet, en1998.limits(hinge, sheet))
    if not (table := asce.asce_hinge(hinge, sheet, cantilever)):
        return Model(sheet, {})
    elastic = cantilever.yield_drift
    if cantilever.may_fail_in_shear or cantilever.flexural_end_drift < elastic:
        elastic = min(elastic, cantilever.pushover.end_drift)
    how = "D_y/L, or the end of the curve if that is sooner"
    sheet.take("drift_y", elastic, "", how, "", "asce41_yield_drift")
    drifts = {f"asce41-{s}": elastic + getattr(table.limits, s) for s in ("io", "ls", "cp")}
    return Model(sheet, drifts, asce_hinge=table)


def _ultimate_drift(hinge: LoadedSection, sheet: Sheet, cantilever: Cantilever) -> Model:
    if hinge.layout.is_untested:
        return _of_an_untested_shape(hinge, sheet, cantilever)
    estimate = best_estimate(hinge, sheet)
    if estimate:
        candidates, mode = [(estimate.median, "calibration")], estimate.mode
    else:
        message = "The calibration is for walls and for columns with hoops, so no band is claimed."
        sheet.warn("no-band", message)
        candidates, mode = [(cantilever.pushover.end_drift, "analysis")], cantilever.pushover.mode
    needs_standard = hinge.layout.bands and (not estimate or old_details(hinge))
    if needs_standard and (standard := en1998.mean_rotation(hinge, sheet)):
        if hinge.member.member == "beam":
            candidates.clear()
        candidates.append((standard, "en1998-3"))
    if not estimate:
        candidates.append((ceiling_without_hoops(hinge, sheet), "sparsest-hoops"))
    if hinge.member.member == "wall":
        warn_of_wall_shear(hinge, sheet)
    p_delta = hinge.member.assessment.p_delta
    drift, basis = min(*candidates, ceiling(hinge, cantilever, p_delta, shear=not estimate))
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


def _of_an_untested_shape(hinge: LoadedSection, sheet: Sheet, cantilever: Cantilever) -> Model:
    message = "No test had this shape or direction, so no band is claimed."
    sheet.warn("untested-shape", message)
    working = hinge.new_sheet(sheet.title)
    guide = best_estimate(hinge, working)
    sheet.steps += working.steps
    if hinge.member.member == "wall":
        warn_of_wall_shear(hinge, sheet)
    candidates = [Ceiling(cantilever.pushover.end_drift, "analysis")]
    candidates += [Ceiling(guide.median, "calibration")] if guide else []
    drift, basis = min(
        *candidates, ceiling(hinge, cantilever, hinge.member.assessment.p_delta, True)
    )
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
    hinge: LoadedSection,
    cantilever: Cantilever,
    model: Model,
    state: str,
    p_delta: bool,
    z: float = NINETY_FIFTH,
) -> Ceiling:
    """A limit state's drift, with the cause if a ceiling comes first."""
    end = ceiling(hinge, cantilever, p_delta, shear=not model.estimate)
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
