"""Regions of concrete, as the edges at which their width changes."""

import math
from itertools import pairwise
from typing import NamedTuple

# Sides of the half polygon that stands in for a circle, with the same area.
_SIDES = 16
_ANGLE = math.pi / _SIDES
_SWELL = math.sqrt(_ANGLE / math.sin(_ANGLE))
_VERTICES = [-math.cos(k * _ANGLE) * _SWELL for k in range(_SIDES + 1)]
_SLOPES = [0.0, *(2 / math.tan((k + 0.5) * _ANGLE) for k in range(_SIDES)), 0.0]
_KINKS = [after - before for before, after in pairwise(_SLOPES)]


class Strips(NamedTuple):
    """Strips of constant width, each (top, bottom, width)."""

    strips: tuple[tuple[float, float, float], ...]

    @property
    def area(self) -> float:
        return sum([(bottom - top) * width for top, bottom, width in self.strips])

    @property
    def first_moment(self) -> float:
        return sum([(bottom**2 - top**2) * width / 2 for top, bottom, width in self.strips])

    def above(self, depth: float) -> tuple[float, float]:
        """The area above a depth, and its first moment about the top face."""
        area = moment = 0.0
        for top, bottom, width in self.strips:
            if depth > top:
                end = min(depth, bottom)
                area, moment = area + (end - top) * width, moment + (end**2 - top**2) * width / 2
        return area, moment

    @property
    def second_moment(self) -> float:
        """About the top face."""
        return sum([(bottom**3 - top**3) * width / 3 for top, bottom, width in self.strips])

    def edges(self) -> tuple[list[float], list[float]]:
        """Depths, and the jump in width at each."""
        jumps: dict[float, float] = {}
        for top, bottom, width in self.strips:
            jumps[top] = jumps.get(top, 0.0) + width
            jumps[bottom] = jumps.get(bottom, 0.0) - width
        return list(jumps), list(jumps.values())


class Disc(NamedTuple):
    centre: float
    diameter: float

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def first_moment(self) -> float:
        return self.area * self.centre

    def above(self, depth: float) -> tuple[float, float]:
        radius = self.diameter / 2
        u = min(1.0, max(-1.0, (depth - self.centre) / radius))
        half_chord = math.sqrt(1 - u * u)
        area = radius**2 * (math.acos(-u) + u * half_chord)
        return area, area * self.centre - 2 / 3 * (radius * half_chord) ** 3

    @property
    def second_moment(self) -> float:
        return self.area * (self.diameter**2 / 16 + self.centre**2)

    def edges(self) -> tuple[list[float], list[float]]:
        """Depths, and the jump in the width's slope at each."""
        radius = self.diameter / 2
        return [self.centre + radius * vertex for vertex in _VERTICES], _KINKS


Region = Strips | Disc
