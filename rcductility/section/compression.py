"""How a section's compression is shared over its depth."""

import math

import numpy as np

from rcductility.section.geometry import Strips
from rcductility.section.model import Point, Section

_NODES = (np.arange(64) + 0.5) / 64


def compression_within(
    section: Section, state: Point, depth: float, breadth: float = math.inf
) -> float:
    """Force in the compressed bars and concrete within a box at the compression face."""
    reach = min(depth, state.neutral_axis)
    force = sum(
        bar.area * bar.law.loading_stress(state.top_strain - state.curvature * bar.depth)
        for bar in section.bars
        if bar.depth <= reach
    )
    for region, is_core in ((section.outline, False), (section.core, True)):
        for top, bottom, width in region.strips if isinstance(region, Strips) else ():
            if (height := min(bottom, reach) - top) > 0:
                strain = state.top_strain - state.curvature * (top + height * _NODES)
                stress = section.cover_law.stress(strain)
                if is_core:
                    stress = section.core_law.stress(strain) - stress
                force += float(stress.mean()) * height * min(width, breadth)
    return force
