"""A column's or wall's calibrated drift capacity, its scatter, and its failure mode."""

import math
from typing import NamedTuple

from rcductility.commands.capacity.predictors import form_of, predictors_of
from rcductility.member.sections import LoadedSection
from rcductility.methods import calibration
from rcductility.methods.calibration import MODES, Fit, Form, Placed, Predictors, written
from rcductility.spec.description import confining_hoops
from rcductility.working.sheet import Sheet

LEAST_ELONGATION = 0.05  # Class B of EN 1992-1-1, the least that EN 1998 allows in a hinge.
SHAPE = "shape"
MODE_KEYS = tuple(f"{mode.replace('-', '_')}_probability" for mode in MODES)


class Estimate(NamedTuple):
    """A lognormal capacity. `sigma` is the standard deviation of its logarithm."""

    median: float
    sigma: float
    mode: str
    unlike: frozenset[str]  # How the member is too unlike those tested to pass on this alone.

    def bound(self, z: float) -> float:
        return calibration.drift_bound(self.median, z, self.sigma)


def is_calibrated(hinge: LoadedSection) -> bool:
    kind = hinge.member.member
    return kind == "wall" or (kind == "column" and hinge.bent.hoops is not None)


def old_details(hinge: LoadedSection) -> list[str]:
    """What the member has that none of the fitted tests is known to have had."""
    hoops = confining_hoops(hinge.member) or hinge.bent.hoops
    found = {
        "a lap splice": hinge.member.splice,
        "plain bars": hinge.steel.surface == "plain",
        "poorly anchored ties": hoops and hoops.anchorage == "poor",
    }
    return [detail for detail, present in found.items() if present]


def _fit_for(hinge: LoadedSection, form: Form) -> Fit:
    return (hinge.options.fits or calibration.shipped_fits())[form.kind]


def _source(form: Form, fit: Fit) -> str:
    return f"{calibration.SOURCE}, {fit.data['tests']} {form.kind} tests"


def _median(sheet: Sheet, form: Form, fit: Fit, used: Predictors) -> float:
    median = calibration.median_drift(form, fit, used)
    if sheet.explain:
        text = f"min({fit.greatest_drift:g}, {form.base.text}*exp({written(fit.drift)}))"
        sheet.formula("drift_u", median, text, used, _source(form, fit))
    return median


def ceiling_without_hoops(hinge: LoadedSection, sheet: Sheet) -> float:
    """So that taking a column's hoops away never raises its drift."""
    if not ((form := form_of(hinge)) and (found := predictors_of(hinge, sheet))):
        return math.inf
    fit = _fit_for(hinge, form)
    return _median(sheet, form, fit, calibration.place(form, fit, found).used)


def best_estimate(hinge: LoadedSection, sheet: Sheet) -> Estimate | None:
    """Marks the sheet as extrapolated if the member is too unlike those tested to pass on it."""
    if not (is_calibrated(hinge) and (form := form_of(hinge))):
        return None
    if not (found := predictors_of(hinge, sheet)):
        return None
    fit = _fit_for(hinge, form)
    placed = calibration.place(form, fit, found)
    _warn_of_range(sheet, form, fit, found, placed)
    unlike = _unlike(hinge)
    for message in unlike.values():
        sheet.warn("calibration-range", message, extrapolated=True)
    median = _median(sheet, form, fit, placed.used)

    widening = calibration.EDGE_WIDENING if placed.near or placed.far else 1
    sigma = widening * calibration.weighted(form.scatter, fit.scatter, found)
    index = calibration.weighted(form.mode, fit.mode, found)
    if sheet.explain:
        text = written(fit.scatter) if widening == 1 else f"{widening}*({written(fit.scatter)})"
        sheet.formula("sigma", sigma, text, found, _source(form, fit))
        sheet.formula("shear_index", index, written(fit.mode), found, _source(form, fit))
    flexure, not_shear = (
        sheet.calc(calibration.chance_below, index, threshold, symbol=symbol)
        for threshold, symbol in zip(fit.mode_thresholds, ("P_flexure", "1 - P_shear"), strict=True)
    )
    chances = flexure, not_shear - flexure, 1 - not_shear
    sheet.values |= dict(zip(MODE_KEYS, chances, strict=True))
    mode = MODES[chances.index(max(chances))]
    sheet.take("failure mode", mode, "", "the likeliest", "")
    return Estimate(median, sigma, mode, frozenset([*unlike, *placed.far]))


def _warn_of_range(sheet: Sheet, form: Form, fit: Fit, found: Predictors, placed: Placed) -> None:
    def outside(name: str) -> str:
        (least, most), label = fit.ranges[name], form.extents[name].label
        tested = f"{least:.3g} to {most:.4g}" if least < most else f"{most:.4g} at most"
        return f"{label} is {found[name]:.4g}; the tests have {tested}."

    for name in placed.far:
        sheet.warn("calibration-range", outside(name), extrapolated=True)
    if placed.near and not placed.far:
        caution = (
            "The bound is a cautious one: it takes no gain from beyond the tests, and its "
            f"scatter is {calibration.EDGE_WIDENING} times theirs."
        )
        sheet.warn("calibration-edge", " ".join([*map(outside, placed.near), caution]))
    for name in placed.held:
        if calibration.median_drift(form, fit, placed.used | {name: found[name]}) > (
            calibration.median_drift(form, fit, placed.used)
        ):
            sheet.warn("calibration-edge", f"{outside(name)} The excess earns nothing.")


def _unlike(hinge: LoadedSection) -> dict[str, str]:
    kind, bands, found = hinge.member.member, hinge.layout.bands, {}
    if len(bands) > 1 and (kind == "column" or len(bands) == 2):
        shapes = "circles" if kind == "column" else "walls flanged at both ends"
        found[SHAPE] = f"The tested {kind}s were rectangles and {shapes}."
    if (esu := hinge.steel.esu) < LEAST_ELONGATION:
        found["esu"] = f"The tested {kind}s had ductile bars; these have an esu of {esu:g}."
    if details := old_details(hinge):
        found["details"] = (
            f"The calibration was not fitted to {' or '.join(details)}, so it cannot pass this "
            "member."
        )
    return found
