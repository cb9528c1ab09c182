"""A column's calibrated drift capacity and failure mode, and its drifts at damage states."""

import math
from typing import NamedTuple

from rcductility.member.analysis import NOMINAL, request_analysis
from rcductility.member.case import Case, once
from rcductility.member.core import core_of
from rcductility.member.shear import shear_leg_area, tie_ratio
from rcductility.member.solutions import Request
from rcductility.methods import asce41, berry_eberhard, calibration, elwood_moehle, en1998_3
from rcductility.methods.calibration import FITTED, SOURCE, Predictors
from rcductility.section.model import Response
from rcductility.working.sheet import Sheet

LEAST_ELONGATION = 0.05  # Class B of EN 1992-1-1, the least that EN 1998 allows in a hinge.
GREATEST_DRIFT = "The median drift"
# A low value of either is no extrapolation: shear is ignored there, and a low drift is safe.
OPEN_BELOW = "Shear demand over V_ref", GREATEST_DRIFT

_VOLUME, _SPACING = "Hoop volume ratio", "Hoop spacing over bar diameter"
_MOST_CONFINEMENT = 1.0  # Far beyond the data; it only keeps the exponential finite.


class ColumnInputs(NamedTuple):
    """`extents` are the quantities whose range in the tests bounds the calibration."""

    base_rotation: float
    predictors: Predictors
    extents: dict[str, float]


def is_calibrated(case: Case) -> bool:
    return case.member.member == "column" and case.member.hoops is not None


@once
def request_unconfined(case: Case) -> Request[Response | None]:
    """Shear demand from a section that ignores its hoops, so that more hoops never raise it."""
    section = request_analysis(case).section
    return case.solutions.responses.request(
        section._replace(core=None, core_law=section.cover_law, end=NOMINAL, marks=())
    )


def column_inputs(case: Case, sheet: Sheet) -> ColumnInputs | None:
    """None if the load is more than the section can bend under without its hoops."""
    core, hoops, bare = core_of(case), case.member.hoops, request_unconfined(case).answer
    if not bare:
        return None
    layout, fc, span = case.layout, case.fc, case.shear_span
    flexure = sheet.take("V_bare", bare.peak.moment / span, "N", "unconfined peak moment / L", "")
    d = 0.8 * layout.depth
    loads = d, span, fc, case.axial_load, case.web_area
    shear = sheet.calc(asce41.column_shear, 0, 0, d, *loads, symbol="V_concrete")
    if core and hoops:
        truss = shear_leg_area(case), hoops.fy, d, hoops.spacing
        shear = sheet.calc(calibration.reference_shear, shear, *truss)
        ties = core.hoop_ratio, hoops.spacing / case.bar_diameter("capacity")
        confinement = core.effectiveness * core.hoop_ratio / 2 * hoops.fy / fc
    else:
        # The sparsest hoops that were tested, carrying no shear: a ceiling for having none.
        ties, confinement = (FITTED["ranges"][_VOLUME][0], FITTED["ranges"][_SPACING][1]), 0.0
    predictors = Predictors(
        *ties,
        flexure / shear,
        case.bar_yield_force / (layout.area * fc),
        max(0.0, case.axial_ratio),
        span / layout.depth,
    )
    meanings = "hoop volume over core", "s/db", "V_bare/V_ref", "As fy/(Ag fc)", "N/(Ag fc)", "L/h"
    for symbol, value, how in zip(Predictors._fields, predictors, meanings, strict=True):
        sheet.take(symbol, value, "", how, SOURCE)
    sheet.take("confinement", confinement, "", "k_e rho_s fyh/(2 fc)", SOURCE)
    inputs = predictors.n, fc, 1, 1, predictors.L_h, min(confinement, _MOST_CONFINEMENT)
    extents = {
        "N/(Ag fc)": case.axial_ratio,
        "Shear span over depth": predictors.L_h,
        "Depth in mm": layout.depth,
        "fc in MPa": fc,
        "fy in MPa": case.tension.fy,
        "Hoop fy in MPa": hoops.fy if hoops else 0.0,
        "Bar area ratio": layout.steel_area / layout.area,
        _VOLUME: predictors.rho_s,
        _SPACING: predictors.s_db,
        "Confining pressure over fc": confinement,
        "Shear demand over V_ref": predictors.v_r,
    }
    return ColumnInputs(sheet.calc(en1998_3.mean_ultimate_rotation, *inputs), predictors, extents)


def ceiling_without_hoops(case: Case, sheet: Sheet) -> float:
    """So that taking a column's hoops away never raises its drift."""
    inputs = column_inputs(case, sheet)
    if inputs is None:
        return math.inf
    return sheet.calc(calibration.median_drift, inputs.base_rotation, *inputs.predictors)


def best_estimate(case: Case, sheet: Sheet) -> tuple[float, str] | None:
    """The median drift and the failure mode."""
    inputs = column_inputs(case, sheet)
    if inputs is None:
        return None
    median = sheet.calc(calibration.median_drift, inputs.base_rotation, *inputs.predictors)
    extents = inputs.extents | {GREATEST_DRIFT: median}
    for label, (least, most) in FITTED["ranges"].items():
        sheet.check_range("calibration-range", label, extents[label], (least, most))
    top, bottom = case.compression.area, case.tension.area
    for outside, what in (
        (len(case.layout.bands) > 1, "were rectangles and circles"),
        (case.layout.bands and not 0.8 <= top / bottom <= 1.25, "had equal bars at both faces"),
        (case.steel.esu < LEAST_ELONGATION, "had ductile bars, unlike these"),
    ):
        if outside:
            sheet.warn("calibration-range", f"The tested columns {what}.", extrapolated=True)
    index = sheet.calc(calibration.shear_index, inputs.predictors.v_r, inputs.predictors.L_h)
    how = "flexure up to {:g}, shear above {:g}".format(*FITTED["mode_thresholds"])
    return median, sheet.take("failure mode", calibration.failure_mode(index), "", how, SOURCE)


def damage_drifts(case: Case, sheet: Sheet, mode: str, peak_shear: float) -> None:
    n, span, depth = max(0.0, case.axial_ratio), case.shear_span, case.layout.depth
    core, hoops, bar = core_of(case), case.member.hoops, case.bar_diameter("capacity")
    if n >= 1:
        return
    sheet.calc(berry_eberhard.spalling_drift, n, span, depth, key="spalling_drift")
    if not (core and hoops):
        return
    k_e = sheet.calc(berry_eberhard.hoop_coefficient, hoops.spacing, bar, hoops.kind == "spiral")
    inputs = k_e, core.hoop_ratio * hoops.fy / case.fc, bar, n, span, depth
    sheet.calc(berry_eberhard.buckling_drift, *inputs, key="bar_buckling_drift")
    sheet.warn("unverified-constant", "The bar buckling drift's k_e was not cross-checked.")
    if mode == "flexure":
        return
    width = case.layout.width
    stress = peak_shear / (width * case.tension.depth)
    terms = tie_ratio(case), stress, case.fc, n
    sheet.calc(elwood_moehle.shear_failure_drift, *terms, key="shear_failure_drift")
    if case.axial_load > 0:
        held = tie_ratio(case) * width * hoops.fy * core.depth
        loads = case.axial_load, held, elwood_moehle.CRACK_SLOPE
        sheet.calc(elwood_moehle.axial_failure_drift, *loads, key="axial_failure_drift")
