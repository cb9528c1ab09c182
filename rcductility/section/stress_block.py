"""A section's strength by a standard's rectangular stress block, which ignores confinement."""

from functools import lru_cache
from typing import NamedTuple

from rcductility.section.geometry import Region
from rcductility.section.model import Bar

_TOLERANCE = 1e-7


class StressBlock(NamedTuple):
    """`stress` acts over `depth_share` of the compression zone. Bars yield at `steel` times fy.

    `name` is the subscript of the moment that it gives.
    """

    stress: float
    depth_share: float
    strain: float
    steel: float = 1.0
    name: str = "n"


class Strength(NamedTuple):
    moment: float
    neutral_axis: float
    bar_strain: float


@lru_cache(maxsize=512)  # Members that differ only in their hoops have one strength.
def block_strength(
    outline: Region, depth: float, bars: tuple[Bar, ...], axial_load: float, block: StressBlock
) -> Strength:
    """A load that the block cannot balance leaves no moment. The outer bar comes last."""
    stress, share, strain, steel = map(float, block[:4])
    gross_area = outline.area
    centroid = outline.first_moment / gross_area
    rows = [(y, area, area * law.modulus * strain, area * law.fy * steel) for y, area, law in bars]

    def forces(c: float) -> tuple[float, float]:
        reach = share * c
        area, first_moment = outline.above(reach)
        force, moment = stress * area, stress * (area * centroid - first_moment)
        # Comparisons, since min and max would take most of the time.
        for y, bar_area, stiffness, limit in rows:
            bar_force = stiffness * (1 - y / c)
            if bar_force < -limit:
                bar_force = -limit
            elif bar_force > limit:
                bar_force = limit
            # A bar displaces the block's concrete, by degrees so that the force has no step.
            inside = (reach - y) / 20 + 0.5
            if inside > 0:
                bar_force -= stress * bar_area * (inside if inside < 1 else 1.0)
            force += bar_force
            moment += bar_force * (centroid - y)
        return force - axial_load, moment

    low, high = 1e-4 * depth, 10 * depth
    below, above = forces(low)[0], forces(high)[0]
    if below >= 0 or above <= 0:
        return Strength(0.0, low if below >= 0 else depth, 0.0)
    c, side, scale = 0.25 * depth, 0, _TOLERANCE * stress * gross_area
    for _ in range(200):
        excess, moment = forces(c)
        if abs(excess) <= scale:
            break
        # The Illinois method.
        if excess < 0:
            low, below, above, side = c, excess, above / 2 if side < 0 else above, -1
        else:
            high, above, below, side = c, excess, below / 2 if side > 0 else below, 1
        c = low + (high - low) * below / (below - above)
    return Strength(max(0.0, moment), c, strain * (bars[-1].depth / c - 1))
