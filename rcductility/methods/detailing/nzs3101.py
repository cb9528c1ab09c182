"""NZS 3101:2006. Most of its constants are from memory, so a rule file can replace each one."""

import math

from rcductility.methods.detailing import common
from rcductility.methods.detailing.facts import HingeFacts
from rcductility.methods.detailing.rule import (
    DUCTILE,
    FROM_MEMORY,
    HIGHER,
    LIMITED,
    NOMINAL,
    ONE_SOURCE,
    Comparison,
    Standard,
    at_least,
    at_most,
)
from rcductility.section.stress_block import StressBlock

STANDARD = Standard("nzs3101", "NZS 3101", ("nominally ductile", "limited ductile", "ductile"))
beam_rule, column_rule, wall_rule = map(STANDARD.rules_for, ("beam", "column", "wall"))
any_rule = STANDARD.rules_for("beam column wall")

# For nominally ductile, limited ductile and ductile hinges; None where the class has no such rule.
CONSTANTS: dict[str, tuple[float | None, float, float]] = {
    "least_fc": (20, 20, 20),
    "most_fc": (100, 70, 70),
    "most_fy": (500, 500, 500),
    "overstrength": (None, 1.35, 1.35),  # On fy.
    "concrete_shear": (None, 0.17, 0.17),  # Of sqrt(fc), in a wall or a loaded column.
    "most_shear_stress": (None, 0.2, 0.2),  # Of fc.
    "beam_least_steel": (0.25, 0.25, 0.25),  # Of sqrt(fc)/fy.
    "beam_most_steel": (None, 0.025, 0.025),
    "beam_neutral_axis": (0.75, 0.75, 0.75),  # Of the balanced one.
    "beam_compression_steel": (None, 0.38, 0.5),
    "beam_spacing_depths": (0.5, 0.25, 0.25),
    "beam_spacing_bars": (16, 10, 6),
    "beam_tie_factor": (None, 96, 96),
    "beam_held_gap": (None, 200, 200),
    "column_axial_load": (0.7225, 0.7, 0.7),
    "column_least_steel": (0.008, 0.008, 0.008),
    "column_most_steel": (40, 18, 18),  # Over fy; and never above 0.08.
    "column_confinement_constant": (1.0, 1.3, 1.3),
    "column_confinement_share": (1.0, 0.7, 1.0),
    "column_confinement_offset": (0.0065, 0.006, 0.006),
    "circle_confinement_offset": (0.0084, 0.0084, 0.0084),
    "column_phi": (0.85, 0.85, 0.85),
    "column_tie_factor": (135, 96, 96),
    "circle_tie_factor": (155, 110, 110),
    "column_spacing_sides": (1 / 3, 0.25, 0.25),
    "column_spacing_bars": (10, 10, 6),
    "column_held_gap": (None, 200, 200),
    "wall_axial_load": (0.255, 0.3, 0.3),
    "wall_bar_size": (1 / 7, 1 / 8, 1 / 10),  # Of the thickness.
    "wall_least_steel": (0.25, 0.25, 0.25),  # Of sqrt(fc)/fy.
    "wall_web_steel": (0.7, 0.7, 0.7),  # Over fy.
    "wall_web_spacing": (450, 450, 450),
    "wall_most_steel": (16, 16, 16),  # Over fy.
    "wall_end_steel": (None, 0.5, 0.5),  # Of sqrt(fc)/fy.
    "wall_tied_steel": (None, 3, 2),  # Over fy.
    "wall_spacing_bars": (None, 10, 6),
    "wall_tie_factor": (None, 96, 96),
    "wall_confinement": (None, 0.175, 0.25),
    "wall_lambda": (None, 1, 2),
}


def k(hinge: HingeFacts, name: str) -> float:
    return hinge.overrides.get((name, hinge.level)) or CONSTANTS[name][hinge.level] or math.nan


def block(hinge: HingeFacts, steel: float = 1.0) -> StressBlock:
    alpha_1 = min(0.85, max(0.75, 0.85 - 0.004 * (hinge.fc - 55)))
    beta_1 = min(0.85, max(0.65, 0.85 - 0.008 * (hinge.fc - 30)))
    return StressBlock(alpha_1 * hinge.fc, beta_1, 0.003, steel)


def tie_strength(hinge: HingeFacts) -> float:
    return min(hinge.cage.ties.fy, 800)


def restraint(hinge: HingeFacts, factor: str) -> Comparison:
    """One leg's area against the bars that rely on it not to buckle."""
    force = hinge.cage.area_on_a_leg * hinge.fy / (k(hinge, factor) * tie_strength(hinge))
    spacing = hinge.hoop_spacing if hinge.cage.ties.legs else 6 * hinge.least_bar
    bar = hinge.cage.largest_bar or hinge.least_bar
    return at_least(hinge.cage.ties.leg_area, force * spacing / bar)


@any_rule("5.2.1", "least concrete strength", "MPa", ONE_SOURCE, constants="least_fc")
def least_concrete(hinge: HingeFacts) -> Comparison:
    return at_least(hinge.fc, k(hinge, "least_fc"))


@any_rule("5.2.1", "most concrete strength", "MPa", ONE_SOURCE, constants="most_fc")
def most_concrete(hinge: HingeFacts) -> Comparison:
    return at_most(hinge.fc, k(hinge, "most_fc"))


@any_rule("5.3.3", "yield strength of the bars", "MPa", ONE_SOURCE, constants="most_fy")
def greatest_steel(hinge: HingeFacts) -> Comparison:
    return at_most(hinge.fy, k(hinge, "most_fy"))


_SHEAR = "overstrength concrete_shear most_shear_stress"


@any_rule("2.6.5, 7.5", "shear at overstrength", "N", FROM_MEMORY, *HIGHER, constants=_SHEAR)
def shear(hinge: HingeFacts) -> Comparison:
    """Simplified: no concrete in a frame's lightly loaded hinge, and a plain term elsewhere."""
    has_concrete = hinge.kind == "wall" or hinge.axial_ratio > 0.1
    concrete = has_concrete * k(hinge, "concrete_shear") * math.sqrt(hinge.fc)
    steel = hinge.stirrup_ratio * min(hinge.stirrups.fy, 500)
    stress = min(concrete + steel, k(hinge, "most_shear_stress") * hinge.fc, 8)
    depth = 0.8 * hinge.depth if hinge.kind == "wall" else hinge.shear_depth
    demand = hinge.hinging_shear(block(hinge, k(hinge, "overstrength")))
    return at_least(stress * hinge.width * depth, demand)


# Beams


@beam_rule("9.3.8.2, 9.4.3.4", "least tension steel", "", FROM_MEMORY, constants="beam_least_steel")
def least_tension_steel(beam: HingeFacts) -> Comparison:
    strength = max(k(beam, "beam_least_steel") * math.sqrt(beam.fc), 1.4)
    return at_least(beam.tension_ratio, strength / beam.least_fy)


@beam_rule("9.3.8.1", "neutral axis depth", "mm", FROM_MEMORY, constants="beam_neutral_axis")
def neutral_axis_depth(beam: HingeFacts) -> Comparison:
    balanced = beam.effective_depth * 0.003 / (0.003 + beam.fy / beam.es)
    return at_most(beam.strength(block(beam)).neutral_axis, k(beam, "beam_neutral_axis") * balanced)


@beam_rule("9.4.3.3", "most tension steel", "", FROM_MEMORY, *HIGHER, constants="beam_most_steel")
def most_tension_steel(beam: HingeFacts) -> Comparison:
    return at_most(
        beam.tension_ratio, min((beam.fc + 10) / (6 * beam.fy), k(beam, "beam_most_steel"))
    )


@beam_rule(
    "9.4.3.4",
    "compression over tension steel",
    "",
    FROM_MEMORY,
    *HIGHER,
    constants="beam_compression_steel",
)
def compression_steel(beam: HingeFacts) -> Comparison | None:
    ratio = beam.compression.area / beam.tension.area
    return at_least(ratio, k(beam, "beam_compression_steel")) if beam.must_reverse else None


_BEAM_SPACING = "beam_spacing_depths beam_spacing_bars"


@beam_rule("9.3.9, 9.4.5", "hoop spacing", "mm", FROM_MEMORY, constants=_BEAM_SPACING)
def beam_hoops(beam: HingeFacts) -> Comparison:
    limits = [k(beam, "beam_spacing_depths") * beam.effective_depth, 600]
    if beam.level != NOMINAL or beam.compression.area:
        limits += [beam.width, k(beam, "beam_spacing_bars") * beam.least_bar]
    return at_most(beam.hoop_spacing, min(limits))


@beam_rule("9.4.5", "area of one leg", "mm2", FROM_MEMORY, *HIGHER, constants="beam_tie_factor")
def beam_restraint(beam: HingeFacts) -> Comparison:
    return restraint(beam, "beam_tie_factor")


@beam_rule("9.4.5", "gap between held bars", "mm", FROM_MEMORY, *HIGHER, constants="beam_held_gap")
def beam_held_bars(beam: HingeFacts) -> Comparison:
    return at_most(beam.cage.face_gap, k(beam, "beam_held_gap"))


# Columns


@column_rule(
    "10.3.4.2, 10.4.4", "N over the squash load", "", ONE_SOURCE, constants="column_axial_load"
)
def column_axial_load(column: HingeFacts) -> Comparison:
    concrete = block(column).stress * (column.area - column.steel_area)
    squash = concrete + column.least_fy * column.steel_area
    return at_most(column.axial_load / squash, k(column, "column_axial_load"))


@column_rule("10.3.8, 10.4.6", "least steel", "", FROM_MEMORY, constants="column_least_steel")
def least_column_steel(column: HingeFacts) -> Comparison:
    return at_least(column.steel_ratio, k(column, "column_least_steel"))


@column_rule("10.3.8, 10.4.6", "most steel", "", FROM_MEMORY, constants="column_most_steel")
def most_column_steel(column: HingeFacts) -> Comparison:
    return at_most(column.steel_ratio, min(0.08, k(column, "column_most_steel") / column.fy))


def confinement_term(column: HingeFacts) -> float:
    """(1.3 - pt m) Q, for the ductile class."""
    steel = min(0.4, column.steel_ratio * column.least_fy / (0.85 * column.fc))
    load = column.axial_ratio / k(column, "column_phi")
    q = min(1.5, column.gross_over_core) * column.fc / tie_strength(column) * load
    return (k(column, "column_confinement_constant") - steel) * q


def _least_confinement(column: HingeFacts, divisor: float, offset: str) -> float:
    required = confinement_term(column) / divisor - k(column, offset)
    return required * k(column, "column_confinement_share")


_CONFINEMENT = "column_phi column_confinement_constant column_confinement_share"


@column_rule(
    "10.3.10.6, 10.4.7.5",
    "amount of hoops",
    "",
    FROM_MEMORY,
    constants=f"{_CONFINEMENT} column_confinement_offset",
)
def column_confinement(column: HingeFacts) -> Comparison | None:
    required = _least_confinement(column, 3.3, "column_confinement_offset")
    return None if column.is_circle else at_least(column.cage.leg_ratio, required)


@column_rule(
    "10.3.10.5, 10.4.7.4",
    "amount of hoops",
    "",
    FROM_MEMORY,
    constants=f"{_CONFINEMENT} circle_confinement_offset",
)
def circle_confinement(column: HingeFacts) -> Comparison | None:
    required = _least_confinement(column, 2.4, "circle_confinement_offset")
    return at_least(column.cage.spiral_ratio, required) if column.is_circle else None


@column_rule(
    "10.3.10.6, 10.4.7.5", "area of one leg", "mm2", FROM_MEMORY, constants="column_tie_factor"
)
def column_restraint(column: HingeFacts) -> Comparison | None:
    return None if column.is_circle else restraint(column, "column_tie_factor")


@column_rule(
    "10.3.10.5, 10.4.7.4", "hoops against buckling", "", FROM_MEMORY, constants="circle_tie_factor"
)
def circle_restraint(column: HingeFacts) -> Comparison | None:
    if not column.is_circle:
        return None
    hoops = k(column, "circle_tie_factor") * column.cage.outer_depth * tie_strength(column)
    return at_least(
        column.cage.spiral_ratio, column.steel_area * column.fy / (hoops * column.least_bar)
    )


_COLUMN_SPACING = "column_spacing_sides column_spacing_bars"


@column_rule("10.3.10, 10.4.7", "hoop spacing", "mm", FROM_MEMORY, constants=_COLUMN_SPACING)
def column_hoops(column: HingeFacts) -> Comparison:
    by_side = k(column, "column_spacing_sides") * column.least_side
    return at_most(
        column.hoop_spacing, min(by_side, k(column, "column_spacing_bars") * column.least_bar)
    )


@column_rule(
    "10.4.7.6", "gap between held bars", "mm", FROM_MEMORY, *HIGHER, constants="column_held_gap"
)
def column_held_bars(column: HingeFacts) -> Comparison | None:
    cage, least = column.cage, k(column, "column_held_gap")
    across = at_most(cage.face_gap, max(column.width / 4, least))
    down = at_most(cage.side_gap, max(column.depth / 4, least))
    return None if column.is_circle else max(across, down, key=lambda found: found.ratio)


# Walls


def neutral_axis(wall: HingeFacts) -> float:
    return wall.strength(block(wall)).neutral_axis


def critical_depth(wall: HingeFacts) -> float:
    """c_c, with the least overstrength that a wall can have: its own over 0.85 Mn."""
    nominal = max(1.0, wall.strength(block(wall)).moment)
    overstrength = wall.strength(block(wall, k(wall, "overstrength"))).moment / (0.85 * nominal)
    return 0.1 * overstrength * wall.depth / k(wall, "wall_lambda")


def needs_ties(wall: HingeFacts) -> bool:
    heavy = wall.web.local_end_ratio > k(wall, "wall_tied_steel") / wall.fy
    return heavy or neutral_axis(wall) > critical_depth(wall)


@wall_rule("11.3.1.6, 11.4.1.1", "N/(Ag fc)", "", ONE_SOURCE, constants="wall_axial_load")
def wall_axial_load(wall: HingeFacts) -> Comparison:
    return at_most(wall.axial_ratio, k(wall, "wall_axial_load"))


wall_rule("11", "layers of bars each way", "", ONE_SOURCE, LIMITED)(common.two_layers)


@wall_rule("11.3.12, 11.4.5", "bar size over thickness", "", ONE_SOURCE, constants="wall_bar_size")
def bar_size(wall: HingeFacts) -> Comparison:
    return at_most(wall.web.bar_over_thickness, k(wall, "wall_bar_size"))


@wall_rule("11.3.12", "least vertical steel", "", ONE_SOURCE, constants="wall_least_steel")
def least_wall_steel(wall: HingeFacts) -> Comparison:
    strength = k(wall, "wall_least_steel") * math.sqrt(wall.fc)
    return at_least(wall.steel_ratio, strength / wall.least_fy)


@wall_rule("11.3.12", "least web steel each way", "", ONE_SOURCE, constants="wall_web_steel")
def least_web_steel(wall: HingeFacts) -> Comparison:
    required = max(0.0014, k(wall, "wall_web_steel") / min(wall.least_fy, wall.stirrups.fy))
    return at_least(min(wall.web.ratio, wall.stirrup_ratio), required)


@wall_rule("11.3.12", "spacing of web bars", "mm", ONE_SOURCE, constants="wall_web_spacing")
def web_spacing(wall: HingeFacts) -> Comparison:
    limit = min(3 * wall.width, k(wall, "wall_web_spacing"))
    return at_most(max(wall.web.spacing, wall.stirrups.spacing), limit)


@wall_rule("11.3.12", "most steel", "", FROM_MEMORY, constants="wall_most_steel")
def most_wall_steel(wall: HingeFacts) -> Comparison:
    return at_most(wall.web.end_zone_ratio, k(wall, "wall_most_steel") / wall.fy)


@wall_rule(
    "11.4.4.2", "steel in the end zone", "", FROM_MEMORY, *HIGHER, constants="wall_end_steel"
)
def end_zone_steel(wall: HingeFacts) -> Comparison:
    strength = k(wall, "wall_end_steel") * math.sqrt(wall.fc)
    return at_least(wall.web.end_zone_ratio, strength / wall.least_fy)


_TIED = "wall_tied_steel wall_lambda"


@wall_rule(
    "11.4.5", "hoop spacing", "mm", FROM_MEMORY, *HIGHER, constants=f"{_TIED} wall_spacing_bars"
)
def end_hoop_spacing(wall: HingeFacts) -> Comparison | None:
    cap = wall.cage.width / 2 if wall.level == DUCTILE else min(300, wall.cage.width)
    limit = min(k(wall, "wall_spacing_bars") * wall.least_bar, cap)
    return at_most(wall.hoop_spacing, limit) if needs_ties(wall) else None


@wall_rule("11.4.5", "area of one leg", "mm2", ONE_SOURCE, *HIGHER, constants="wall_tie_factor")
def end_restraint(wall: HingeFacts) -> Comparison | None:
    return restraint(wall, "wall_tie_factor") if needs_ties(wall) else None


def confining_ratio(wall: HingeFacts, c: float) -> float:
    """Ash/(s h''). The gross area over the core's is taken across the thickness."""
    spread = wall.cage.width / wall.cage.outer_width
    return (
        k(wall, "wall_confinement")
        * spread
        * wall.fc
        / tie_strength(wall)
        * (c / wall.depth - 0.07)
    )


@wall_rule("11.4.5", "amount of hoops", "", ONE_SOURCE, *HIGHER, constants="wall_confinement")
def end_confinement(wall: HingeFacts) -> Comparison | None:
    if (c := neutral_axis(wall)) <= critical_depth(wall):
        return None
    return at_least(wall.cage.leg_ratio, confining_ratio(wall, c))


@wall_rule(
    "11.4.6", "length of the confined end", "mm", FROM_MEMORY, *HIGHER, constants="wall_lambda"
)
def confined_length(wall: HingeFacts) -> Comparison | None:
    if (c := neutral_axis(wall)) <= (critical := critical_depth(wall)):
        return None
    return at_least(wall.cage.depth * wall.has_confined_ends, max(c - 0.7 * critical, c / 2))


common.add_to(STANDARD)
