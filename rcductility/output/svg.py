"""The sheet's figures. Matplotlib is too slow for the hundreds that a sheet has."""

import math
from collections.abc import Iterable, Iterator
from html import escape
from itertools import cycle

from rcductility.output.text import printable, unit_heading
from rcductility.working.figures import Chart, Drawing, Series

_WIDTH, _HEIGHT, _LEFT, _TOP, _RIGHT, _BOTTOM = 420, 196, 52, 18, 410, 162
_COLOURS = "#1f4e79", "#c55a11", "#548235", "#7030a0", "#bf9000"
_DASHES = "2 2", "6 2 2 2", "6 3"
_LEGEND_ROW = 13


def _page(width: float, height: float, parts: Iterable[str]) -> str:
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}"'
    return f'{head} font-family="sans-serif" font-size="10" fill="none">{"".join(parts)}</svg>'


def _text(x: float, y: float, words: str, anchor: str = "middle", extra: str = "") -> str:
    place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
    return f'<text {place} fill="#222" {extra}>{escape(printable(words))}</text>'


def _path(points: Iterable[tuple[float, float]], style: str) -> str:
    drawn = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<path d="M{drawn}" {style}/>'


def _ticks(values: list[float]) -> list[float]:
    """Round steps that take in zero and every value."""
    low, high = min(0.0, *values), max(*values, 1e-9)
    size = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(k * size for k in (1, 2, 5, 10) if (high - low) / (k * size) <= 6)
    first = math.floor(low / step + 1e-6)  # Rounding leaves some zeros just under zero.
    return [k * step for k in range(first, math.floor(high / step) + 2)]


def _in_units(label: str, us_units: bool) -> tuple[str, float]:
    name, _, rest = label.partition(" (")
    unit = rest.partition(")")[0]
    head = unit_heading(unit, us_units)
    return (f"{name} ({head.unit})", head.scale) if us_units and head.unit else (label, 1.0)


def chart(figure: Chart, us_units: bool) -> str:
    (x_label, x_scale), (y_label, y_scale) = (_in_units(t, us_units) for t in figure[1:3])
    xs = _ticks([x / x_scale for series in figure.series for x in series.x])
    ys = _ticks([y / y_scale for series in figure.series for y in series.y])

    def at(x: float, y: float) -> tuple[float, float]:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return _LEFT + across * (_RIGHT - _LEFT), _BOTTOM - up * (_BOTTOM - _TOP)

    parts = [
        _text(_WIDTH / 2, 11, figure.title),
        _text((_LEFT + _RIGHT) / 2, _BOTTOM + 26, x_label),
    ]
    parts.append(_text(-(_TOP + _BOTTOM) / 2, 10, y_label, extra='transform="rotate(-90)"'))
    grid = "".join(f"M{at(x, 0)[0]:.0f},{_TOP}V{_BOTTOM}" for x in xs)
    grid += "".join(f"M{_LEFT},{at(0, y)[1]:.0f}H{_RIGHT}" for y in ys)
    parts.append(f'<path d="{grid}" stroke="#ddd" stroke-width=".6"/>')
    parts += [_text(at(x, 0)[0], _BOTTOM + 12, f"{x:.6g}") for x in xs]
    parts += [_text(_LEFT - 4, at(0, y)[1] + 3, f"{y:.6g}", "end") for y in ys]
    for index, (series, style) in enumerate(_styled(figure.series)):
        points = [at(x / x_scale, y / y_scale) for x, y in zip(series.x, series.y, strict=False)]
        if not points:
            left, right = (at(x / x_scale, 0)[0] for x in (series.x[0], series.x[-1]))
            points = [(left, _TOP), (left, _BOTTOM), (right, _BOTTOM), (right, _TOP)]
            points = points if series.style == "band" else points[:2]
        x, y = 14 + index % 2 * _WIDTH / 2, _HEIGHT + 6 + index // 2 * _LEGEND_ROW
        key = [(x, y - 6), (x + 18, y - 6), (x + 18, y), (x, y)]
        if series.style == "point":
            points, key = points * 2, [(x + 9, y - 3)] * 2
        elif series.style != "band":
            key = [(x, y - 3), (x + 18, y - 3)]
        parts += [_path(points, style), _path(key, style), _text(x + 23, y, series.label, "start")]
    return _page(_WIDTH, _HEIGHT + math.ceil(len(figure.series) / 2) * _LEGEND_ROW, parts)


def _styled(lines: Iterable[Series]) -> Iterator[tuple[Series, str]]:
    colours, dashes = cycle(_COLOURS), cycle(_DASHES)
    for series in lines:
        if series.style == "band":
            yield series, 'fill="#1f4e79" fill-opacity=".12"'
        elif series.style == "limit":
            yield series, f'stroke="#444" stroke-dasharray="{next(dashes)}"'
        elif series.style == "point":
            yield series, f'stroke="{next(colours)}" stroke-width="6" stroke-linecap="round"'
        else:
            colour = "#c00000" if series.style == "demand" else next(colours)
            dash = ' stroke-dasharray="5 3"' * (series.style == "dashed")
            yield series, f'stroke="{colour}" stroke-width="1.5"{dash}'


def drawing(section: Drawing, us_units: bool) -> str:
    """A long wall lies on its side, with its top on the left."""

    def turned(points: Iterable[tuple[float, ...]]) -> list[tuple[float, float]]:
        return [(p[1], -p[0]) if section.is_long else (p[0], p[1]) for p in points]

    xs, ys = zip(*turned(section.outline), strict=True)
    width, depth = max(xs) - min(xs), max(ys) - min(ys)
    scale = min((640 if section.is_long else 210) / width, 190 / depth)
    origin = min(xs) - 20 / scale, min(ys) - 3 / scale

    def placed(points: Iterable[tuple[float, ...]]) -> list[tuple[float, float]]:
        return [((x - origin[0]) * scale, (y - origin[1]) * scale) for x, y in turned(points)]

    parts = [
        _path(placed([*ring, ring[0]]), f'fill="{fill}" stroke="#333" stroke-width=".8"')
        for ring, fill in (
            (section.outline, "#e7e6e6"),
            *((hole, "#fff") for hole in section.holes),
        )
    ]
    thickness = max(0.5, section.hoop_diameter * scale)
    style = f'stroke="#2e75b6" stroke-width="{thickness:.1f}" stroke-linejoin="round"'
    parts += [_path(placed(hoop), style) for hoop in section.hoops]
    dots: dict[float, str] = {}
    for (x, y), (*_, size) in zip(placed(section.bars), section.bars, strict=True):
        dots[size] = dots.get(size, "") + f"M{x:.1f},{y:.1f}h0"
    for size, path in dots.items():
        pen = f'stroke-width="{max(1.2, size * scale):.1f}" stroke-linecap="round"'
        parts.append(f'<path d="{path}" stroke="#111" {pen}/>')
    head = unit_heading("mm", us_units)
    across, down = (f"{size / head.scale:.4g} {head.unit}" for size in (width, depth))
    parts.append(_text(20 + width * scale / 2, depth * scale + 16, across))
    parts.append(_text(-3 - depth * scale / 2, 13, down, extra='transform="rotate(-90)"'))
    return _page(width * scale + 24, max(depth * scale + 20, 50), parts)
