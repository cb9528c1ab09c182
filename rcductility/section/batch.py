"""Many sections side by side, with members on the last axis of every array."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from rcductility.section import tables
from rcductility.section.arrays import Floats, Indices, column_sums
from rcductility.section.concrete import ConcreteLaw
from rcductility.section.geometry import Polygon, Strips
from rcductility.section.model import Section
from rcductility.section.steel import SteelLaw

BALANCE_TOLERANCE = 1e-7  # of fc Ag


class Forces(NamedTuple):
    """Axial force beyond the load, its rate with strain, and the moment about the centroid."""

    excess: Floats
    stiffness: Floats
    moment: Floats
    bar_stress: Floats


class Batch:
    """The whole outline follows the cover's law; the core adds its own law less the cover's."""

    def __init__(
        self, table: Floats, first_row: Indices, edges: Floats, bars: Floats, members: Floats
    ) -> None:
        self._arrays = table, first_row, edges, bars, members
        self.edge_depth, self.edge_weight = edges[:2]
        self.bar_depth, self.bar_area, *law = bars
        self.steel = SteelLaw(*law)
        self.depth, self.centroid, self.load, self.tolerance = members

    def take(self, members: Indices) -> "Batch":
        table, *by_member = self._arrays
        taken: list[Any] = [array.take(members, axis=-1) for array in by_member]
        return type(self)(table, *taken)

    def concrete_forces(
        self, top_strain: Floats, curvature: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Force, its rate with strain, and its moment about the top face."""
        table, first_row = self._arrays[:2]
        strain = top_strain - curvature * self.edge_depth
        rate, force, moment = tables.look_up(table, first_row, strain)
        # A jump in width integrates once over strain; a circle's jump in slope, twice.
        scale, arms = (curvature, 1) if table.shape[1] == 4 else (curvature * curvature, 2)
        force *= self.edge_weight
        moment = force * self.edge_depth + moment * self.edge_weight * (arms / curvature)
        return (
            column_sums(force) / scale,
            column_sums(rate * self.edge_weight) / scale,
            column_sums(moment) / scale,
        )

    def forces(self, top_strain: Floats, curvature: Floats, plastic_strain: Floats) -> Forces:
        concrete = self.concrete_forces(top_strain, curvature)
        return self.with_bars(concrete, top_strain - curvature * self.bar_depth, plastic_strain)

    def with_bars(
        self, concrete: tuple[Floats, Floats, Floats], bar_strain: Floats, plastic_strain: Floats
    ) -> Forces:
        stress, tangent = self.steel.respond(bar_strain, plastic_strain)
        bar_force = stress * self.bar_area
        force = concrete[0] + column_sums(bar_force)
        stiffness = concrete[1] + column_sums(tangent * self.bar_area)
        moment = force * self.centroid - concrete[2] - column_sums(bar_force * self.bar_depth)
        return Forces(force - self.load, stiffness, moment, stress)


def batch_kind(section: Section) -> tuple[object, ...]:
    """Sections of one kind share a batch, with little padding."""
    if isinstance(section.outline, Polygon):
        corners = sum(map(len, section.outline.rings)) + 4 * len(section.zones)
        return Polygon, type(section.cover_law), corners.bit_length()
    return type(section.outline), type(section.cover_law), (len(section.bars) - 1).bit_length()


def stack_laws(laws: Sequence[ConcreteLaw]) -> ConcreteLaw:
    """One law whose fields are columns, a row a member."""
    return type(laws[0])(*np.array(laws).T[:, :, None].copy())


def stack(sections: Sequence[Section]) -> Batch:
    count = len(sections)
    cover = stack_laws([section.cover_law for section in sections]).stress(tables.SAMPLE_STRAINS)
    core = stack_laws([section.core_law for section in sections]).stress(tables.SAMPLE_STRAINS)
    integrals = 2 if isinstance(sections[0].outline, Strips) else 3
    table = tables.tabulate(np.concatenate([cover, core - cover]), integrals)

    depths, weights, cover_edges, members = [], [], [], []
    for section in sections:
        outline, inside = section.outline, section.core
        if isinstance(outline, Polygon) or isinstance(inside, Polygon):
            raise TypeError("polygons are stacked by stack_polygons")
        depth, weight = outline.edges()
        core_depth, core_weight = inside.edges() if inside else ([], [])
        depths.append(depth + core_depth)
        weights.append(weight + core_weight)
        cover_edges.append(len(depth))
        members.append(figures_of(section))
    width = max(map(len, depths))
    edges = np.array(
        [[row + [0.0] * (width - len(row)) for row in part] for part in (depths, weights)]
    )
    in_core = np.arange(width)[:, None] >= np.array(cover_edges)
    first_row = (np.arange(count) + count * in_core) * tables.INTERVALS
    by_member = (
        edges.transpose(0, 2, 1).copy(),
        padded(*flat_bars(sections)),
        np.array(members).T.copy(),
    )
    return Batch(table, first_row, *by_member)


def figures_of(section: Section) -> tuple[float, float, float, float]:
    tolerance = BALANCE_TOLERANCE * section.cover_law.strength * section.outline.area
    return section.depth, section.centroid, section.axial_load, tolerance


def flat_bars(sections: Sequence[Section]) -> tuple[Floats, Indices]:
    """Depth, area and law of every bar in turn, and how many each section has."""
    counts = np.array([len(section.bars) for section in sections])
    values = chain.from_iterable(
        (depth, area, *law) for section in sections for depth, area, law in section.bars
    )
    return np.fromiter(values, float).reshape(counts.sum(), -1).T, counts


def padded(flat: Floats, counts: Indices, weights: int | slice = 1) -> Floats:
    """Short lists repeat their last item with no weight, so the outer bar is always the last."""
    slot = np.arange(counts.max())[:, None]
    items: Floats = flat.take(np.cumsum(counts) - counts + np.minimum(slot, counts - 1), axis=1)
    items[weights] *= slot < counts
    return items
