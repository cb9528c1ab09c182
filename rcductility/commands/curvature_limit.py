"""Curvature limit of each detailing class (Dhakal & Fenwick).

The limits are the paper's proposal, not a statement of compliance with a standard.

Examples:
rcductility curvature-limit wall.yaml
rcductility curvature-limit designs/ --rules table-1 --format csv
"""

import math
from typing import NamedTuple

from rcductility.commands.command import Command, each_case, each_direction, keep_extreme
from rcductility.member.analysis import SOURCE, analysis_of, has_analysis, request_analysis
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection
from rcductility.member.shear import least_shear_strength, shear_leg_area
from rcductility.methods import dhakal_fenwick as df
from rcductility.section.compression import compression_within
from rcductility.working.sheet import Sheet

LIMIT_KEYS = tuple(f"{name.replace('-', '_')}_limit_per_m" for name in df.CLASSES)
_ROTATION_KEYS = tuple(f"{name.replace('-', '_')}_rotation_rad" for name in df.CLASSES)
EXPECTED_KEYS = tuple(
    f"{name.replace('-', '_')}_{figure}"
    for name in df.CLASSES[1:]
    for figure in ("expected_per_m", "scatter_per_m", "margin")
)


class ClassLimits(NamedTuple):
    """A limit for each of the paper's classes, or None where the member cannot have it."""

    reference_curvature: float
    hinge_length: float
    limits: tuple[float | None, ...]
    grade_factor: float  # Of Eq. 8, whatever the rule set.
    kind: str


def prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    member, rules = hinge.member, hinge.options.rules
    has_length = member.given.hinge_length or member.member in rules.hinge_length_ratio
    hinge.bent.need("the curvature limit", "steel", *(() if has_length else ("shear_span",)))
    if (member.concrete and member.bars) or (
        rules.on_first_yield and not member.given.yield_curvature
    ):
        request_analysis(hinge)


def hinge_length(hinge: LoadedSection, sheet: Sheet) -> float:
    member, rules, key = hinge.member, hinge.options.rules, "hinge_length_mm"
    if given := member.given.hinge_length:
        return sheet.take("l_eff", given, "mm", "given.hinge_length", "spec", key)
    hinge.show_defaults(sheet, "hinge.action", "hinge.location")
    sides = 2 if (member.hinge.action, member.hinge.location) == ("unidirectional", "span") else 1
    if ratio := rules.hinge_length_ratio.get(member.member):
        length = sides * ratio * hinge.layout.depth
        return sheet.take("l_eff", length, "mm", f"{sides * ratio:g} h", rules.source, key)
    rule = df.wall_hinge_length if member.member == "wall" else df.frame_hinge_length
    return sheet.calc(rule, sides, hinge.layout.depth, hinge.shear_span, key=key)


def class_limits(hinge: LoadedSection, sheet: Sheet) -> ClassLimits:
    hinge.show_defaults(sheet, "hinge.action", "steel.es", "steel.esu")
    member, rules = hinge.member, hinge.options.rules
    sheet.values["rule_set"] = rules.name
    fy = hinge.bent.tension.fy if member.bars else hinge.steel.fy
    inputs = fy / hinge.steel.es, hinge.layout.depth
    phi_y = sheet.calc(df.reference_curvature, *inputs, key="reference_curvature_per_m")
    length = hinge_length(hinge, sheet)
    grade = df.grade_factor_2006 if rules.on_first_yield else df.grade_factor
    k_y = sheet.calc(grade, fy, key="grade_factor")
    base = _first_yield(hinge, sheet) if rules.on_first_yield else phi_y
    _warn_of_range(hinge, sheet)
    _warn_of_scope(hinge, sheet)

    kind = _kind(hinge, sheet)
    factors = rules.factors[member.hinge.action][kind]
    shear_governs = _shear_governs(hinge, sheet)
    limits = []
    for name, factor, key in zip(df.CLASSES, factors, LIMIT_KEYS, strict=True):
        limit, symbol = None, f"phi_max,{name}"
        if name == "ductile" and _has_one_layer(hinge):
            sheet.warn("single-layer-wall", "A ductile wall needs two layers of bars each way.")
        elif factor is None:
            limit = _strain_limit(hinge, sheet, symbol, key)
        elif base:
            sheet.take(f"K_d,{name}", factor, "", f"{member.hinge.action} hinge", rules.source)
            limit = sheet.calc(df.curvature_limit, factor, k_y, base, key=key, symbol=symbol)
        if limit and name == "nominally-ductile" and shear_governs:
            how = "shear governs, so nothing beyond phi_y"
            limit = sheet.take(symbol, min(limit, phi_y), "1/mm", how, df.PAPER, key)
        limits.append(limit)
    return ClassLimits(phi_y, length, tuple(limits), df.grade_factor(fy), kind)


def show_expected(hinge: LoadedSection, sheet: Sheet, found: ClassLimits) -> None:
    """What the paper's tests reached, all of which reversed."""
    for index, name in enumerate(df.CLASSES[1:]):
        tested, limit = df.TABLE_2.get((hinge.member.member, name)), found.limits[index + 1]
        untested = (found.kind, name) == ("confined_wall", "limited-ductile")
        if not (tested and limit) or untested or hinge.member.hinge.action != "reversing":
            continue
        mean_key, scatter_key, margin_key = EXPECTED_KEYS[3 * index : 3 * index + 3]
        unit, curvature = (found.grade_factor, found.reference_curvature), df.tested_curvature
        mean = sheet.calc(curvature, tested.mean, *unit, key=mean_key, symbol=f"phi_mean,{name}")
        sheet.calc(curvature, tested.deviation, *unit, key=scatter_key, symbol=f"phi_sd,{name}")
        sheet.take(f"margin,{name}", mean / limit, "", "phi_mean / phi_max", "", margin_key)


def _first_yield(hinge: LoadedSection, sheet: Sheet) -> float | None:
    if given := hinge.member.given.yield_curvature:
        return sheet.take("phi_y1", given / 1e3, "1/mm", "given.yield_curvature", "spec")
    if not (point := analysis_of(hinge).bar_yield):
        message = "Table 1 multiplies the curvature at which the bars yield, and these never do."
        sheet.warn("bars-do-not-yield", message)
    return point.curvature if point else None


def _kind(hinge: LoadedSection, sheet: Sheet) -> str:
    boundary = hinge.member.boundary
    if not boundary or hinge.layout.view or not has_analysis(hinge):
        return hinge.member.member
    analysis = analysis_of(hinge)
    breadth = boundary.width or hinge.layout.least_width(0, boundary.length)
    within = compression_within(analysis.section, analysis.nominal, boundary.length, breadth)
    total = compression_within(analysis.section, analysis.nominal, hinge.layout.depth)
    share = within / total if total > 0 and analysis.section.core else 0.0
    how = "of the compression at M_n, in the confined end"
    sheet.take("share", share, "", how, SOURCE, "confined_end_share")
    return "confined_wall" if share >= df.CONFINED_SHARE else "wall"


def _has_one_layer(hinge: LoadedSection) -> bool:
    hoops = hinge.bent.hoops
    return hinge.member.member == "wall" and (
        hinge.bent.web_layers < 2 or bool(hoops and hoops.legs < 2)
    )


def _strain_limit(hinge: LoadedSection, sheet: Sheet, symbol: str, key: str) -> float | None:
    if not has_analysis(hinge):
        return None
    analysis = analysis_of(hinge)
    concrete, steel = df.STRAIN_LIMITS[hinge.member.hinge.action]
    how = f"concrete reaches {concrete:g}, or steel {steel:g}"
    point = analysis.strain_limit
    if analysis.response.marks[3] is None:
        point, how = analysis.response.ultimate, "the section's ultimate curvature"
        message = "The section fails before the nominally ductile strains; its end is the limit."
        sheet.warn("limit-not-reached", message)
    elif point is None:
        sheet.warn(
            "limit-not-reached", "The axial load alone passes the nominally ductile strains."
        )
    return sheet.take(symbol, point and point.curvature, "1/mm", how, df.TABLE_3.source, key)


def _shear_governs(hinge: LoadedSection, sheet: Sheet) -> bool:
    if not (has_analysis(hinge) and hinge.member.shear_span):
        message = "Without concrete, bars and shear_span, shear is not checked" + (
            "." if has_analysis(hinge) else " and no limit that rests on the analysis is found."
        )
        sheet.warn("no-analysis", message)
        return False
    strength = least_shear_strength(hinge, sheet)
    flexure = analysis_of(hinge).nominal.moment / hinge.shear_span
    sheet.take("V_flexure", flexure, "N", "M_n / shear_span", SOURCE)
    sheet.values["shear_governs"] = strength < flexure
    if strength < flexure:
        message = (
            f"Shear strength ({strength / 1e3:.0f} kN) is below the shear at Mn "
            f"({flexure / 1e3:.0f} kN). A nominally ductile hinge then has no inelastic capacity, "
            "and the higher classes need more shear steel."
        )
        sheet.warn("shear-governs", message)
    return strength < flexure


def _warn_of_range(hinge: LoadedSection, sheet: Sheet) -> None:
    least = hinge.options.rules.least_elongation
    if hinge.steel.esu < least - 1e-9:
        message = (
            f"The limits assume esu of at least {least:g}; these bars have {hinge.steel.esu:g}."
        )
        sheet.warn("low-steel-elongation", message, extrapolated=True)
    if hinge.member.concrete and hinge.axial_ratio > df.TESTED_AXIAL_RATIO + 1e-3:
        message = (
            f"N/(Ag fc) is {hinge.axial_ratio:.2f}. The ductile tests stop at "
            f"{df.TESTED_AXIAL_RATIO}; beyond it the paper relies on the code's confinement."
        )
        sheet.warn("high-axial-load", message)


def _warn_of_scope(hinge: LoadedSection, sheet: Sheet) -> None:
    member, aspect = hinge.member, (hinge.member.shear_span or math.inf) / hinge.layout.depth
    if hinge.layout.is_untested:
        message = "The paper's tests were solid, and bent about an axis; h is the whole depth."
        sheet.warn("untested-shape", message)
    if member.member == "wall" and aspect < df.LEAST_WALL_ASPECT:
        message = "The paper set aside walls this squat, which slid."
        sheet.warn("squat-wall", message, extrapolated=True)
    if (member.member, member.hinge.action) == ("beam", "reversing") and aspect < df.COUPLING_SPAN:
        message = (
            f"M/V is {aspect:.2g} h, as in a coupling beam. Those deform in shear, and are "
            "outside the paper."
        )
        sheet.warn("coupling-beam", message)


def _tension_lag(hinge: LoadedSection, sheet: Sheet, moment: float) -> float:
    hoops, d = hinge.bent.hoops, hinge.bent.tension.depth
    share = float(bool(hoops))
    # Reversal leaves the concrete no shear, so the paper gives it all to the stirrups.
    if hoops and hinge.member.hinge.action != "reversing":
        carried = shear_leg_area(hinge.bent) * hoops.fy * d / hoops.spacing
        share = min(1.0, carried * hinge.shear_span / moment)
    return sheet.calc(df.tension_lag, d, share)


def _evaluate(asked: HingeDemand, sheet: Sheet) -> None:
    hinge = asked.hinge
    phi_y, length, limits, *_ = found = class_limits(hinge, sheet)
    show_expected(hinge, sheet, found)
    for name, limit, key in zip(df.CLASSES, limits, _ROTATION_KEYS, strict=True):
        if limit:
            sheet.calc(df.allowed_rotation, limit, phi_y, length, key=key, symbol=f"theta_p,{name}")
    declared = hinge.member.hinge.detailing
    sheet.severity = -(limits[df.CLASSES.index(declared) if declared else 0] or 0.0)
    if hinge.member.member == "beam":
        sheet.calc(df.beam_detailing_length, hinge.layout.depth, key="detailing_length_mm")
    else:
        sheet.take("l_detail", None, "mm", "the paper gives it for beams only", df.PAPER)
    if has_analysis(hinge) and hinge.member.shear_span:
        analysis = analysis_of(hinge)
        if point := analysis.bar_yield:
            peak = analysis.response.peak.moment
            inputs = peak, point.moment, hinge.shear_span, _tension_lag(hinge, sheet, peak)
            sheet.calc(df.yielding_length, *inputs, key="yielding_length_mm")


def _assess(loaded: LoadedMember) -> Sheet:
    sheets = each_direction("Curvature limits", loaded, _evaluate)
    for key in ("yielding_length_mm", "shear_governs"):
        known = [value for sheet in sheets if (value := sheet.values.get(key)) is not None]
        sheets[0].values[key] = max(known, key=float, default=None)
    return keep_extreme(sheets, LIMIT_KEYS + _ROTATION_KEYS + EXPECTED_KEYS)


COMMAND = Command(
    "curvature-limit",
    (
        "direction",
        "rule_set",
        "reference_curvature_per_m",
        "grade_factor",
        *LIMIT_KEYS,
        *_ROTATION_KEYS,
        "hinge_length_mm",
        "detailing_length_mm",
        "yielding_length_mm",
        "confined_end_share",
        "shear_governs",
    ),
    ("hinge_length_mm", *LIMIT_KEYS),
    prepare,
    each_case(_assess),
    later_keys=EXPECTED_KEYS,
)
