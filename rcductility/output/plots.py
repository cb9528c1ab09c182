"""Charts and section drawings, by matplotlib."""

import io
import math
import warnings
from collections.abc import Sequence
from itertools import cycle
from typing import IO, Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from rcductility.output.text import printable
from rcductility.working.figures import Chart, Drawing

_STYLE: Any = {
    "font.size": 9,
    "legend.fontsize": 8,
    "text.parse_math": False,
    "svg.hashsalt": "rcductility",
    "axes.spines.top": False,
    "axes.spines.right": False,
}
_LINE_COLOURS = ("#1f4e79", "#c55a11", "#548235", "#7030a0", "#bf9000", "#2e9ca6", "#7f7f7f")
_MARK_COLOURS = ("#2e75b6", "#548235", "#c55a11", "#7030a0", "#bf9000", "#2e9ca6", "#7f7f7f")
_PANEL = 6.4, 4.0
_LEGEND_ENTRIES = 16


def save(figures: Sequence[Chart | Drawing], stream: IO[bytes], image_format: str) -> None:
    """A grid of panels in one png, svg or pdf."""
    columns = math.ceil(math.sqrt(len(figures))) if len(figures) != 3 else 3
    rows = math.ceil(len(figures) / columns)
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # A name in a script that the font lacks is drawn as boxes, which is all that can be done.
        warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(figsize=(_PANEL[0] * columns, _PANEL[1] * rows), layout="constrained")
        for index, panel in enumerate(figures, 1):
            axes = figure.add_subplot(rows, columns, index)
            _chart(axes, panel) if isinstance(panel, Chart) else _drawing(axes, panel)
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(image_format)
        crop = "tight" if isinstance(figures[0], Drawing) else None
        figure.savefig(stream, format=image_format, dpi=130, metadata=undated, bbox_inches=crop)


def svg_of(figure: Chart | Drawing) -> bytes:
    stream = io.BytesIO()
    save([figure], stream, "svg")
    return stream.getvalue()


def _chart(axes: Axes, chart: Chart) -> None:
    lines, marks, markers = cycle(_LINE_COLOURS), cycle(_MARK_COLOURS), cycle("osD^vPX")
    dashes = cycle([":", "-.", "--"])
    handles: list[Any] = []
    for style, _, x, y in chart.series:
        size = 6.5 if len(x) == 1 else 3.5
        if style == "band":
            handles.append(axes.axvspan(x[0], x[-1], color="#1f4e79", alpha=0.12, linewidth=0))
        elif style == "limit":
            handles.append(axes.axvline(x[0], color="#555555", linestyle=next(dashes), linewidth=1))
        elif style == "demand":
            handles.append(axes.axvline(x[0], color="#c00000", linewidth=1.6))
        elif style == "faint":
            handles += axes.plot(x, y, color="#aaaaaa", linewidth=0.7, zorder=1)
        elif style == "point":
            handles += axes.plot(x, y, next(markers), color=next(marks), markersize=size, zorder=4)
        elif style == "hollow":
            handles += axes.plot(x, y, "^", color="#c55a11", fillstyle="none", markersize=size + 1)
        else:
            dash = "--" if style == "dashed" else "-"
            handles += axes.plot(x, y, dash, color=next(lines), linewidth=1.6)
    axes.set(title=printable(chart.title), xlabel=chart.x_label, ylabel=chart.y_label)
    axes.grid(alpha=0.25)
    if chart.logarithmic:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(FormatStrFormatter("%g"))
            axis.set_minor_formatter(NullFormatter())
    else:
        if min(axes.dataLim.intervalx) == 0:
            axes.set_xlim(left=0)
        if min(axes.dataLim.intervaly) == 0:
            axes.set_ylim(bottom=0)
    named = [(h, printable(s.label)) for h, s in zip(handles, chart.series, strict=True) if s.label]
    if 0 < len(named) <= _LEGEND_ENTRIES:
        shown, labels = zip(*named, strict=True)
        below = 0.5, -0.16
        axes.legend(shown, labels, loc="upper center", bbox_to_anchor=below, ncols=3, frameon=False)


def _drawing(axes: Axes, drawing: Drawing) -> None:
    xs, ys = zip(*drawing.outline, strict=True)
    width, depth = max(xs) - min(xs), max(ys)
    turned = drawing.is_long

    def place(points: Sequence[tuple[float, ...]]) -> list[tuple[float, float]]:
        return [(p[1], p[0]) if turned else (p[0], p[1]) for p in points]

    axes.add_patch(Polygon(place(drawing.outline), facecolor="#e7e6e6", edgecolor="#333333"))
    points_per_mm = 72 * (5.6 / depth if turned else min(5.6 / width, 3.2 / depth))
    for hoop in drawing.hoops:
        thickness = max(0.6, drawing.hoop_diameter * points_per_mm)
        axes.plot(*zip(*place(hoop), strict=True), color="#2e75b6", linewidth=thickness)
    for centre, (_, _, diameter) in zip(place(drawing.bars), drawing.bars, strict=True):
        axes.add_patch(Circle(centre, diameter / 2, color="#111111", linewidth=0, zorder=3))
    across, down = [min(xs), max(xs)], [0, depth]
    axes.set_xticks(down if turned else across, ["0", f"{depth if turned else width:.0f} mm"])
    axes.set_yticks(across if turned else down, ["0", f"{width if turned else depth:.0f} mm"])
    axes.spines[:].set_visible(False)
    axes.autoscale_view()
    axes.invert_yaxis()
    axes.set_aspect("equal")
