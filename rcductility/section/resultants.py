"""What is read off a solved section: its moment about the other axis, and its idealised curve."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcductility.section.geometry import Polygon
from rcductility.section.model import Point, Response, Section

_NODES = (np.arange(48) + 0.5) / 48


def concrete_cross_moment(section: Section, state: Point) -> float:
    """The integral of stress times `across`, taken round the edges. Other shapes have none."""
    total, axis = 0.0, state.neutral_axis
    for region, law in ((section.outline, None), *section.zones):
        rings = region.rings if isinstance(region, Polygon) else ()
        edges = [
            (u, y, (v - u) / (z - y), min(y, axis), min(z, axis))
            for ring in rings
            for (u, y), (v, z) in pairwise((*ring, ring[0]))
            if min(y, z) < axis and abs(z - y) > 1e-6
        ]
        if edges:
            u, y, slope, top, bottom = np.array(edges).T[:, :, None]
            depth = top + (bottom - top) * _NODES
            strain = state.top_strain - state.curvature * depth
            stress = section.cover_law.stress(strain)
            stress = law.stress(strain) - stress if law else stress
            across = u + slope * (depth - y)
            total += float((stress * across * across * (bottom - top)).sum()) / (2 * len(_NODES))
    return total


class Bilinear(NamedTuple):
    moment: float
    yield_curvature: float


def equal_area_bilinear(response: Response, first_yield: Point) -> Bilinear | None:
    """An elastic line through first yield, then level, with the curve's area past that point."""
    start, end = first_yield.curvature, response.ultimate.curvature
    last, moment, area = start, first_yield.moment, 0.0
    for at, reached in zip(*response.steps[:2].tolist(), strict=True):
        if start < at < end:
            area, last, moment = area + (at - last) * (moment + reached) / 2, at, reached
    area += (end - last) * (moment + response.ultimate.moment) / 2
    stiffness = first_yield.moment / start
    room = end**2 - 2 * (area + first_yield.moment * start / 2) / stiffness
    if end <= start or room < 0:
        return None
    return Bilinear(stiffness * (end - math.sqrt(room)), end - math.sqrt(room))
