"""Places a section's bars and cages in the plane, and gives its layout from any direction."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from rcductility.spec import cages, outlines, placing
from rcductility.spec.cages import Cage
from rcductility.spec.fields import Point
from rcductility.spec.layout import Band, Layout, Ring, View, chords, in_order, is_by_depth, lay_out
from rcductility.spec.outlines import Frame
from rcductility.spec.parts import BarRow, Boundary, Hoops, Outline, Zone

# Shear is taken by the thinnest cut among these shares of the depth.
_STATIONS = (0.2037, 0.3037, 0.4037, 0.4963, 0.5963, 0.6963, 0.7963)
_KEPT_LAYOUTS = 80
_ASSUMED_COVER = 25.0
_UPRIGHT_SHAPES = "rectangle", "circle", "tee", "flanged"
_FLANGE_LENGTH = 3  # Thicknesses. Anything shorter is only a thickened end, as on a barbell.


class Parts(NamedTuple):
    """What a plan is made from. `hoop_size` is that which the bars lie inside."""

    outline: Outline
    rows: tuple[BarRow, ...]
    is_wall: bool
    hoop_size: float
    hoops: Hoops | None
    boundary: Boundary | None
    zones: tuple[Zone, ...]
    has_given_pressure: bool


class Plan:
    """Nothing else places a bar or a cage, so no two directions or ways of typing can disagree."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.radius = (parts.outline.diameter or 0.0) / 2
        self._layouts: dict[float, Layout] = {}

    @cached_property
    def rings(self) -> tuple[Ring, ...]:
        return () if self.radius else outlines.rings_of(self.parts.outline)

    @cached_property
    def centre(self) -> Point:
        return outlines.centroid(self.rings) if self.rings else (self.radius, self.radius)

    @cached_property
    def area(self) -> float:
        return sum(map(outlines.signed_area, self.rings))

    def frame(self, angle: float) -> Frame:
        if self.rings:
            return Frame(angle, self.centre, self.rings[0])
        r, turn = self.radius, math.radians(angle)
        ends = [(r + k * r * math.sin(turn), r + k * r * math.cos(turn)) for k in (1, -1)]
        return Frame(angle, self.centre, ends)

    def _seen(self, frame: Frame) -> tuple[Ring, ...]:
        return tuple(map(frame.ring, self.rings))

    def _bare(self, angle: float) -> Layout:
        """The concrete alone."""
        if self.radius or (angle == 0 and self.parts.outline.shape in _UPRIGHT_SHAPES):
            return lay_out(self.parts.outline, (), 0.0)
        frame = self.frame(angle)
        bands = outlines.bands_of(self._seen(frame))
        return Layout(frame.depth, min((b.width for b in bands), default=frame.depth), bands, ())

    @cached_property
    def axes(self) -> float:
        """The angle of the normal to the first edge, from -45 to 45 if it lies along x or y."""
        normal = (cages.bearing(*self.rings[0][:2]) - 90) % 360 if self.rings else 0.0
        return 0.0 if abs((normal + 45) % 90 - 45) < 1e-6 else normal

    @cached_property
    def upright(self) -> float | None:
        """The angle at which it is a rectangle, tee or I, if there is one."""
        if self.parts.outline.shape in _UPRIGHT_SHAPES:
            return 0.0 if self.rings else None
        stacks = [(a % 360, b) for a in (self.axes, self.axes + 90) if (b := self._bare(a).bands)]
        if self.parts.is_wall and self.parts.outline.shape == "polygon":
            # A wall's own plane is along its web, which is longer than it is thick.
            stacks = [(a, b) for a, b in stacks if b[-1].bottom >= min(band.width for band in b)]
        return stacks[0][0] if stacks else None

    @cached_property
    def has_flanges(self) -> bool:
        """Whether, as a wall, it has a leg that resists bending out of its web's plane."""
        if self.upright is None:
            return bool(self.rings)
        upright = self._bare(self.upright)
        flanges = (band for band in upright.bands if band.width > upright.width)
        return any(band.width > _FLANGE_LENGTH * (band.bottom - band.top) for band in flanges)

    @cached_property
    def _rows_by_depth(self) -> list[BarRow | None]:
        """None for a row that coordinates place, or that follows an outline with inner corners."""
        is_plain = self.radius or len(self._bare(0).bands) == 1
        return [
            row if is_by_depth(row) and (is_plain or row.at not in ("perimeter", "inner")) else None
            for row in self.parts.rows
        ]

    @cached_property
    def has_only_depths(self) -> bool:
        """An upright rectangle, tee, I or circle, whose bars are all given by depth."""
        is_upright = self.radius or (self.upright == 0 and not self.parts.zones)
        return bool(is_upright) and all(self._rows_by_depth)

    @cached_property
    def depths(self) -> Layout:
        """The rows that are given by depth, before they are spread across the width."""
        outline, bare = self.parts.outline, self._bare(0)
        if outline.shape not in _UPRIGHT_SHAPES:
            outline = outline.model_copy(update={"depth": bare.depth, "width": bare.width})
        levels = lay_out(outline, self._rows_by_depth, self.parts.hoop_size).levels
        return bare._replace(levels=levels)

    @cached_property
    def bars(self) -> list[placing.PlacedBar]:
        outline, rows, is_wall, hoop, _, boundary, *_ = self.parts
        frame, depths = self.frame(0), self.depths
        cover = outline.cover if outline.side_cover is None else outline.side_cover
        inset = (_ASSUMED_COVER if cover is None else cover) + hoop
        inside_hoops: Sequence[Band] = [Band(0.0, depths.depth, depths.width - 2 * inset)]
        if is_wall:
            inside_hoops = (
                cages.end_bands(depths, boundary, inset) if boundary and depths.bands else ()
            )
        rings = self.rings if depths.bands else self._seen(frame)
        bars = placing.by_depth(depths, inside_hoops, inset, frame, rings)
        for index, row in enumerate(rows):
            if self._rows_by_depth[index] is None:
                bars += placing.by_place(row, index, self.rings, outline.cover, hoop)
        return bars

    @property
    def _cage_hoops(self) -> Hoops | None:
        """A wall's `hoops` are its horizontal bars, which confine nothing."""
        if self.parts.boundary:
            return self.parts.boundary.hoops
        return None if self.parts.is_wall else self.parts.hoops

    def _cores(self, upright: Layout) -> tuple[Band, ...]:
        size = hoops.diameter if (hoops := self._cage_hoops) else 0.0
        return cages.core_bands(upright, self.parts.outline, size, self.parts.boundary)

    @cached_property
    def cages(self) -> list[Cage]:
        outline, _, _, _, _, boundary, zones, given = self.parts
        cover, hoops, placed = outline.cover or 0.0, self._cage_hoops, list[Cage]()
        is_whole = not (boundary or zones) and bool(hoops or given)
        if self.upright is not None and (boundary or is_whole):
            cores = self._cores(self._bare(self.upright))
            placed = cages.of_bands(cores, self.frame(self.upright), self.upright, hoops)
        elif boundary:
            placed = cages.at_free_ends(self.rings, cover, boundary)
        elif is_whole and self.rings and (given or outlines.is_convex(self.rings)):
            placed = cages.within(self.rings, cover, hoops)
        placed += [cages.of_zone(self.rings, cover, z, ("zones", n)) for n, z in enumerate(zones)]
        if placed[1:] and (zones or self.upright is None):
            cages.refuse_overlaps(placed)
        return placed

    def turn_of(self, angle: float) -> float | None:
        """From upright, if bands and the spec's own hoops describe the section there."""
        if self.upright is None or self.parts.zones:
            return None
        return round(angle - self.upright, 4) % 360

    @cached_property
    def has_two_axes(self) -> bool:
        """A rectangular beam or column, which is as well known on its side."""
        return not self.parts.is_wall and self.turn_of(0) is not None and len(self.rings[0]) == 4

    @cached_property
    def is_symmetric(self) -> bool:
        """About the vertical line through its centroid: its concrete, its bars and its cages."""
        if self.has_only_depths:
            return True
        points: list[tuple[float, float, object]] = [
            (x, y, None) for ring in self.rings for x, y in ring
        ]
        points += [(bar.x, bar.y, (bar.area, self._kinds[bar.row])) for bar in self.bars]
        for cage in self.cages:
            legs = cage.legs and min(cage.legs % 180, -cage.legs % 180)
            points += [(x, y, (cage.hoops, legs)) for ring in cage.rings for x, y in ring]
        left, right = (
            {(round(side * (x - self.centre[0])), round(y), what) for x, y, what in points}
            for side in (1, -1)
        )
        return left == right

    @cached_property
    def _kinds(self) -> list[int]:
        """For each row, the first whose bars are like its own."""
        first: dict[tuple[object, ...], int] = {}
        keys = ((row.diameter, row.fy, row.fu, not row.area) for row in self.parts.rows)
        return [first.setdefault(key, index) for index, key in enumerate(keys)]

    @cached_property
    def curtains(self) -> int:
        """2 if each long face has bars of its own along its middle; else 1."""
        import numpy as np

        points = np.array([bar[:2] for bar in self.bars])
        starts = np.array([point for ring in self.rings for point in ring])
        runs = np.array([b for ring in self.rings for _, b in outlines.edges(ring)]) - starts
        for start, run in zip(starts, runs, strict=True):
            length = float(np.hypot(*run))
            along, inward = (
                (points - start) @ run / length,
                (points - start) @ [-run[1], run[0]] / length,
            )
            thickness = 2 * self.area / float(np.hypot(*runs.T).sum())
            beside = (along > 0.2 * length) & (along < 0.8 * length) & (inward > 0)
            if length > 3 * thickness and not (beside & (inward < 0.4 * thickness)).any():
                return 1
        return 2

    def layout_at(self, angle: float) -> Layout:
        if angle not in self._layouts:
            if len(self._layouts) > _KEPT_LAYOUTS:
                self._layouts.clear()
            self._layouts[angle] = self._layout_at(angle)
        return self._layouts[angle]

    def _layout_at(self, angle: float) -> Layout:
        turn = angle if self.radius else self.turn_of(angle)
        if turn == 180:
            return self.layout_at(self.upright or 0.0).flipped()
        frame = self.frame(angle)
        levels = placing.levels_of(self.bars, frame, self._kinds)
        if self.radius or turn == 0:
            bare = self._bare(self.upright or 0.0)
            if self.parts.is_wall:
                placed = {n for n, row in enumerate(self._rows_by_depth) if row is None}
                levels = placing.with_even_runs(levels, placed)
            return bare._replace(levels=in_order(levels), cores=self._cores(bare))
        if turn in (90, 270) and self.has_two_axes:
            (core,) = self.layout_at(self.upright or 0.0).cores
            side = (frame.depth - core.width) / 2
            cores = (Band(side, frame.depth - side, core.bottom - core.top),)
            bare = self._bare((self.upright or 0.0) + turn)
            return bare._replace(levels=in_order(levels), cores=cores, is_on_side=True)
        # Seen from here, a face is a level of three bars or more.
        levels = [level._replace(spread=0 < level.bars < 3) for level in levels]
        rings = self._seen(frame)
        width, webs = self._webs(rings, frame.depth, turn)
        zones = tuple(tuple(map(frame.ring, cage.rings)) for cage in self.cages)
        view = View(rings, zones, self.area, webs, partial(self.layout_at, (angle + 180) % 360))
        bands = (Band(0.0, frame.depth, width),)
        return Layout(frame.depth, width, bands, in_order(levels), view=view)

    def _webs(
        self, rings: tuple[Ring, ...], depth: float, turn: float | None
    ) -> tuple[float, float]:
        """The width that carries shear, and how many sets of hoops cross it."""
        if not self.parts.is_wall and outlines.is_convex(self.rings):
            # The section is deeper on the skew, but its hoops carry no more.
            skew = math.radians(turn or 0.0)
            return self.area / depth, 1 / (abs(math.sin(skew)) + abs(math.cos(skew)))
        cuts = []
        for cut in (chords(rings, station * depth) for station in _STATIONS):
            # A wall that leans is thinner than its chord.
            pairs = zip(cut[::2], cut[1::2], strict=True)
            cuts.append((sum((v - u) * (a + b) / 2 for (u, a), (v, b) in pairs), len(cut) / 2))
        return min(cuts)


@lru_cache(maxsize=32)
def plan_from(parts: Parts) -> Plan:
    """A sweep over loads and directions makes its plan once."""
    return Plan(parts)
