"""The elastic section: uncracked, and cracked as in working-stress theory."""

import numpy as np

from rcductility.section.model import Section

_LAYERS = 1000


def elastic_yield_moment(section: Section, modular_ratio: float) -> float | None:
    """The moment at which the outer bar reaches fy; None if the load is a tension too great."""
    y = (np.arange(_LAYERS) + 0.5) * section.depth / _LAYERS
    thickness = section.depth / _LAYERS
    above = [section.outline.above(layer * thickness)[0] for layer in range(_LAYERS + 1)]
    width = np.diff(above) / thickness
    bar_y, bar_area = np.array([bar[:2] for bar in section.bars]).T
    outer = section.bars[-1]

    def resultants(axis: float) -> tuple[float, float]:
        slope = outer.law.fy / (outer.depth - axis)
        concrete = slope * np.maximum(axis - y, 0) / modular_ratio * width * section.depth / _LAYERS
        bars = slope * (axis - bar_y) * bar_area
        moment = concrete @ (section.centroid - y) + bars @ (section.centroid - bar_y)
        return float(concrete.sum() + bars.sum()), float(moment)

    low, high = -100 * section.depth, outer.depth
    if resultants(low)[0] > section.axial_load:
        return None
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if resultants(middle)[0] < section.axial_load else (low, middle)
    return resultants(low)[1]


def gross_inertia(section: Section) -> float:
    """Of the concrete alone, about its centroid."""
    return section.outline.second_moment - section.outline.area * section.centroid**2
