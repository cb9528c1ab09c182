"""A case's rotation capacities to EN 1998-3 and ASCE 41-17."""

import math

from rcductility.member.analysis import analysis_of
from rcductility.member.case import Case
from rcductility.member.core import core_of
from rcductility.member.shear import asce_column_shear, tie_ratio
from rcductility.methods import asce41, en1998_3
from rcductility.spec.description import confining_hoops
from rcductility.working.sheet import Sheet

EN1998_KEYS = (
    "en1998_mean_ultimate_rotation_rad",
    "en1998_dl_rotation_rad",
    "en1998_sd_rotation_rad",
    "en1998_nc_rotation_rad",
    "en1998_shear_at_yield_kN",
    "en1998_shear_at_nc_kN",
    "en1998_shear_failure_rotation_rad",
)
ASCE41_KEYS = tuple(
    f"asce41_{n}" if n == "c" else f"asce41_{n}_rad" for n in asce41.Parameters._fields
)


def en1998_mean_rotation(case: Case, sheet: Sheet, confidence: float) -> float:
    layout, fc, core = case.layout, case.fc / confidence, core_of(case)
    hoops = confining_hoops(case.member)
    confinement = 0.0
    if core and hoops and core.hoop_ratio:
        sizes = hoops.spacing, core.width, core.depth, core.centre_gap_squares
        alpha = sheet.calc(en1998_3.confinement_effectiveness, *sizes)
        outside = layout.least_width(0, core.top + core.depth)
        confinement = (
            alpha * hoops.legs * hoops.leg_area / (outside * hoops.spacing) * hoops.fy / case.fc
        )
    sheet.take("confinement", confinement, "", "alpha rho_sx fyw/fc", f"{en1998_3.CODE}, A.1")
    width = layout.bands[0].width
    concrete = width * case.tension.depth * case.fc
    w_c = case.compression.area * case.compression.fy / concrete
    # A wide flange would hide the axial load, so its ratio is taken on the real area.
    inputs = case.axial_ratio * confidence, fc, w_c, case.bar_yield_force / concrete - w_c
    rotation = sheet.calc(
        en1998_3.mean_ultimate_rotation,
        *inputs,
        case.shear_span / layout.depth,
        min(confinement, 9),
    )
    if case.member.member == "wall":
        rotation = sheet.calc(en1998_3.for_a_wall, rotation)
    if not (case.member.assessment.seismic_detailing and case.member.hoops):
        rotation = sheet.calc(en1998_3.without_seismic_detailing, rotation)
    return rotation


def en1998(case: Case, sheet: Sheet) -> dict[str, float]:
    """Chord rotations by limit state, each cut short by any shear failure."""
    member, code = case.member, en1998_3.CODE
    if not case.layout.bands:
        sheet.warn("en1998-shape", f"{code}'s rotations are for rectangles; a circle has none.")
        return {}
    if len(case.layout.bands) > 1:
        message = f"{code}'s rotations are for rectangles, and are extrapolated to this shape."
        sheet.warn("en1998-shape", message, extrapolated=True)
    if member.member == "wall":
        message = f"{code}'s constants for walls were not checked against the standard."
        sheet.warn("unverified-constant", message)
    case.note_defaults(
        *(f"assessment.{f}" for f in ("knowledge_level", "role", "seismic_detailing"))
    )
    level, role = member.assessment.knowledge_level, member.assessment.role
    confidence = sheet.take("CF", en1998_3.CONFIDENCE_FACTORS[level], "", level.upper(), code)
    mean = sheet.values[EN1998_KEYS[0]] = en1998_mean_rotation(case, sheet, confidence)
    factor = en1998_3.ROTATION_FACTORS[role]
    collapse = sheet.calc(en1998_3.near_collapse, mean, factor, key="en1998_nc_rotation_rad")
    damage = sheet.calc(en1998_3.significant_damage, collapse, key="en1998_sd_rotation_rad")
    theta_y = _en1998_yield(case, sheet, confidence)
    if theta_y is None:
        return {}
    shear_failure = _en1998_shear(case, sheet, confidence, theta_y, collapse)
    limits = {"en1998-dl": theta_y, "en1998-sd": damage, "en1998-nc": collapse}
    return {state: min(rotation, shear_failure) for state, rotation in limits.items()}


def _lever_arm(case: Case) -> float:
    if case.member.member == "wall":
        return 0.8 * case.layout.depth
    d = case.tension.depth
    return d - case.compression.depth if case.compression.area else 0.9 * d


def _en1998_yield(case: Case, sheet: Sheet, confidence: float) -> float | None:
    first = analysis_of(case).first_yield
    if first is None:
        return None
    layout, span, (area, d, fy, _) = case.layout, case.shear_span, case.tension
    fc, size = case.fc / confidence, min(2, 1 + math.sqrt(200 / d))
    inputs = size, area / (layout.width * d), fc, case.axial_load / layout.area, layout.width, d
    a_v = int(sheet.calc(en1998_3.diagonal_cracking_shear, *inputs) < first.moment / span)
    flexure = first.curvature / confidence, span, a_v, _lever_arm(case)
    slip, key = (case.bar_diameter("capacity"), fy / confidence, fc), "en1998_dl_rotation_rad"
    if case.member.member == "wall":
        return sheet.calc(en1998_3.wall_yield_rotation, *flexure, *slip, key=key)
    return sheet.calc(en1998_3.yield_rotation, *flexure, layout.depth, *slip, key=key)


def _en1998_shear(
    case: Case, sheet: Sheet, confidence: float, theta_y: float, collapse: float
) -> float:
    """The rotation at which the member fails in shear; infinite if it never does."""
    layout, span, hoops = case.layout, case.shear_span, case.member.hoops
    nominal = analysis_of(case).nominal
    gamma, gamma_c, gamma_s = en1998_3.SHEAR_FACTORS[case.member.assessment.role]
    for symbol, factor in (("gamma_c", gamma_c), ("gamma_s", gamma_s)):
        sheet.take(symbol, factor, "", "partial factor", f"{en1998_3.CODE} (constants not checked)")
    fc, area = case.fc / confidence / gamma_c, layout.width * case.tension.depth
    inputs = layout.depth, nominal.neutral_axis, span, case.axial_load, area, fc
    axial = sheet.calc(en1998_3.axial_shear, *inputs)
    fyw = hoops.fy / confidence / gamma_s if hoops else 0.0
    concrete = layout.steel_area / case.web_area, span / layout.depth, fc, area
    ties = tie_ratio(case) * layout.width, _lever_arm(case), fyw
    parts = axial, sheet.calc(en1998_3.degrading_shear, *concrete, *ties)
    fresh = sheet.calc(en1998_3.cyclic_shear, *parts, 0, gamma, key="en1998_shear_at_yield_kN")
    ductility = max(0.0, collapse / theta_y - 1)
    worn = sheet.calc(en1998_3.cyclic_shear, *parts, ductility, gamma, key="en1998_shear_at_nc_kN")
    demand, key = nominal.moment / span, "en1998_shear_failure_rotation_rad"
    if worn >= demand:
        return math.inf
    message = (
        f"To {en1998_3.CODE}, the shear strength falls below the {demand / 1e3:.0f} kN at Mn "
        "before near collapse, which caps the rotation."
    )
    sheet.warn("en1998-shear-controlled", message)
    if fresh < demand:
        return sheet.take("theta_V", theta_y * fresh / demand, "rad", "theta_y V_R/V", "", key)
    return sheet.calc(en1998_3.rotation_at_shear_failure, theta_y, demand, *parts, gamma, key=key)


def asce(case: Case, sheet: Sheet, fails_in_shear: bool) -> asce41.Parameters | None:
    demand = analysis_of(case).nominal.moment / case.shear_span
    sheet.take("V", demand, "N", "M_n / shear_span", "")
    if case.member.member == "column":
        parameters = _asce_column(case, sheet, demand)
    elif fails_in_shear:
        message = f"{asce41.CODE}'s tables here are for flexure, and shear governs: no values."
        sheet.warn("asce41-shear-controlled", message)
        return None
    else:
        read = _asce_wall if case.member.member == "wall" else _asce_beam
        parameters = read(case, sheet, demand)
        for name, value in parameters._asdict().items():
            symbol, unit = name.upper() if len(name) > 1 else name, "" if name == "c" else "rad"
            sheet.take(symbol, value, unit, "interpolated in the table", asce41.CODE)
    if parameters:
        sheet.values |= dict(zip(ASCE41_KEYS, parameters, strict=True))
    return parameters


def _asce_column(case: Case, sheet: Sheet, demand: float) -> asce41.Parameters | None:
    hoops, (least, most) = case.member.hoops, asce41.TIE_RATIO_RANGE
    if not case.member.assessment.seismic_detailing:
        most = asce41.POORLY_ANCHORED_TIE_RATIO
    if not hoops or tie_ratio(case) < least:
        message = f"{asce41.CODE}'s equations need Av/(b s) of at least {least}: no values."
        sheet.warn("asce41-light-ties", message)
        return None
    rho_t = sheet.take(
        "rho_t", min(most, tie_ratio(case)), "", f"Av/(b s), at most {most}", asce41.CODE
    )
    n = sheet.take("n", max(0.0, case.axial_ratio), "", "N/(Ag fc), and 0 in tension", asce41.CODE)
    ratio = demand / asce_column_shear(case, sheet)
    circular = not case.layout.bands
    unchecked = "circular columns and their LS and CP" if circular else "a column's LS and CP"
    message = f"{asce41.CODE}'s constants for {unchecked} were not checked against the standard."
    sheet.warn("unverified-constant", message)
    a_of = asce41.circular_column_a if circular else asce41.column_a
    b_of = asce41.circular_column_b if circular else asce41.column_b
    a = sheet.calc(a_of, n, rho_t, ratio)
    b = b_for_limits = sheet.calc(b_of, a, n, rho_t, case.fc, hoops.fy)
    if n < 0.1:
        loaded_a = sheet.calc(a_of, 0.1, rho_t, ratio, symbol="a at n = 0.1")
        b_for_limits = sheet.calc(
            b_of, loaded_a, 0.1, rho_t, case.fc, hoops.fy, symbol="b at n = 0.1"
        )
    return asce41.Parameters(
        a,
        b,
        sheet.calc(asce41.column_c, n),
        sheet.calc(asce41.column_io, a),
        sheet.calc(asce41.column_ls, b_for_limits),
        sheet.calc(asce41.column_cp, b_for_limits),
    )


def _asce_beam(case: Case, sheet: Sheet, demand: float) -> asce41.Parameters:
    hoops, b, (area, d, fy, _) = case.member.hoops, case.layout.width, case.tension
    balanced = sheet.calc(asce41.balanced_ratio, case.fc, fy)
    excess = (area - case.compression.area) / (b * d) / balanced
    sheet.take("R", excess, "", "(rho - rho')/rho_bal", asce41.CODE)
    shear = sheet.take(
        "v", demand / (b * d * math.sqrt(case.fc)), "", "V/(b d sqrt(fc))", asce41.CODE
    )
    carried = tie_ratio(case) * b * d * hoops.fy if hoops else 0.0
    conforming = bool(hoops and hoops.spacing <= d / 3 and carried >= 0.75 * demand)
    sheet.take("conforming", conforming, "", "hoops within d/3 that carry 0.75 V", asce41.CODE)
    if case.axial_ratio > 0.1:
        message = (
            f"N/(Ag fc) is over 0.1, which {asce41.CODE}'s table for beams does not allow for."
        )
        sheet.warn("asce41-axial-load", message, extrapolated=True)
    return asce41.beam_parameters(excess, shear, conforming)


def _asce_wall(case: Case, sheet: Sheet, demand: float) -> asce41.Parameters:
    tension, compression, boundary = case.tension, case.compression, case.member.boundary
    force = tension.area * tension.fy - compression.area * compression.fy + case.axial_load
    axial = force / (case.web_area * case.fc)
    sheet.take("P*", axial, "", "((As - As') fy + P)/(tw Lw fc)", asce41.CODE)
    shear = demand / (case.web_area * math.sqrt(case.fc))
    sheet.take("v", shear, "", "V/(tw Lw sqrt(fc))", asce41.CODE)
    reach = asce41.CONFINED_SPACING * case.bar_diameter("capacity")
    confined = bool(boundary and boundary.hoops.spacing <= reach)
    how = f"boundary hoops within {asce41.CONFINED_SPACING} bar diameters"
    sheet.take("confined", confined, "", how, f"{asce41.CODE} (constants not checked)")
    return asce41.wall_parameters(axial, shear, confined)
