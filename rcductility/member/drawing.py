"""A member's section to scale, with its bars and hoops where the analysis has them."""

import math
from itertools import groupby

from rcductility.member.case import Case, Loading
from rcductility.member.core import cage_rows, core_outline, face_bars, side_bars
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.section.confinement import held_bars
from rcductility.spec.description import confining_hoops, layout_of
from rcductility.spec.member import Member
from rcductility.spec.parts import Hoops
from rcductility.working.figures import Drawing

Line = list[tuple[float, float]]


def drawing_of(member: Member) -> Drawing:
    layout, hoops = layout_of(member), confining_hoops(member)
    hoop = hoops.diameter if hoops else 0.0
    shared = Options(), Solutions(), Loading(member.axial_load, member.demand)
    case = Case(member, "sagging", layout, *shared)
    if layout.bands:
        right = [(band.width / 2, y) for band in layout.bands for y in (band.top, band.bottom)]
        outline = right + [(-x, y) for x, y in reversed(right)]
    else:
        outline = _circle(layout.depth / 2, layout.depth / 2)
    lines = _cage(case, hoops) if hoops else []
    if member.boundary:
        far_end = Case(member, "hogging", layout.flipped(), *shared)
        flipped = _cage(far_end, member.boundary.hoops)
        lines += [[(x, layout.depth - y) for x, y in line] for line in flipped]
    caption = "Legs are drawn at the bars that they are taken to hold."
    if any(row.area for row in member.bars):
        caption += " A row given by area is drawn as two bars of that area."
    return Drawing(outline, lines, hoop, _bars(case, hoop), caption)


def _circle(centre: float, radius: float) -> Line:
    angles = [math.tau * step / 96 for step in range(97)]
    return [(radius * math.sin(angle), centre + radius * math.cos(angle)) for angle in angles]


def _cage(case: Case, hoops: Hoops) -> list[Line]:
    core = core_outline(case, hoops.diameter)
    if not case.layout.bands:
        return [_circle(case.layout.depth / 2, core.depth / 2)]
    x, top, bottom = core.width / 2, core.top, core.top + core.depth
    rows = cage_rows([lv for lv in case.layout.levels if lv.depth <= bottom], core, hoops.diameter)
    fewest = min(rows[0][1], rows[-1][1], key=len)
    along = held_bars(face_bars(fewest, core.width - hoops.diameter), hoops.legs)[1:-1]
    across = held_bars(side_bars(rows), hoops.cross_legs)[1:-1]
    lines = [[(-x, top), (x, top), (x, bottom), (-x, bottom), (-x, top)]]
    lines += [[(at + (size + hoops.diameter) / 2, y) for y in (top, bottom)] for at, size in along]
    return lines + [
        [(end, at + (size + hoops.diameter) / 2) for end in (-x, x)] for at, size in across
    ]


def _bars(case: Case, hoop: float) -> list[tuple[float, float, float]]:
    layout, outline = case.layout, case.member.section
    cover = (outline.cover or 25.0) if outline.side_cover is None else outline.side_cover
    bars = []
    for depth, group in groupby(layout.levels, key=lambda level: level.depth):
        sizes = []
        for level in group:
            equivalent = math.sqrt(2 * level.area / math.pi)
            sizes += [level.diameter or equivalent] * level.bars or [equivalent] * 2
        width = _row_width(case, depth, sizes, cover + hoop)
        placed = face_bars(sorted(sizes, reverse=True), width) if sizes[1:] else [(0.0, sizes[0])]
        bars += [(x, depth, size) for x, size in placed]
    return bars


def _row_width(case: Case, depth: float, sizes: list[float], inset: float) -> float:
    layout = case.layout
    if not layout.bands:
        radius = layout.depth / 2 - inset - max(sizes) / 2
        return 2 * math.sqrt(max(0.0, radius**2 - (depth - layout.depth / 2) ** 2)) + max(sizes)
    local, boundary = layout.least_width(depth - 1e-6, depth + 1e-6), case.member.boundary
    if boundary and min(depth, layout.depth - depth) <= boundary.length:
        start = 0.0 if depth <= boundary.length else layout.depth - boundary.length
        return (boundary.width or layout.least_width(start, start + boundary.length)) - 2 * inset
    is_outer = depth in (layout.levels[0].depth, layout.levels[-1].depth)
    in_web = is_outer and not boundary and 1.5 * sum(sizes) <= layout.width - 2 * inset
    return (layout.width if in_web else local) - 2 * inset
