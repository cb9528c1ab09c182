"""Figures as plain data, for the output package to draw."""

from collections.abc import Sequence
from typing import Literal, NamedTuple


class Series(NamedTuple):
    """A `limit`, `demand` or `band` stands upright at its x values, and has no y."""

    style: Literal["curve", "dashed", "faint", "point", "hollow", "limit", "demand", "band"]
    label: str
    x: Sequence[float]
    y: Sequence[float] = ()


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    logarithmic: bool = False


class Drawing(NamedTuple):
    """A section in mm: x from its centre line, y down from its top face."""

    outline: list[tuple[float, float]]
    hoops: list[list[tuple[float, float]]]
    hoop_diameter: float
    bars: list[tuple[float, float, float]]
    caption: str
    holes: Sequence[list[tuple[float, float]]] = ()

    @property
    def is_long(self) -> bool:
        """A wall is best drawn lying on its side."""
        across, down = zip(*self.outline, strict=True)
        return bool(max(down) > 2.5 * (max(across) - min(across)))
