"""Where the concrete and each bar lie, in mm from the top face."""

import math
from typing import NamedTuple

from rcductility.spec.parts import BarRow, Outline
from rcductility.working.errors import Refusal

ASSUMED_BAR_DIAMETER = 20.0


class Band(NamedTuple):
    top: float
    bottom: float
    width: float


class Level(NamedTuple):
    """The bars of one spec row at one depth. A row given by area has a count of 0."""

    depth: float
    area: float
    bars: int
    diameter: float | None
    row: int
    spread: bool = False


class Layout(NamedTuple):
    """A circle has no bands, and its diameter as both depth and width."""

    depth: float
    width: float
    bands: tuple[Band, ...]
    levels: tuple[Level, ...]

    @property
    def area(self) -> float:
        if not self.bands:
            return math.pi * self.depth**2 / 4
        return sum([(band.bottom - band.top) * band.width for band in self.bands])

    @property
    def steel_area(self) -> float:
        return sum([level.area for level in self.levels])

    def least_width(self, top: float, bottom: float) -> float:
        if not self.bands:
            return 2 * math.sqrt(max(0.0, min(y * (self.depth - y) for y in (top, bottom))))
        return min([band.width for band in self.bands if band.bottom > top and band.top < bottom])

    def flipped(self) -> "Layout":
        h = self.depth
        bands = [Band(_snap(h - b.bottom), _snap(h - b.top), b.width) for b in self.bands]
        levels = [Level(_snap(h - level.depth), *level[1:]) for level in self.levels]
        return Layout(h, self.width, tuple(reversed(bands)), _in_order(levels))


def lay_out(outline: Outline, rows: tuple[BarRow, ...], hoop_diameter: float) -> Layout:
    depth = _snap(outline.depth or outline.diameter or 0.0)
    width = outline.width or depth
    levels = []
    for index, row in enumerate(rows):
        if row.at is None:
            levels += _spread(row, index)
            continue
        area = row.area or (row.count or 0) * _bar_area(row)
        if isinstance(row.at, str):
            if outline.cover is None:
                raise Refusal((("section", "cover"), f"missing; it places the bars at {row.at}"))
            inset = outline.cover + hoop_diameter + (row.diameter or ASSUMED_BAR_DIAMETER) / 2
            if row.at == "ring":
                levels += _ring(row, index, depth / 2, depth / 2 - inset)
                continue
            at = inset if row.at == "top" else depth - inset
        else:
            at = row.at
        levels.append(Level(_snap(at), area, row.count or 0, row.diameter, index))
    return Layout(depth, width, _bands(outline, depth, width), _in_order(levels))


def _snap(depth: float) -> float:
    """Drops rounding error, so that rows written at one depth share it exactly."""
    return round(depth, 8)


def _in_order(levels: list[Level]) -> tuple[Level, ...]:
    return tuple(sorted(levels, key=lambda level: (level.depth, level.area, level.bars)))


def _bar_area(row: BarRow) -> float:
    return math.pi * (row.diameter or 0.0) ** 2 / 4


def _bands(outline: Outline, depth: float, width: float) -> tuple[Band, ...]:
    if outline.shape == "circle":
        return ()
    if outline.flange_width is None or outline.flange_thickness is None:
        return (Band(0.0, depth, width),)
    top = Band(0.0, _snap(outline.flange_thickness), outline.flange_width)
    if outline.shape == "tee":
        return top, Band(top.bottom, depth, width)
    web_end = depth - _snap(outline.bottom_flange_thickness or top.bottom)
    bottom = Band(web_end, depth, outline.bottom_flange_width or top.width)
    return top, Band(top.bottom, web_end, width), bottom


def _ring(row: BarRow, index: int, centre: float, radius: float) -> list[Level]:
    """One bar lies at the very bottom, and the rest pair off."""
    count = row.count or 0
    levels = []
    for position in range(count // 2 + 1):
        bars = 1 if position == 0 or 2 * position == count else 2
        depth = _snap(centre + radius * math.cos(2 * math.pi * position / count))
        levels.append(Level(depth, bars * _bar_area(row), bars, row.diameter, index))
    return levels


def _spread(row: BarRow, index: int) -> list[Level]:
    start, length = row.start or 0.0, (row.to or 0.0) - (row.start or 0.0)
    if row.spacing:
        gaps = max(1, math.ceil(length / row.spacing - 1e-6))
    else:
        gaps = (row.count or 0) // row.layers - 1
    area = row.layers * _bar_area(row)
    return [
        Level(_snap(start + length * gap / gaps), area, row.layers, row.diameter, index, True)
        for gap in range(gaps + 1)
    ]
