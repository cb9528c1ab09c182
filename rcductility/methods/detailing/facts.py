"""What a detailing rule may know of a hinge, bent one way. Units are N, mm and MPa."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from rcductility.section.stress_block import Strength, StressBlock


class Lacks(Exception):
    """A rule needs a field that the spec does not give."""


class Ties(NamedTuple):
    """With the defaults, there are none."""

    diameter: float = 0.0
    spacing: float = math.inf
    fy: float = 420.0
    legs: float = 0.0
    cross_legs: float = 0.0
    spiral: bool = False
    anchored: bool = True

    @property
    def leg_area(self) -> float:
        return math.pi * self.diameter**2 / 4


class CageFacts(NamedTuple):
    """A column's or beam's hoops and the bars in them, or those of a wall's compressed end."""

    ties: Ties
    width: float  # Of the concrete round it.
    depth: float
    core_width: float  # To the hoops' centreline.
    core_depth: float
    face_gap: float  # The widest between held bars, across the top or the bottom.
    side_gap: float
    gap_squares: float
    bars: int
    held_bars: int
    bars_on_a_side: int  # On the side that has fewest.
    area_on_a_leg: float  # Of the bars that rely on one leg.
    steel_area: float
    least_bar: float
    largest_bar: float

    @property
    def held_gap(self) -> float:
        return max(self.face_gap, self.side_gap)

    @property
    def outer_width(self) -> float:
        return self.core_width + self.ties.diameter

    @property
    def outer_depth(self) -> float:
        return self.core_depth + self.ties.diameter

    @property
    def leg_ratio(self) -> float:
        """Ash/(s bc) in the weaker direction, with the core to the outside of the hoops."""
        ties = self.ties
        legs = min(ties.legs / self.outer_width, ties.cross_legs / self.outer_depth)
        return legs * ties.leg_area / ties.spacing

    @property
    def spiral_ratio(self) -> float:
        """rho_s of a circle, with the core to the outside of the hoops."""
        ties = self.ties
        return 4 * ties.leg_area * self.core_depth / (self.outer_depth**2 * ties.spacing)


class Web(NamedTuple):
    """A wall's vertical bars. The end zone is the outer 0.15 of its length."""

    ratio: float
    spacing: float
    layers: int
    end_zone_ratio: float
    local_end_ratio: float  # Over the concrete that the end bars themselves lie in.
    bar_over_thickness: float


class Face(NamedTuple):
    area: float
    bars: int


class HingeFacts(NamedTuple):
    """`level` is the class being tested: 0, 1 or 2. `design` is the spec's block of that name."""

    kind: str
    is_circle: bool
    width: float  # Of the web.
    depth: float
    effective_depth: float
    area: float
    steel_area: float
    fc: float
    fy: float  # The greatest, for limits that it tightens.
    least_fy: float
    es: float
    esu: float
    axial_load: float
    shear_span: float | None
    tension: Face
    compression: Face
    stirrups: Ties  # What carries shear: the hoops, or a wall's horizontal bars.
    cage: CageFacts
    has_confined_ends: bool
    web: Web
    clear_gap: tuple[float, float]  # The tightest between bars, and those bars' diameter.
    reversing: bool
    at_support: bool
    lapped: bool
    ribbed: bool
    us_units: bool
    design: Mapping[str, float | None]
    strength: Callable[[StressBlock], Strength]
    reverse_strength: Callable[[StressBlock], Strength]
    overrides: Mapping[tuple[str, int], float]  # A rule file's constants, by name and class.
    level: int = 2

    def needs(self, field: str) -> float:
        if (value := self.design.get(field)) is None:
            raise Lacks(f"design.{field}")
        return value

    @property
    def span(self) -> float:
        if self.shear_span is None:
            raise Lacks("shear_span")
        return self.shear_span

    @property
    def least_side(self) -> float:
        return min(self.width, self.depth)

    @property
    def hoop_spacing(self) -> float:
        return self.cage.ties.spacing

    @property
    def least_bar(self) -> float:
        if not self.cage.least_bar:
            raise Lacks("the diameter of the bars")
        return self.cage.least_bar

    @property
    def axial_ratio(self) -> float:
        return self.axial_load / (self.area * self.fc)

    @property
    def steel_ratio(self) -> float:
        return self.steel_area / self.area

    @property
    def tension_ratio(self) -> float:
        return self.tension.area / (self.width * self.effective_depth)

    @property
    def compression_ratio(self) -> float:
        return self.compression.area / (self.width * self.effective_depth)

    @property
    def stirrup_ratio(self) -> float:
        """Av/(b s)."""
        return self.stirrups.legs * self.stirrups.leg_area / (self.width * self.stirrups.spacing)

    @property
    def gross_over_core(self) -> float:
        """With the core to the outside of the hoops."""
        cage, gross = self.cage, self.area if self.kind == "column" else 0.0
        core = cage.outer_width * cage.outer_depth * (math.pi / 4 if self.is_circle else 1)
        return (gross or cage.width * cage.depth) / core

    @property
    def shear_depth(self) -> float:
        return 0.8 * self.depth if self.is_circle else self.effective_depth

    @property
    def must_reverse(self) -> bool:
        """Only a one-way hinge in the span is spared the rules on compression steel."""
        return self.reversing or self.at_support

    def hinging_shear(self, block: StressBlock) -> float:
        """The shear when the hinge reaches its strength by this block.

        With a clear span it is the standards' sum for two hinges, plus gravity.
        """
        moment, gravity = self.strength(block).moment, self.design.get("gravity_shear") or 0.0
        if (clear_span := self.design.get("clear_span")) and self.kind != "wall":
            # A clear span that is at odds with a short shear span must not hide its shear.
            length = min(clear_span, 3 * (self.shear_span or math.inf))
            sway = (moment + self.reverse_strength(block).moment) / length
        else:
            sway = moment / self.span
        return max(sway + gravity, self.design.get("shear") or 0.0)
