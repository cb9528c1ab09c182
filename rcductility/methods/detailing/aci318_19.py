"""ACI 318-19, chapter 18. Its SI constants are rounded, so each is given with its US twin."""

import math

from rcductility.methods import aci318
from rcductility.methods.detailing import common
from rcductility.methods.detailing.facts import HingeFacts, Lacks
from rcductility.methods.detailing.rule import (
    CONFLICTING,
    DUCTILE,
    FROM_MEMORY,
    HIGHER,
    LIMITED,
    NOMINAL,
    ONE_SOURCE,
    TWO_SOURCES,
    Comparison,
    Standard,
    at_least,
    at_most,
)
from rcductility.section.stress_block import StressBlock

STANDARD = Standard("aci318-19", aci318.CODE, ("ordinary", "intermediate", "special"))
beam_rule, column_rule, wall_rule = map(STANDARD.rules_for, ("beam", "column", "wall"))
any_rule, frame_rule = STANDARD.rules_for("beam column wall"), STANDARD.rules_for("beam column")

INCH, PSI = 25.4, 0.006894757293168361
SHEAR_PHI, PROBABLE = 0.75, 1.25


def length(hinge: HingeFacts, mm: float, inches: float) -> float:
    return inches * INCH if hinge.us_units else mm


def stress(hinge: HingeFacts, mpa: float, psi: float) -> float:
    return psi * PSI if hinge.us_units else mpa


def root_fc(hinge: HingeFacts, si: float, us: float) -> float:
    """A multiple of sqrt(fc), as a stress in MPa."""
    return (us * math.sqrt(PSI) if hinge.us_units else si) * math.sqrt(hinge.fc)


def by_grade(hinge: HingeFacts, grade_420: float, grade_550: float, grade_690: float = 0) -> float:
    """The steps allow for an expected strength in place of the specified one."""
    return (
        grade_420 if hinge.fy <= 480 else grade_550 if hinge.fy <= 620 else grade_690 or grade_550
    )


def block(hinge: HingeFacts, steel: float = 1.0) -> StressBlock:
    beta_1 = 0.85 - 0.05 * (hinge.fc - stress(hinge, 28, 4000)) / stress(hinge, 7, 1000)
    return StressBlock(0.85 * hinge.fc, min(0.85, max(0.65, beta_1)), 0.003, steel)


def s_o(hinge: HingeFacts) -> float:
    least, most = length(hinge, 100, 4), length(hinge, 150, 6)
    if hinge.is_circle:
        return most
    return min(most, max(least, least + (length(hinge, 350, 14) - hinge.cage.held_gap) / 3))


def frame_shear(hinge: HingeFacts, demand: float, with_concrete: bool) -> Comparison:
    area = hinge.width * hinge.shear_depth
    steel = hinge.stirrup_ratio * min(hinge.stirrups.fy, stress(hinge, 420, 60_000))
    strength = min(steel, root_fc(hinge, 0.66, 8)) + with_concrete * root_fc(hinge, 0.17, 2)
    return at_least(SHEAR_PHI * strength * area, demand)


@any_rule("19.2.1.1", "concrete strength", "MPa", ONE_SOURCE, DUCTILE)
def least_concrete(hinge: HingeFacts) -> Comparison:
    return at_least(hinge.fc, stress(hinge, 3000 * PSI, 3000))


@any_rule("20.2.2.4", "yield strength of the bars", "MPa", ONE_SOURCE, DUCTILE)
def greatest_steel(hinge: HingeFacts) -> Comparison:
    is_wall = hinge.kind == "wall"
    return at_most(hinge.fy, stress(hinge, 690, 100_000) if is_wall else stress(hinge, 550, 80_000))


@frame_rule("18.4.2.3, 18.4.3.1", "shear at Mn", "N", TWO_SOURCES, LIMITED)
def intermediate_shear(hinge: HingeFacts) -> Comparison:
    return frame_shear(hinge, hinge.hinging_shear(block(hinge)), with_concrete=True)


@frame_rule("18.6.5, 18.7.6", "shear at Mpr", "N", TWO_SOURCES, DUCTILE)
def special_shear(hinge: HingeFacts) -> Comparison:
    """The seismic shear is taken to be at least half of the total."""
    return frame_shear(
        hinge, hinge.hinging_shear(block(hinge, PROBABLE)), hinge.axial_ratio >= 0.05
    )


# Beams


@beam_rule("9.6.1.2", "least tension steel", "", TWO_SOURCES)
def least_tension_steel(beam: HingeFacts) -> Comparison:
    strength = max(root_fc(beam, 0.25, 3), stress(beam, 1.4, 200))
    return at_least(beam.tension_ratio, strength / beam.least_fy)


@beam_rule("9.3.3.1", "strain in the bars at Mn", "", TWO_SOURCES)
def tension_controlled(beam: HingeFacts) -> Comparison:
    return at_least(beam.strength(block(beam)).bar_strain, 0.004)


@beam_rule("9.7.6.2.2", "stirrup spacing", "mm", FROM_MEMORY, NOMINAL)
def stirrup_spacing(beam: HingeFacts) -> Comparison:
    return at_most(beam.hoop_spacing, min(beam.effective_depth / 2, length(beam, 600, 24)))


@beam_rule("18.4.2.2", "reverse strength over Mn", "", TWO_SOURCES, LIMITED)
@beam_rule("18.6.3.2", "reverse strength over Mn", "", TWO_SOURCES, DUCTILE)
def reverse_strength(beam: HingeFacts) -> Comparison | None:
    if not beam.must_reverse:
        return None
    ratio = beam.reverse_strength(block(beam)).moment / max(1, beam.strength(block(beam)).moment)
    return at_least(ratio, 1 / 2 if beam.level == DUCTILE else 1 / 3)


@beam_rule("18.4.2.4", "hoop spacing", "mm", TWO_SOURCES, LIMITED)
def intermediate_beam_hoops(beam: HingeFacts) -> Comparison:
    hoop = 24 * beam.cage.ties.diameter or math.inf
    limits = beam.effective_depth / 4, 8 * beam.least_bar, hoop, length(beam, 300, 12)
    return at_most(beam.hoop_spacing, min(limits))


@beam_rule("18.6.2.1", "clear span", "mm", TWO_SOURCES, DUCTILE, optional=True)
def clear_span(beam: HingeFacts) -> Comparison:
    return at_least(beam.needs("clear_span"), 4 * beam.effective_depth)


@beam_rule("18.6.2.1", "width", "mm", CONFLICTING, DUCTILE)
def beam_width(beam: HingeFacts) -> Comparison:
    return at_least(beam.width, min(0.3 * beam.depth, length(beam, 250, 10)))


@beam_rule("18.6.3.1", "most tension steel", "", TWO_SOURCES, DUCTILE)
def most_tension_steel(beam: HingeFacts) -> Comparison:
    return at_most(beam.tension_ratio, by_grade(beam, 0.025, 0.02))


@beam_rule("18.6.4.2", "gap between held bars", "mm", TWO_SOURCES, DUCTILE)
def beam_held_bars(beam: HingeFacts) -> Comparison:
    return at_most(beam.cage.face_gap, length(beam, 350, 14))


@beam_rule("18.6.4.4", "hoop spacing", "mm", TWO_SOURCES, DUCTILE)
def special_beam_hoops(beam: HingeFacts) -> Comparison:
    limits = beam.effective_depth / 4, length(beam, 150, 6), by_grade(beam, 6, 5) * beam.least_bar
    return at_most(beam.hoop_spacing, min(limits))


# Columns


def is_high_demand(column: HingeFacts) -> bool:
    return column.axial_ratio > 0.3 or column.fc > stress(column, 70, 10_000)


@column_rule("10.6.1.1", "least steel", "", ONE_SOURCE, NOMINAL, LIMITED)
@column_rule("18.7.4.1", "least steel", "", TWO_SOURCES, DUCTILE)
def least_column_steel(column: HingeFacts) -> Comparison:
    return at_least(column.steel_ratio, 0.01)


@column_rule("10.6.1.1", "most steel", "", ONE_SOURCE, NOMINAL, LIMITED)
@column_rule("18.7.4.1", "most steel", "", TWO_SOURCES, DUCTILE)
def most_column_steel(column: HingeFacts) -> Comparison:
    return at_most(column.steel_ratio, 0.06 if column.level == DUCTILE else 0.08)


@column_rule("25.7.2.1", "hoop spacing", "mm", ONE_SOURCE, NOMINAL)
def ordinary_column_hoops(column: HingeFacts) -> Comparison:
    hoop = 48 * column.cage.ties.diameter or math.inf
    return at_most(column.hoop_spacing, min(16 * column.least_bar, hoop, column.least_side))


@column_rule("18.3.3", "shear at Mn", "N", TWO_SOURCES, NOMINAL)
def short_column_shear(column: HingeFacts) -> Comparison | None:
    clear_height = column.design.get("clear_span") or 2 * column.span
    return intermediate_shear(column) if clear_height <= 5 * column.depth else None


@column_rule("18.4.3.3", "hoop spacing", "mm", TWO_SOURCES, LIMITED)
def intermediate_column_hoops(column: HingeFacts) -> Comparison:
    cap = by_grade(column, length(column, 200, 8), length(column, 150, 6))
    limits = column.least_side / 2, by_grade(column, 8, 6) * column.least_bar, cap
    return at_most(column.hoop_spacing, min(limits))


@column_rule("18.7.2.1", "least side", "mm", TWO_SOURCES, DUCTILE)
def column_size(column: HingeFacts) -> Comparison:
    longer = max(column.width, column.depth)
    return at_least(column.least_side, max(length(column, 300, 12), 0.4 * longer))


@column_rule("18.7.4.2", "bars in a circle", "", TWO_SOURCES, DUCTILE)
def bars_in_a_circle(column: HingeFacts) -> Comparison | None:
    return at_least(column.cage.bars, 6) if column.is_circle else None


@column_rule("18.7.5.2", "gap between held bars", "mm", TWO_SOURCES, DUCTILE)
def column_held_bars(column: HingeFacts) -> Comparison | None:
    limit = length(column, 200, 8) if is_high_demand(column) else length(column, 350, 14)
    return None if column.is_circle else at_most(column.cage.held_gap, limit)


@column_rule("18.7.5.2", "bars held, at high demand", "", TWO_SOURCES, DUCTILE)
def every_bar_held(column: HingeFacts) -> Comparison | None:
    applies = is_high_demand(column) and not column.is_circle
    return at_least(column.cage.held_bars, column.cage.bars) if applies else None


@column_rule("18.7.5.3", "hoop spacing", "mm", TWO_SOURCES, DUCTILE)
def special_column_hoops(column: HingeFacts) -> Comparison:
    limits = column.least_side / 4, by_grade(column, 6, 5) * column.least_bar, s_o(column)
    return at_most(column.hoop_spacing, min(limits))


def confining_strength(hinge: HingeFacts) -> float:
    return min(hinge.cage.ties.fy, stress(hinge, 690, 100_000))


@column_rule("Table 18.7.5.4", "amount of hoops", "", TWO_SOURCES, DUCTILE)
def column_confinement(column: HingeFacts) -> Comparison:
    cage, spread, fyt = column.cage, column.gross_over_core, confining_strength(column)
    k_f = max(1, column.fc / stress(column, 175, 25_000) + 0.6)
    load = k_f * column.axial_load * spread / (fyt * column.area) if is_high_demand(column) else 0
    if column.is_circle:
        required = max(0.45 * (spread - 1), 0.12) * column.fc / fyt
        return at_least(cage.spiral_ratio, max(required, 0.35 * load))
    k_n = cage.held_bars / (cage.held_bars - 2)
    return at_least(
        cage.leg_ratio, max(aci318.hoop_ratio(spread, 1, column.fc, fyt), 0.2 * k_n * load)
    )


# Walls. Cast in place, they have no intermediate class, so that one asks for a special wall.


def wall_height(wall: HingeFacts) -> float:
    """Above the hinge. By default, that of a triangular load with this shear span."""
    return wall.design.get("height") or 1.5 * wall.span


def neutral_axis(wall: HingeFacts) -> float:
    return wall.strength(block(wall)).neutral_axis


def shear_amplification(overstrength: float, height: float, length: float, storeys: float) -> float:
    """Omega_v times omega_v. `overstrength` is Mpr/Mu."""
    omega = max(overstrength, 1.5) if height / length > 1.5 else 1.0
    storeys = max(storeys, 0.00028 * height)
    dynamic = 0.9 + storeys / 10 if storeys <= 6 else min(1.8, 1.3 + storeys / 30)
    return min(3.0, omega * (max(1.0, dynamic) if height / length >= 2 else 1.0))


def design_shear(wall: HingeFacts) -> float:
    """Ve. Without design.shear, Vu is the most that the wall could be designed for: 0.9 Mn/L."""
    nominal, probable = (wall.strength(block(wall, k)).moment / wall.span for k in (1, PROBABLE))
    factored = wall.design.get("shear") or max(1.0, 0.9 * nominal)
    sizes = wall_height(wall), wall.depth, wall.design.get("storeys") or 0
    # A squat wall's own shear is not amplified, but its hinge must still form first.
    return max(probable, shear_amplification(probable / factored, *sizes) * factored)


def needs_boundary(wall: HingeFacts) -> bool:
    """By 18.10.6.2(a), or by the stress of 18.10.6.3 at Mn in a wall too squat for that."""
    if wall_height(wall) < 2 * wall.depth:
        moment = wall.strength(block(wall)).moment
        return wall.axial_load / wall.area + 6 * moment / (wall.area * wall.depth) > 0.2 * wall.fc
    threshold, drift = wall.depth / (900 * neutral_axis(wall)), wall.design.get("drift")
    if drift is None and threshold > 0.005 and not wall.has_confined_ends:
        raise Lacks("design.drift, or a demand")
    return drift is None or max(drift, 0.005) >= threshold


@wall_rule("11.6", "least web steel", "", FROM_MEMORY, NOMINAL)
def ordinary_web_steel(wall: HingeFacts) -> Comparison:
    vertical, horizontal = at_least(wall.web.ratio, 0.0012), at_least(wall.stirrup_ratio, 0.002)
    return max(vertical, horizontal, key=lambda found: found.ratio)


@wall_rule("18.10.2.1", "least web steel each way", "", TWO_SOURCES, *HIGHER)
def web_steel(wall: HingeFacts) -> Comparison:
    return at_least(min(wall.web.ratio, wall.stirrup_ratio), 0.0025)


@wall_rule("11.7", "spacing of web bars", "mm", FROM_MEMORY, NOMINAL)
@wall_rule("18.10.2.1", "spacing of web bars", "mm", TWO_SOURCES, *HIGHER)
def web_spacing(wall: HingeFacts) -> Comparison:
    return at_most(max(wall.web.spacing, wall.stirrups.spacing), length(wall, 450, 18))


@wall_rule("18.10.2.2", "layers of bars each way", "", TWO_SOURCES, LIMITED)
def layers(wall: HingeFacts) -> Comparison | None:
    high_shear = design_shear(wall) > root_fc(wall, 0.17, 2) * wall.width * wall.depth
    return common.two_layers(wall) if high_shear or wall_height(wall) >= 2 * wall.depth else None


@wall_rule("18.10.2.4", "steel in the end zone", "", TWO_SOURCES, *HIGHER)
def end_zone_steel(wall: HingeFacts) -> Comparison | None:
    if wall_height(wall) < 2 * wall.depth:
        return None
    return at_least(wall.web.end_zone_ratio, root_fc(wall, 0.5, 6) / wall.least_fy)


@wall_rule("18.10.3, 18.10.4", "amplified shear", "N", ONE_SOURCE, *HIGHER)
def wall_shear(wall: HingeFacts) -> Comparison:
    squatness = min(1.0, max(0.0, 4 - 2 * wall_height(wall) / wall.depth))
    concrete = root_fc(wall, 0.17 + 0.08 * squatness, 2 + squatness)
    steel = wall.stirrup_ratio * min(wall.stirrups.fy, stress(wall, 690, 100_000))
    strength = min(concrete + steel, root_fc(wall, 0.66, 8)) * wall.width * wall.depth
    return at_least(SHEAR_PHI * strength, design_shear(wall))


@wall_rule("18.10.6.4(a)", "length of the confined end", "mm", TWO_SOURCES, *HIGHER)
def confined_length(wall: HingeFacts) -> Comparison | None:
    if not needs_boundary(wall):
        return None
    c = neutral_axis(wall)
    return at_least(wall.cage.depth * wall.has_confined_ends, max(c - 0.1 * wall.depth, c / 2))


def is_confined(wall: HingeFacts) -> bool:
    """A wall that needs confined ends and has none breaks only the rule on their length."""
    return wall.has_confined_ends and needs_boundary(wall)


@wall_rule("18.10.6.2(b)", "width of the end, or else its drift", "", TWO_SOURCES, *HIGHER)
def end_width_or_drift(wall: HingeFacts) -> Comparison | None:
    """The width over sqrt(0.025 c lw), or the drift capacity over 1.5 times the design drift."""
    if not is_confined(wall) or wall_height(wall) < 2 * wall.depth:
        return None
    c, b = neutral_axis(wall), wall.cage.width
    margin = b / math.sqrt(0.025 * c * wall.depth)
    if margin >= 1:
        return at_least(margin, 1)
    v = 0.66 * design_shear(wall) / (root_fc(wall, 0.66, 8) * wall.width * wall.depth)
    drift = aci318.wall_drift(wall.depth * c / b**2, v) / (1.5 * max(0.005, wall.needs("drift")))
    return at_least(max(margin, drift), 1)


@wall_rule("18.10.6.4(b)", "width for the storey", "mm", TWO_SOURCES, *HIGHER, optional=True)
def end_stability(wall: HingeFacts) -> Comparison | None:
    return (
        at_least(wall.cage.width, wall.needs("storey_height") / 16) if is_confined(wall) else None
    )


@wall_rule("18.10.6.4(c)", "width of a deep compression zone", "mm", TWO_SOURCES, *HIGHER)
def deep_zone_width(wall: HingeFacts) -> Comparison | None:
    applies = wall_height(wall) >= 2 * wall.depth and neutral_axis(wall) >= 3 / 8 * wall.depth
    return at_least(wall.cage.width, length(wall, 300, 12)) if applies else None


@wall_rule("18.10.6.4(e), 18.10.6.5", "hoop spacing", "mm", TWO_SOURCES, *HIGHER)
def end_hoop_spacing(wall: HingeFacts) -> Comparison | None:
    limit = min(length(wall, 150, 6), by_grade(wall, 6, 5, 4) * wall.least_bar)
    if is_confined(wall):
        limit = min(limit, min(wall.cage.width, wall.cage.depth) / 3, s_o(wall))
    elif wall.web.local_end_ratio <= stress(wall, 2.8, 400) / wall.fy:
        return None
    return at_most(wall.hoop_spacing, limit)


@wall_rule("18.10.6.4(f)", "gap between held bars", "mm", TWO_SOURCES, *HIGHER)
def end_held_bars(wall: HingeFacts) -> Comparison | None:
    limit = min(length(wall, 350, 14), 2 * wall.cage.width / 3)
    return at_most(wall.cage.held_gap, limit) if is_confined(wall) else None


@wall_rule("18.10.6.4(g)", "amount of hoops", "", TWO_SOURCES, *HIGHER)
def end_confinement(wall: HingeFacts) -> Comparison | None:
    if not is_confined(wall):
        return None
    required = aci318.hoop_ratio(wall.gross_over_core, 1, wall.fc, confining_strength(wall))
    return at_least(wall.cage.leg_ratio, required)


common.add_to(STANDARD)
