"""What every standard asks of a hinge in its own words, and what no section can show."""

import math

from rcductility.methods.detailing.facts import HingeFacts
from rcductility.methods.detailing.rule import (
    DUCTILE,
    HIGHER,
    ONE_SOURCE,
    OWN,
    TWO_SOURCES,
    Comparison,
    Standard,
    at_least,
    at_most,
)


def bar_gap(hinge: HingeFacts) -> Comparison | None:
    gap, bar = hinge.clear_gap
    return at_least(gap, max(25, bar)) if math.isfinite(gap) else None


def steel_elongation(hinge: HingeFacts) -> Comparison:
    """That of class B bars, the least that EN 1998 allows in a hinge."""
    return at_least(hinge.esu, 0.05)


def old_details(hinge: HingeFacts) -> Comparison | None:
    poor_ties = not (hinge.cage.ties.anchored and hinge.stirrups.anchored)
    count = hinge.lapped + (not hinge.ribbed) + poor_ties
    return at_most(count, 0) if count else None


def bars_at_each_face(beam: HingeFacts) -> Comparison:
    faces = (beam.tension, beam.compression) if beam.reversing else (beam.tension,)
    return at_least(min(face.bars for face in faces), 2)


def beam_axial_load(beam: HingeFacts) -> Comparison | None:
    """Beyond it the standards apply their rules for columns."""
    return at_most(beam.axial_ratio, 0.1) if beam.axial_load > 0 else None


def two_layers(wall: HingeFacts) -> Comparison:
    return at_least(min(wall.web.layers, wall.stirrups.legs), 2)


def add_to(standard: Standard) -> None:
    any_member, beam, wall = map(standard.rules_for, ("beam column wall", "beam", "wall"))
    any_member("ACI 25.2.1", "clear gap between bars", "mm", TWO_SOURCES)(bar_gap)
    any_member("-", "elongation of the bars", "", OWN, *HIGHER)(steel_elongation)
    any_member("-", "laps, plain bars or poor ties in the hinge", "", OWN, *HIGHER)(old_details)
    beam("ACI 18.3.2", "bars at each face", "", TWO_SOURCES)(bars_at_each_face)
    beam("-", "N/(Ag fc), for a beam", "", OWN)(beam_axial_load)
    wall("DF Table 3", "layers of bars each way", "", ONE_SOURCE, DUCTILE)(two_layers)
    any_member.not_checked("-", "hooks, and the length that the hoops run over")
    any_member.not_checked("-", "splices and anchorage of the bars")
    standard.rules_for("beam column").not_checked("-", "joints, and columns stronger than beams")
