"""EN 1998-1:2004, section 5, with the recommended partial factors and an alpha_cc of 1.

DCL has no rules of its own there, so it takes those of EN 1992-1-1.
"""

import math

from rcductility.methods.detailing import common
from rcductility.methods.detailing.facts import HingeFacts
from rcductility.methods.detailing.rule import (
    FROM_MEMORY,
    HIGHER,
    LEVELS,
    ONE_SOURCE,
    TWO_SOURCES,
    Comparison,
    Standard,
    at_least,
    at_most,
)
from rcductility.methods.en1998_3 import confinement_effectiveness
from rcductility.section.stress_block import StressBlock

STANDARD = Standard("en1998-1", "EN 1998-1", ("DCL", "DCM", "DCH"))
beam_rule, column_rule, wall_rule = map(STANDARD.rules_for, ("beam", "column", "wall"))

DCL, DCM, DCH = LEVELS
GAMMA_C, GAMMA_S = 1.5, 1.15


def f_cd(hinge: HingeFacts) -> float:
    return hinge.fc / GAMMA_C


def f_ctm(hinge: HingeFacts) -> float:
    """Above C50 this is more than the standard's, which only tightens the rules that use it."""
    return 0.3 * math.pow(hinge.fc, 2 / 3)


def eps_yd(hinge: HingeFacts) -> float:
    return hinge.fy / GAMMA_S / hinge.es


def nu_d(hinge: HingeFacts) -> float:
    return hinge.axial_ratio * GAMMA_C


def block(hinge: HingeFacts) -> StressBlock:
    over = max(0.0, min(hinge.fc, 90) - 50)
    return StressBlock((1 - over / 200) * f_cd(hinge), 0.8 - over / 400, 0.0035, 1 / GAMMA_S)


def shear_strength(hinge: HingeFacts, flattest: float = 2.5, struts: float = 1.0) -> float:
    """EN 1992-1-1's truss, at its best angle from cot(theta) = 1 to `flattest`."""
    arm = 0.8 * hinge.depth if hinge.kind == "wall" else 0.9 * hinge.shear_depth
    steel = (
        hinge.stirrup_ratio * hinge.stirrups.fy / GAMMA_S * (math.pi / 4 if hinge.is_circle else 1)
    )
    concrete = struts * 0.6 * (1 - hinge.fc / 250) * f_cd(hinge)
    cot = min(flattest, math.sqrt(max(1.0, concrete / steel - 1))) if steel else 1.0
    return min(steel * cot, concrete / (cot + 1 / cot)) * hinge.width * arm


def capacity_shear(hinge: HingeFacts, gamma_rd: float) -> float:
    gravity = hinge.design.get("gravity_shear") or 0.0
    return gamma_rd * (hinge.hinging_shear(block(hinge)) - gravity) + gravity


def omega_wd(hinge: HingeFacts) -> float:
    cage, ties = hinge.cage, hinge.cage.ties
    legs = ties.legs / cage.core_width + ties.cross_legs / cage.core_depth
    return legs * ties.leg_area / ties.spacing * ties.fy / GAMMA_S / f_cd(hinge)


def alpha(hinge: HingeFacts) -> float:
    cage, spacing = hinge.cage, hinge.hoop_spacing
    if hinge.is_circle:
        return max(0.0, 1 - spacing / (2 * cage.core_depth)) ** (1 if cage.ties.spiral else 2)
    return confinement_effectiveness(spacing, cage.core_width, cage.core_depth, cage.gap_squares)


def confinement_for(hinge: HingeFacts, force: float) -> Comparison:
    """Eqs. 5.15 and 5.20. `force` is nu_d, plus omega_v in a wall."""
    demand = 30 * hinge.needs("curvature_ductility") * force * eps_yd(hinge)
    required = demand * hinge.cage.width / hinge.cage.core_width - 0.035
    return at_least(alpha(hinge) * omega_wd(hinge), required)


# Beams


@beam_rule("EN 1992, 9.2.1.1", "least tension steel", "", FROM_MEMORY, DCL)
@beam_rule("Eq. 5.12", "least tension steel", "", TWO_SOURCES, DCM)
@beam_rule("Eq. 5.12", "least tension steel", "", ONE_SOURCE, DCH)
def least_tension_steel(beam: HingeFacts) -> Comparison:
    share = 0.26 if beam.level == DCL else 0.5
    return at_least(beam.tension_ratio, max(0.0013, share * f_ctm(beam) / beam.least_fy))


@beam_rule("EN 1992, 5.6.3", "neutral axis over d", "", FROM_MEMORY, DCL)
def neutral_axis_depth(beam: HingeFacts) -> Comparison:
    share = beam.strength(block(beam)).neutral_axis / beam.effective_depth
    return at_most(share, 0.45 if beam.fc < 55 else 0.35)


@beam_rule("EN 1992, 9.2.2", "stirrup spacing", "mm", FROM_MEMORY, DCL)
def stirrup_spacing(beam: HingeFacts) -> Comparison:
    return at_most(beam.hoop_spacing, 0.75 * beam.effective_depth)


@beam_rule("5.1.2", "nu_d, for a beam", "", ONE_SOURCE, *HIGHER)
def beam_axial_load(beam: HingeFacts) -> Comparison | None:
    return at_most(nu_d(beam), 0.1) if beam.axial_load > 0 else None


@beam_rule("Eq. 5.11", "most tension steel", "", TWO_SOURCES, DCM)
@beam_rule("Eq. 5.11", "most tension steel", "", ONE_SOURCE, DCH)
def most_tension_steel(beam: HingeFacts) -> Comparison:
    steel = beam.needs("curvature_ductility") * eps_yd(beam) * beam.fy / GAMMA_S
    return at_most(beam.tension_ratio, beam.compression_ratio + 0.0018 * f_cd(beam) / steel)


@beam_rule("5.4.3.1.2", "compression over tension steel", "", TWO_SOURCES, DCM)
@beam_rule("5.5.3.1.3", "compression over tension steel", "", ONE_SOURCE, DCH)
def compression_steel(beam: HingeFacts) -> Comparison:
    return at_least(beam.compression.area / beam.tension.area, 0.5)


@beam_rule("5.5.3.1.3", "steel at each face", "mm2", ONE_SOURCE, DCH)
def two_bars_of_14(beam: HingeFacts) -> Comparison:
    return at_least(min(beam.tension.area, beam.compression.area), 2 * math.pi * 7**2)


@beam_rule("Eq. 5.13", "hoop spacing", "mm", TWO_SOURCES, DCM)
@beam_rule("5.5.3.1.3", "hoop spacing", "mm", ONE_SOURCE, DCH)
def beam_hoops(beam: HingeFacts) -> Comparison:
    cap, bars = (225, 8) if beam.level == DCM else (175, 6)
    hoop = 24 * beam.cage.ties.diameter or math.inf
    return at_most(beam.hoop_spacing, min(beam.depth / 4, hoop, cap, bars * beam.least_bar))


@beam_rule("5.4.3.1.2", "hoop diameter", "mm", TWO_SOURCES, *HIGHER)
def beam_hoop_size(beam: HingeFacts) -> Comparison:
    return at_least(beam.cage.ties.diameter, 6)


@beam_rule("5.4.2.2", "capacity shear", "N", TWO_SOURCES, DCM)
@beam_rule("5.5.2.1", "capacity shear", "N", FROM_MEMORY, DCH)
def beam_shear(beam: HingeFacts) -> Comparison:
    gamma_rd, flattest = (1.0, 2.5) if beam.level == DCM else (1.2, 1.0)
    return at_least(shear_strength(beam, flattest), capacity_shear(beam, gamma_rd))


# Columns


@column_rule("5.4.3.2.1", "nu_d", "", TWO_SOURCES, DCM)
@column_rule("5.5.3.2.1", "nu_d", "", ONE_SOURCE, DCH)
def column_axial_load(column: HingeFacts) -> Comparison:
    return at_most(nu_d(column), 0.65 if column.level == DCM else 0.55)


@column_rule("EN 1992, 9.5.2", "least steel", "", FROM_MEMORY, DCL)
@column_rule("5.4.3.2.2", "least steel", "", ONE_SOURCE, DCM)
@column_rule("5.5.3.2.2", "least steel", "", FROM_MEMORY, DCH)
def least_column_steel(column: HingeFacts) -> Comparison:
    for_load = 0.1 * column.axial_load * GAMMA_S / (column.least_fy * column.area)
    return at_least(column.steel_ratio, max(0.002, for_load) if column.level == DCL else 0.01)


@column_rule("EN 1992, 9.5.2", "most steel", "", FROM_MEMORY, DCL)
@column_rule("5.4.3.2.2", "most steel", "", ONE_SOURCE, DCM)
@column_rule("5.5.3.2.2", "most steel", "", FROM_MEMORY, DCH)
def most_column_steel(column: HingeFacts) -> Comparison:
    return at_most(column.steel_ratio, 0.04)


@column_rule("5.4.3.2.2", "bars on each side", "", ONE_SOURCE, DCM)
@column_rule("5.5.3.2.2", "bars on each side", "", FROM_MEMORY, DCH)
def middle_bars(column: HingeFacts) -> Comparison | None:
    return None if column.is_circle else at_least(column.cage.bars_on_a_side, 3)


@column_rule("5.5.1.2.2", "least side", "mm", FROM_MEMORY, DCH)
def column_size(column: HingeFacts) -> Comparison:
    return at_least(column.least_side, 250)


@column_rule("EN 1992, 9.5.3", "hoop spacing", "mm", FROM_MEMORY, DCL)
def tie_spacing(column: HingeFacts) -> Comparison:
    return at_most(column.hoop_spacing, 0.6 * min(20 * column.least_bar, column.least_side, 400))


@column_rule("Eq. 5.18", "hoop spacing", "mm", TWO_SOURCES, DCM)
@column_rule("5.5.3.2.2", "hoop spacing", "mm", FROM_MEMORY, DCH)
@wall_rule("5.4.3.4.2", "hoop spacing", "mm", ONE_SOURCE, DCM)
@wall_rule("5.5.3.4.5", "hoop spacing", "mm", FROM_MEMORY, DCH)
def hoop_spacing(hinge: HingeFacts) -> Comparison:
    share, cap, bars = (2, 175, 8) if hinge.level == DCM else (3, 125, 6)
    core = min(hinge.cage.core_width, hinge.cage.core_depth)
    return at_most(hinge.hoop_spacing, min(core / share, cap, bars * hinge.least_bar))


@column_rule("5.4.3.2.2", "gap between held bars", "mm", TWO_SOURCES, DCM)
@column_rule("5.5.3.2.2", "gap between held bars", "mm", FROM_MEMORY, DCH)
@wall_rule("5.4.3.4.2", "gap between held bars", "mm", ONE_SOURCE, DCM)
@wall_rule("5.5.3.4.5", "gap between held bars", "mm", FROM_MEMORY, DCH)
def held_bars(hinge: HingeFacts) -> Comparison | None:
    return (
        None
        if hinge.is_circle
        else at_most(hinge.cage.held_gap, 200 if hinge.level == DCM else 150)
    )


@column_rule("EN 1992, 9.5.3", "hoop diameter", "mm", TWO_SOURCES, DCL, DCM)
@column_rule("5.5.3.2.2", "hoop diameter", "mm", FROM_MEMORY, DCH)
def column_hoop_size(column: HingeFacts) -> Comparison:
    ties, bar = column.cage.ties, column.cage.largest_bar
    for_dch = 0.4 * bar * math.sqrt(column.fy / ties.fy) if column.level == DCH else 0
    return at_least(ties.diameter, max(6, bar / 4, for_dch))


@column_rule("Eq. 5.15", "amount of hoops, alpha omega_wd", "", TWO_SOURCES, DCM)
@column_rule("Eq. 5.15", "amount of hoops, alpha omega_wd", "", FROM_MEMORY, DCH)
def column_confinement(column: HingeFacts) -> Comparison | None:
    return None if column.is_circle else confinement_for(column, nu_d(column))


@column_rule("Eq. 5.15", "amount of hoops, alpha omega_wd", "", FROM_MEMORY, *HIGHER)
def circle_confinement(column: HingeFacts) -> Comparison | None:
    """Apart, since a circle's alpha is from memory."""
    return confinement_for(column, nu_d(column)) if column.is_circle else None


@column_rule("5.4.3.2.2", "least omega_wd", "", ONE_SOURCE, DCM)
@column_rule("5.5.3.2.2", "least omega_wd", "", FROM_MEMORY, DCH)
@wall_rule("5.4.3.4.2", "least omega_wd", "", TWO_SOURCES, DCM)
@wall_rule("5.5.3.4.5", "least omega_wd", "", ONE_SOURCE, DCH)
def least_confinement(hinge: HingeFacts) -> Comparison:
    """Every hinge is taken to be at the base."""
    return at_least(omega_wd(hinge), 0.08 if hinge.level == DCM else 0.12)


@column_rule("5.4.2.3", "capacity shear", "N", ONE_SOURCE, DCM)
@column_rule("5.5.2.2", "capacity shear", "N", ONE_SOURCE, DCH)
def column_shear(column: HingeFacts) -> Comparison:
    return at_least(
        shear_strength(column), capacity_shear(column, 1.1 if column.level == DCM else 1.3)
    )


# Walls


def wall_force(wall: HingeFacts) -> float:
    """nu_d + omega_v, on the wall's length times the width of its end."""
    web_bars = wall.web.ratio * wall.width * max(0.0, wall.depth - 2 * wall.cage.depth)
    force = wall.axial_load + web_bars * wall.fy / GAMMA_S
    return force / (wall.depth * wall.cage.width * f_cd(wall))


@wall_rule("EN 1992, 9.6", "least web steel", "", FROM_MEMORY)
def web_steel(wall: HingeFacts) -> Comparison:
    vertical, horizontal = at_least(wall.web.ratio, 0.002), at_least(wall.stirrup_ratio, 0.001)
    return max(vertical, horizontal, key=lambda found: found.ratio)


@wall_rule("5.4.3.4.1", "nu_d", "", ONE_SOURCE, DCM)
@wall_rule("5.5.3.4.1", "nu_d", "", FROM_MEMORY, DCH)
def wall_axial_load(wall: HingeFacts) -> Comparison:
    return at_most(nu_d(wall), 0.40 if wall.level == DCM else 0.35)


@wall_rule("5.4.1.2.3", "thickness of the web", "mm", ONE_SOURCE, *HIGHER)
def web_thickness(wall: HingeFacts) -> Comparison:
    return at_least(wall.width, max(150, (wall.design.get("storey_height") or 0) / 20))


@wall_rule("5.4.3.4.2", "thickness of the end", "mm", ONE_SOURCE, *HIGHER)
def end_thickness(wall: HingeFacts) -> Comparison:
    return at_least(wall.cage.width, 200)


@wall_rule("5.4.3.4.2", "width for the storey", "mm", ONE_SOURCE, *HIGHER, optional=True)
def end_stability(wall: HingeFacts) -> Comparison:
    is_long = wall.cage.depth > max(2 * wall.cage.width, 0.2 * wall.depth)
    return at_least(wall.cage.width, wall.needs("storey_height") / (10 if is_long else 15))


@wall_rule("5.4.3.4.2", "least length of the end", "mm", TWO_SOURCES, *HIGHER)
def least_end_length(wall: HingeFacts) -> Comparison:
    provided = wall.cage.depth * wall.has_confined_ends
    return at_least(provided, max(0.15 * wall.depth, 1.5 * wall.width))


@wall_rule("5.4.3.4.2", "steel in the end", "", TWO_SOURCES, *HIGHER)
def end_steel(wall: HingeFacts) -> Comparison:
    return at_least(wall.cage.steel_area / (wall.cage.width * wall.cage.depth), 0.005)


@wall_rule("Eq. 5.20", "amount of hoops, alpha omega_wd", "", TWO_SOURCES, *HIGHER)
def wall_confinement(wall: HingeFacts) -> Comparison:
    return confinement_for(wall, wall_force(wall))


@wall_rule("Eq. 5.21", "length of the confined end", "mm", TWO_SOURCES, *HIGHER)
def confined_length(wall: HingeFacts) -> Comparison:
    """With the hoops that Eq. 5.20 requires, so that heavier ones never call for a longer end."""
    x_u = wall_force(wall) * wall.depth * wall.cage.width / wall.cage.core_width
    crushing = 0.0035 + 0.1 * confinement_for(wall, wall_force(wall)).required
    return at_least(wall.cage.core_depth * wall.has_confined_ends, x_u * (1 - 0.0035 / crushing))


@wall_rule("5.4.2.4, 5.5.2.4", "magnified shear", "N", FROM_MEMORY, *HIGHER)
def wall_shear(wall: HingeFacts) -> Comparison:
    """The least magnification, 1.5. DCH keeps 40% of the struts' strength."""
    strength = shear_strength(wall) if wall.level == DCM else shear_strength(wall, 1.0, 0.4)
    return at_least(strength, 1.5 * wall.hinging_shear(block(wall)))


common.add_to(STANDARD)
