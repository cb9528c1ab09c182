"""Where each bar lies in the plane, however its row was given."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rcductility.spec import outlines
from rcductility.spec.fields import MAX_BARS, Point
from rcductility.spec.layout import Layout, Level, Ring, bar_area, chords, gaps_of, spread_across
from rcductility.spec.outlines import Frame, edges
from rcductility.spec.parts import BarRow, Boundary, Outline
from rcductility.working.errors import Refusal

_ASSUMED_COVER = 25.0


class PlacedBar(NamedTuple):
    x: float
    y: float
    area: float
    diameter: float | None
    row: int
    spread: bool = False

    @property
    def size(self) -> float:
        return self.diameter or math.sqrt(4 * self.area / math.pi)


def by_depth(
    layout: Layout,
    outline: Outline,
    boundary: Boundary | None,
    hoop: float,
    frame: Frame,
    rings: Sequence[Ring],
) -> list[PlacedBar]:
    """`rings` are as the frame sees them. A row given by area is two bars."""
    cover = outline.cover if outline.side_cover is None else outline.side_cover
    inset, placed = (_ASSUMED_COVER if cover is None else cover) + hoop, []
    for depth, group in groupby(layout.levels, key=lambda level: level.depth):
        bars = []
        for level in group:
            count = level.bars or 2
            bar = PlacedBar(0, 0, level.area / count, level.diameter, level.row, level.spread)
            placed += [
                bar._replace(x=x, y=y) for u in level.across for x, y in [frame.placed(u, depth)]
            ]
            bars += [] if level.across else [bar] * count
        if not bars:
            continue
        bars.sort(key=lambda bar: -bar.size)
        sizes = [bar.size for bar in bars]
        middle, width = _room(layout, boundary, rings, depth, sizes, inset, bars[0].row)
        places = [u for u, _ in spread_across(sizes, width - 2 * inset)] if bars[1:] else [0.0]
        for bar, u in zip([bars[0], *bars[2:], *bars[1:2]], places, strict=True):
            x, y = frame.placed(middle + u, depth)
            placed.append(bar._replace(x=x, y=y))
    return placed


def _room(
    layout: Layout,
    boundary: Boundary | None,
    rings: Sequence[Ring],
    depth: float,
    sizes: list[float],
    inset: float,
    row: int,
) -> tuple[float, float]:
    """The middle and the width of the concrete that a row is spread across."""
    if not rings:
        radius = layout.depth / 2 - inset - max(sizes) / 2
        return 0, 2 * math.sqrt(max(0, radius**2 - (depth - layout.depth / 2) ** 2)) + max(
            sizes
        ) + 2 * inset
    if not layout.bands:
        if len(cut := chords(rings, depth)) != 2:
            reason = f"at {depth:g} mm the concrete is not one piece; place these bars by x and y"
            raise Refusal((("bars", row), reason))
        return (cut[0][0] + cut[1][0]) / 2, cut[1][0] - cut[0][0]
    if boundary and min(depth, layout.depth - depth) <= boundary.length:
        start = 0.0 if depth <= boundary.length else layout.depth - boundary.length
        return 0, boundary.width or layout.least_width(start, start + boundary.length)
    is_outer = depth in (layout.levels[0].depth, layout.levels[-1].depth)
    in_web = is_outer and not boundary and 1.5 * sum(sizes) <= layout.width - 2 * inset
    inside = min(max(depth, 1e-3), layout.depth - 1e-3)
    return 0, layout.width if in_web else layout.least_width(inside - 1e-6, inside + 1e-6)


def by_place(
    row: BarRow, index: int, rings: Sequence[Ring], cover: float | None, hoop: float
) -> list[PlacedBar]:
    """One bar, a line of them, or bars round the outline or the holes."""
    if row.x is not None and row.y is not None:
        points = [(row.x, row.y)]
    elif isinstance(row.start, tuple) and isinstance(row.to, tuple):
        gaps = row.count - 1 if row.count else gaps_of(math.dist(row.start, row.to), row.spacing)
        points = [*_along(row.start, row.to, min(gaps, MAX_BARS)), row.to]
    else:
        if cover is None:
            raise Refusal((("section", "cover"), f"missing; it places the bars at {row.at}"))
        points = _around(row, index, rings, cover + hoop + (row.diameter or 0.0) / 2)
    area, spread = row.area or bar_area(row), row.spacing is not None
    return [PlacedBar(x, y, area, row.diameter, index, spread) for x, y in points]


def _along(start: Point, end: Point, gaps: int) -> list[Point]:
    (x, y), (v, w) = start, end
    return [(x + (v - x) * k / gaps, y + (w - y) * k / gaps) for k in range(gaps)]


def _around(row: BarRow, index: int, rings: Sequence[Ring], inset: float) -> list[Point]:
    """A bar at each corner, and the rest where they leave the widest gap least."""
    path, within = ("bars", index), outlines.rings_from(outlines.inset(rings, inset))
    if len(within) != len(rings):
        raise Refusal((path, "the concrete is too thin somewhere for bars at both of its faces"))
    if row.at == "inner" and not rings[1:]:
        raise Refusal(((*path, "at"), "only a hollow section has an inner face"))
    sides = [
        side for ring in (within[1:] if row.at == "inner" else within[:1]) for side in edges(ring)
    ]
    lengths = [round(math.dist(*side), 4) for side in sides]
    gaps = [min(MAX_BARS, gaps_of(length, row.spacing)) for length in lengths]
    if row.count and row.count < len(sides):
        raise Refusal(((*path, "count"), f"{len(sides)} bars are needed for the corners alone"))
    for _ in range((row.count or 0) - len(sides)):
        gaps[max(range(len(sides)), key=lambda k: lengths[k] / gaps[k])] += 1
    return [point for side, own in zip(sides, gaps, strict=True) for point in _along(*side, own)]


def levels_of(bars: Sequence[PlacedBar], frame: Frame, kinds: Sequence[int]) -> list[Level]:
    """Like bars at one depth make a level. `kinds` gives each row the first that is like it."""
    rows: dict[tuple[float, int], list[tuple[float, PlacedBar]]] = {}
    start = -math.inf
    for (u, y), bar in sorted(
        zip(frame.seen(bars), bars, strict=True), key=lambda pair: pair[0][1]
    ):
        start = start if y - start < outlines.SAME else round(y, 8)
        rows.setdefault((start, kinds[bar.row]), []).append((u, bar))
    return [
        Level(
            depth,
            sum([bar.area for _, bar in own]),
            len(own),
            own[0][1].diameter,
            own[0][1].row,
            own[0][1].spread and len(own) < 3,
            tuple([u for u, _ in own]),
        )
        for (depth, _), own in rows.items()
    ]
