"""A case's chord rotations to EN 1998-3, each cut short by any failure in shear."""

import math
from typing import NamedTuple

from rcductility.member.analysis import analysis_of
from rcductility.member.case import Case
from rcductility.member.lap import request_lapped
from rcductility.member.shear import tie_ratio
from rcductility.member.zones import core_of
from rcductility.methods import en1998_3
from rcductility.methods.en1998_3 import CODE
from rcductility.spec.parts import Splice
from rcductility.working.sheet import Sheet

KEYS = (
    "en1998_mean_ultimate_rotation_rad",
    "en1998_dl_rotation_rad",
    "en1998_sd_rotation_rad",
    "en1998_nc_rotation_rad",
    "en1998_shear_at_yield_kN",
    "en1998_shear_at_nc_kN",
    "en1998_shear_failure_rotation_rad",
)
_FROM_MEMORY = f"{CODE} (constants not checked)"


class _Terms(NamedTuple):
    """The inputs of A.1 and A.3, in their order."""

    n: float
    fc: float
    w_c: float
    w_t: float
    Lv_h: float
    confinement: float


def _hoop_pressure(case: Case) -> float:
    """rho_sx fyw/fc. Poorly anchored ties have none."""
    core, hoops = core_of(case), case.confining_hoops
    if not (core and hoops and hoops.anchorage == "good"):
        return 0.0
    outside = case.layout.least_width(0, core.top + core.depth)
    return hoops.legs * hoops.leg_area / (outside * hoops.spacing) * hoops.fy / case.fc


def _terms(case: Case, sheet: Sheet, confidence: float) -> _Terms:
    layout, core, hoops = case.layout, core_of(case), case.confining_hoops
    confinement, most = _hoop_pressure(case), en1998_3.GREATEST_CONFINEMENT
    if core and hoops:
        sizes = hoops.spacing, core.width, core.depth, core.centre_gap_squares
        confinement *= sheet.calc(en1998_3.confinement_effectiveness, *sizes)
    sheet.take("confinement", confinement, "", "alpha rho_sx fyw/fc", f"{CODE}, A.1")
    if confinement > most:
        message = f"{CODE}'s confinement term is {confinement:.3g}, and counts only up to {most}."
        sheet.warn("en1998-confinement", message)
    concrete = layout.bands[0].width * case.tension.depth * case.fc
    w_c = case.compression.area * case.compression.fy / concrete
    # A wide flange would hide the axial load, so its ratio is taken on the real area.
    return _Terms(
        case.axial_ratio * confidence,
        case.fc / confidence,
        w_c,
        case.bar_yield_force / concrete - w_c,
        case.shear_span / layout.depth,
        min(confinement, most),
    )


def _is_seismic(case: Case) -> bool:
    member, hoops = case.member, case.confining_hoops or case.member.hoops
    anchored = bool(member.hoops and hoops and hoops.anchorage == "good")
    return member.assessment.seismic_detailing and anchored


def _basic_rotation(case: Case, sheet: Sheet, terms: _Terms) -> float:
    rotation = sheet.calc(en1998_3.mean_ultimate_rotation, *terms)
    return sheet.calc(en1998_3.for_a_wall, rotation) if case.member.member == "wall" else rotation


class Ultimate(NamedTuple):
    mean: float
    near_collapse: float


def ultimate_rotation(
    case: Case, sheet: Sheet, confidence: float, theta_y: float | None
) -> Ultimate | None:
    """None for a lap that the standard does not cover. No lap does better than continuous bars."""
    terms, splice = _terms(case, sheet, confidence), case.member.splice
    mean, plain = _basic_rotation(case, sheet, terms), case.steel.surface == "plain"
    if plain:
        mean = sheet.calc(en1998_3.with_plain_bars, mean)
    elif not _is_seismic(case):
        mean = sheet.calc(en1998_3.without_seismic_detailing, mean)
    if plain or splice:
        sheet.warn(
            "unverified-constant", f"{CODE}'s rules for laps and plain bars are from memory."
        )
    if splice and plain:
        if (lapped := _plain_lap(case, sheet, terms, splice)) is None:
            return None
        mean = min(mean, lapped)
    factor = en1998_3.ROTATION_FACTORS[case.member.assessment.role]
    ultimate = Ultimate(mean, sheet.calc(en1998_3.near_collapse, mean, factor))
    if not splice or plain:
        return ultimate
    if theta_y is None:
        return None
    return Ultimate(*map(min, ultimate, _ribbed_lap(case, sheet, terms, splice, theta_y)))


def _plain_lap(case: Case, sheet: Sheet, terms: _Terms, splice: Splice) -> float | None:
    db, least = case.bar_diameter("capacity"), en1998_3.LEAST_PLAIN_LAP
    if not (splice.hooked and least * db <= splice.length < case.shear_span):
        message = (
            f"{CODE} covers a lap of plain bars only with hooks, from {least} diameters up to "
            "the shear span: no values."
        )
        sheet.warn("splice-not-covered", message)
        return None
    beyond = (case.shear_span - splice.length) / case.layout.depth
    rotation = _basic_rotation(case, sheet, terms._replace(w_c=2 * terms.w_c, Lv_h=beyond))
    return sheet.calc(en1998_3.with_lapped_plain_bars, rotation, splice.length, db)


def _ribbed_lap(
    case: Case, sheet: Sheet, terms: _Terms, splice: Splice, theta_y: float
) -> Ultimate:
    plastic = sheet.calc(en1998_3.mean_plastic_rotation, *terms._replace(w_c=2 * terms.w_c))
    if case.member.member == "wall":
        plastic *= en1998_3.WALL_PLASTIC_FACTOR
        sheet.take("theta_pl", plastic, "rad", "times 0.6 for a wall", _FROM_MEMORY)
    if not _is_seismic(case):
        plastic = sheet.calc(en1998_3.without_seismic_detailing, plastic, symbol="theta_pl")
    core, hoops, clamping = core_of(case), case.confining_hoops, _hoop_pressure(case)
    if core and hoops:
        sizes = hoops.spacing, core.width, core.depth, 0.0
        bar_area = math.pi * case.bar_diameter("capacity") ** 2 / 4
        bars = sum(level.bars or level.area / bar_area for level in case.layout.levels)
        clamping *= en1998_3.confinement_effectiveness(*sizes) * min(1, core.held_bars / bars)
    sheet.take("clamping", clamping, "", "alpha_l rho_sx fyw/fc", _FROM_MEMORY)
    db, fy = case.bar_to_develop("capacity")
    bar = db, fy * terms.fc / case.fc
    laps = splice.length, sheet.calc(en1998_3.lap_for_ultimate, *bar, terms.fc, clamping)
    factors = 1.0, en1998_3.PLASTIC_ROTATION_FACTORS[case.member.assessment.role]
    return Ultimate(
        *(sheet.calc(en1998_3.lapped_rotation, theta_y, plastic, *laps, g) for g in factors)
    )


def mean_rotation(case: Case, sheet: Sheet) -> float | None:
    """With mean strengths, as a best estimate."""
    theta_y = _yield_rotation(case, sheet, 1.0) if case.member.splice else None
    ultimate = ultimate_rotation(case, sheet, 1.0, theta_y)
    return ultimate.mean if ultimate else None


def limits(case: Case, sheet: Sheet) -> dict[str, float]:
    member = case.member
    if not case.layout.bands or case.layout.view:
        sheet.warn("en1998-shape", f"{CODE}'s rotations are for rectangles; this section has none.")
        return {}
    if len(case.layout.bands) > 1:
        message = f"{CODE}'s rotations are for rectangles, and are extrapolated to this shape."
        sheet.warn("en1998-shape", message, extrapolated=True)
    if member.member == "wall":
        sheet.warn("unverified-constant", f"{CODE}'s constants for walls are from memory.")
    case.note_defaults(
        *(f"assessment.{f}" for f in ("knowledge_level", "role", "seismic_detailing"))
    )
    level = member.assessment.knowledge_level
    confidence = sheet.take("CF", en1998_3.CONFIDENCE_FACTORS[level], "", level.upper(), CODE)
    theta_y = sheet.values["en1998_dl_rotation_rad"] = _yield_rotation(case, sheet, confidence)
    if (ultimate := ultimate_rotation(case, sheet, confidence, theta_y)) is None:
        return {}
    mean, collapse = ultimate
    sheet.values |= {KEYS[0]: mean, "en1998_nc_rotation_rad": collapse}
    damage = sheet.calc(en1998_3.significant_damage, collapse, key="en1998_sd_rotation_rad")
    if theta_y is None:
        return {}
    end = min(collapse, _shear_failure(case, sheet, confidence, theta_y, collapse))
    rotations = {"en1998-dl": theta_y, "en1998-sd": damage, "en1998-nc": collapse}
    return {state: min(rotation, end) for state, rotation in rotations.items()}


def _lever_arm(case: Case) -> float:
    if case.member.member == "wall" and len(case.layout.bands) == 1:
        return 0.8 * case.layout.depth
    d = case.tension.depth
    return d - case.compression.depth if case.compression.area else 0.9 * d


def _yield_rotation(case: Case, sheet: Sheet, confidence: float) -> float | None:
    continuous = first = analysis_of(case).first_yield
    layout, span, (area, d, *_) = case.layout, case.shear_span, case.tension
    (db, fy), fc, share = case.bar_to_develop("capacity"), case.fc / confidence, 1.0
    if (splice := case.member.splice) and case.steel.surface == "ribbed":
        needed = sheet.calc(en1998_3.lap_for_yield, db, fy / confidence, fc)
        share = min(1.0, splice.length / needed)
        lapped = request_lapped(case, share, doubled=True).answer
        first = lapped.marks[0] if lapped else None
    if not (first and continuous and first.curvature > 0):
        return None
    size = min(2, 1 + math.sqrt(200 / d))
    inputs = size, area / (layout.width * d), fc, case.axial_load / layout.area, layout.width, d
    a_v = int(sheet.calc(en1998_3.diagonal_cracking_shear, *inputs) < first.moment / span)
    flexure = first.curvature / confidence, span, a_v, _lever_arm(case)
    slip = db, share * fy / confidence, fc
    if case.member.member == "wall":
        rotation = sheet.calc(en1998_3.wall_yield_rotation, *flexure, *slip)
        shear = en1998_3.wall_yield_rotation(0, *flexure[1:], *slip)
    else:
        rotation = sheet.calc(en1998_3.yield_rotation, *flexure, layout.depth, *slip)
        shear = en1998_3.yield_rotation(0, *flexure[1:], layout.depth, *slip)
    if share == 1:
        return rotation
    ratio = first.moment / continuous.moment
    return sheet.calc(en1998_3.lapped_yield_rotation, rotation, shear, ratio)


class _Shear(NamedTuple):
    """Strength at yield and at near collapse, and the rotation at which it falls to the demand."""

    fresh: float
    worn: float
    failure: float = math.inf


def _shear_failure(
    case: Case, sheet: Sheet, confidence: float, theta_y: float, collapse: float
) -> float:
    """The rotation at which the member fails in shear; infinite if it never does."""
    demand = analysis_of(case).nominal.moment / case.shear_span
    inputs = case, sheet, confidence, theta_y, max(0.0, collapse / theta_y - 1), demand
    ways = {"shear strength": _diagonal_tension(*inputs)}
    is_short = case.shear_span <= en1998_3.SHORT_COLUMN * case.layout.depth
    if case.member.member == "wall" or (case.member.member == "column" and is_short):
        ways["web's crushing strength"] = _web_crushing(*inputs)
        sheet.warn("unverified-constant", f"{CODE}'s web crushing is from memory.")
    fresh, worn, failure = _Shear._make(map(min, zip(*ways.values(), strict=True)))
    sheet.values |= {"en1998_shear_at_yield_kN": fresh / 1e3, "en1998_shear_at_nc_kN": worn / 1e3}
    if worn >= demand:
        return math.inf
    message = (
        f"To {CODE}, the {min(ways, key=lambda way: ways[way].worn)} falls below the "
        f"{demand / 1e3:.0f} kN at Mn before near collapse, which caps the rotation."
    )
    sheet.warn("en1998-shear-controlled", message)
    if fresh < demand:
        failure = sheet.take("theta_V", theta_y * fresh / demand, "rad", "theta_y V_R/V", "")
    sheet.values["en1998_shear_failure_rotation_rad"] = failure
    return failure


def _diagonal_tension(
    case: Case, sheet: Sheet, confidence: float, theta_y: float, ductility: float, demand: float
) -> _Shear:
    layout, span, hoops = case.layout, case.shear_span, case.member.hoops
    gamma, gamma_c, gamma_s = en1998_3.SHEAR_FACTORS[case.member.assessment.role]
    for symbol, factor in (("gamma_c", gamma_c), ("gamma_s", gamma_s)):
        sheet.take(symbol, factor, "", "partial factor", _FROM_MEMORY)
    fc, area = case.fc / confidence / gamma_c, layout.width * case.tension.depth
    inputs = layout.depth, analysis_of(case).nominal.neutral_axis, span, case.axial_load, area, fc
    axial = sheet.calc(en1998_3.axial_shear, *inputs)
    fyw = hoops.fy / confidence / gamma_s if hoops else 0.0
    concrete = layout.steel_area / case.web_area, span / layout.depth, fc, area
    ties = tie_ratio(case) * layout.width, _lever_arm(case), fyw
    parts = axial, sheet.calc(en1998_3.degrading_shear, *concrete, *ties)
    fresh, worn = (sheet.calc(en1998_3.cyclic_shear, *parts, mu, gamma) for mu in (0, ductility))
    if not worn < demand <= fresh:
        return _Shear(fresh, worn)
    failure = sheet.calc(en1998_3.rotation_at_shear_failure, theta_y, demand, *parts, gamma)
    return _Shear(fresh, worn, failure)


def _web_crushing(
    case: Case, sheet: Sheet, confidence: float, theta_y: float, ductility: float, demand: float
) -> _Shear:
    layout, (gamma, gamma_c, _) = case.layout, en1998_3.SHEAR_FACTORS[case.member.assessment.role]
    fc = case.fc / confidence / gamma_c
    load = max(0.0, case.axial_load) / (layout.width * case.tension.depth * fc)
    # End bars count on the whole area, or a barbell's would multiply the strength of its web.
    inputs = load, layout.steel_area / layout.area, case.shear_span / layout.depth, fc
    rule, loss = (
        (en1998_3.wall_web_crushing, en1998_3.WALL_CRUSHING_LOSS)
        if case.member.member == "wall"
        else (en1998_3.column_web_crushing, en1998_3.COLUMN_CRUSHING_LOSS)
    )
    web = layout.width, _lever_arm(case), gamma
    fresh = sheet.calc(rule, *inputs, *web, key="en1998_web_crushing_kN")
    worn = sheet.calc(en1998_3.cyclic_web_crushing, fresh, loss, ductility)
    if not worn < demand <= fresh:
        return _Shear(fresh, worn)
    failure = sheet.calc(en1998_3.rotation_at_web_crushing, theta_y, demand, fresh, loss)
    return _Shear(fresh, worn, failure)
