"""A section in the plane, with its bars and cages, and its layout for bending in any direction."""

import math
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from rcductility.spec import cages, outlines, placing
from rcductility.spec.cages import Cage
from rcductility.spec.layout import Band, Layout, Ring, View, chords, in_order, is_by_depth, lay_out
from rcductility.spec.outlines import Frame
from rcductility.spec.parts import BarRow, Boundary, Hoops, Outline, Zone

# Shear is taken by the thinnest cut among these shares of the depth.
_STATIONS = (0.2037, 0.3037, 0.4037, 0.4963, 0.5963, 0.6963, 0.7963)
_KEPT_LAYOUTS = 80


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
    """`upright` is the angle at which it is a rectangle, tee or I, if there is one."""

    def __init__(self, parts: Parts) -> None:
        self.parts, outline = parts, parts.outline
        self.radius = (outline.diameter or 0.0) / 2
        self.rings = () if self.radius else outlines.rings_of(outline)
        self.centre = outlines.centroid(self.rings) if self.rings else (self.radius, self.radius)
        self.area = sum(map(outlines.signed_area, self.rings))
        self.upright = self._upright()
        self.bars = self._bars()
        first: dict[tuple[object, ...], int] = {}
        keys = ((row.diameter, row.fy, row.fu, row.spacing is None) for row in parts.rows)
        self._kinds = [first.setdefault(key, index) for index, key in enumerate(keys)]
        self._layouts: dict[float, Layout] = {}

    def frame(self, angle: float) -> Frame:
        if self.rings:
            return Frame(angle, self.centre, self.rings[0])
        r, turn = self.radius, math.radians(angle)
        ends = [(r + k * r * math.sin(turn), r + k * r * math.cos(turn)) for k in (1, -1)]
        return Frame(angle, self.centre, ends)

    def _seen(self, frame: Frame) -> tuple[Ring, ...]:
        return tuple(map(frame.ring, self.rings))

    def _bands(self, angle: float) -> tuple[Band, ...]:
        return outlines.bands_of(self._seen(self.frame(angle))) if self.rings else ()

    @cached_property
    def axes(self) -> float:
        """The angle of the normal to the first edge, from -45 to 45 if it lies along x or y."""
        normal = (cages.bearing(*self.rings[0][:2]) - 90) % 360 if self.rings else 0.0
        return 0.0 if abs((normal + 45) % 90 - 45) < 1e-6 else normal

    def _upright(self) -> float | None:
        found = [(a % 360, b) for a in (self.axes, self.axes + 90) if (b := self._bands(a))]
        if self.parts.is_wall and self.parts.outline.shape == "polygon":
            # A wall's own plane is along its web, which is longer than it is thick.
            found = [(a, b) for a, b in found if b[-1].bottom >= min(band.width for band in b)]
        return found[0][0] if found else None

    def _bare(self, angle: float) -> Layout:
        bands, depth = self._bands(angle), self.frame(angle).depth
        return Layout(depth, min((band.width for band in bands), default=depth), bands, ())

    def _bars(self) -> list[placing.PlacedBar]:
        outline, rows, _, hoop, _, boundary, *_ = self.parts
        frame, bare = self.frame(0), self._bare(0)
        is_round = [
            len(bare.bands) != 1 and bool(self.rings) and r.at in ("perimeter", "inner")
            for r in rows
        ]
        by_depth = [
            r if is_by_depth(r) and not own else None for r, own in zip(rows, is_round, strict=True)
        ]
        if self.rings:
            outline = outline.model_copy(update={"depth": bare.depth, "width": bare.width})
        layout = bare._replace(levels=lay_out(outline, by_depth, hoop).levels)
        bars = placing.by_depth(layout, outline, boundary, hoop, frame, self._seen(frame))
        for index, row in enumerate(rows):
            if by_depth[index] is None:
                bars += placing.by_place(row, index, self.rings, outline.cover, hoop)
        return bars

    @cached_property
    def cages(self) -> list[Cage]:
        outline, _, is_wall, _, hoops, boundary, zones, given = self.parts
        cover, found = outline.cover or 0.0, list[Cage]()
        hoops = boundary.hoops if boundary else None if is_wall else hoops
        is_whole = not (boundary or zones) and bool(hoops or given)
        if self.upright is not None and (boundary or is_whole):
            upright = self._bare(self.upright), self.frame(self.upright), self.upright
            found = cages.of_bands(*upright, outline, hoops, boundary)
        elif boundary:
            found = cages.at_free_ends(self.rings, cover, boundary)
        elif is_whole and self.rings and (given or outlines.is_convex(self.rings)):
            found = cages.within(self.rings, cover, hoops)
        found += [cages.of_zone(self.rings, cover, z, ("zones", n)) for n, z in enumerate(zones)]
        if found[1:] and (zones or self.upright is None):
            cages.refuse_overlaps(found)
        return found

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
        """About the upright line through its centroid."""
        points = [(x - self.centre[0], y, 0.0) for ring in self.rings for x, y in ring]
        points += [(bar.x - self.centre[0], bar.y, bar.area) for bar in self.bars]
        left, right = ({(round(k * x), round(y), a) for x, y, a in points} for k in (1, -1))
        return left == right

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
        frame, turn = self.frame(angle), self.turn_of(angle)
        levels = in_order(placing.levels_of(self.bars, frame, self._kinds))
        if not self.rings:
            inner = self.parts.outline.inner_diameter or 0.0
            return Layout(2 * self.radius, 2 * self.radius - inner, (), levels, inner)
        if turn is not None and turn % (90 if self.has_two_axes else 180) == 0:
            return self._bare((self.upright or 0) + turn)._replace(levels=levels)
        rings = self._seen(frame)
        width, webs = self._webs(rings, frame.depth, turn)
        zones = tuple(tuple(map(frame.ring, cage.rings)) for cage in self.cages)
        view = View(rings, zones, self.area, webs, partial(self.layout_at, (angle + 180) % 360))
        return Layout(frame.depth, width, (Band(0.0, frame.depth, width),), levels, view=view)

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
