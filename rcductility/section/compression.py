"""How a section's compression is shared over its depth."""

import numpy as np

from rcductility.section.geometry import Strips
from rcductility.section.model import Point, Section

_NODES = (np.arange(64) + 0.5) / 64


def compression_within(section: Section, state: Point, depth: float) -> float:
    """Force in the concrete and compressed bars between the compression face and `depth`."""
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
                force += float(stress.mean()) * height * width
    return force
