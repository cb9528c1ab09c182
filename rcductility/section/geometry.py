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
                end = depth if depth < bottom else bottom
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


class Annulus(NamedTuple):
    centre: float
    diameter: float
    inner_diameter: float

    @property
    def _discs(self) -> tuple[Disc, Disc]:
        return Disc(self.centre, self.diameter), Disc(self.centre, self.inner_diameter)

    @property
    def area(self) -> float:
        return self._discs[0].area - self._discs[1].area

    @property
    def first_moment(self) -> float:
        return self.area * self.centre

    @property
    def second_moment(self) -> float:
        return self._discs[0].second_moment - self._discs[1].second_moment

    def above(self, depth: float) -> tuple[float, float]:
        whole, hole = (disc.above(depth) for disc in self._discs)
        return whole[0] - hole[0], whole[1] - hole[1]

    def edges(self) -> tuple[list[float], list[float]]:
        whole, hole = (disc.edges() for disc in self._discs)
        return whole[0] + hole[0], whole[1] + [-kink for kink in hole[1]]


Ring = tuple[tuple[float, float], ...]


class Polygon(NamedTuple):
    """Rings of (across, depth), turning so that the integral of across over depth is the area."""

    rings: tuple[Ring, ...]
    area: float
    first_moment: float

    def above(self, depth: float) -> tuple[float, float]:
        return _integrals(self.rings, depth)[:2]

    @property
    def second_moment(self) -> float:
        return _integrals(self.rings, math.inf)[2]


def polygon_of(rings: tuple[Ring, ...]) -> Polygon:
    return Polygon(rings, *_integrals(rings, math.inf)[:2])


def _integrals(rings: tuple[Ring, ...], depth: float) -> tuple[float, float, float]:
    """Area and its two moments about the top face, above a depth. Simpson's rule is exact here."""
    area = first = second = 0.0
    for ring in rings:
        for (u, y), (v, z) in pairwise((*ring, ring[0])):
            if y != z and min(y, z) < depth:
                slope, a, b = (v - u) / (z - y), min(y, depth), min(z, depth)
                near, far, middle = u + slope * (a - y), u + slope * (b - y), (a + b) / 2
                sixth, sum_ = (b - a) / 6, 2 * (near + far)
                area += sixth * 3 * (near + far)
                first += sixth * (near * a + sum_ * middle + far * b)
                second += sixth * (near * a * a + sum_ * middle * middle + far * b * b)
    return area, first, second


Region = Strips | Disc | Annulus | Polygon
