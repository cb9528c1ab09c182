"""A table of column tests, a row each, as members and what was measured on them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rcductility.files.cells import Column, Table, read_tables
from rcductility.files.entry import Entry, broken_entry
from rcductility.files.text import Remark, file_error, read_bytes
from rcductility.files.tree import from_python
from rcductility.spec import units
from rcductility.spec.fields import Quantity, keyword
from rcductility.working.errors import Place, Problem, SpecError, did_you_mean, quoted

_REQUIRED = (
    *("shape", "depth_mm", "cover_mm", "shear_span_mm", "axial_load_kn", "fc_mpa", "fy_mpa"),
    *("bar_count", "bar_diameter_mm", "hoop_diameter_mm", "hoop_spacing_mm", "hoop_fy_mpa"),
    *("ultimate_drift", "ultimate_reached"),
)
_OPTIONAL = (
    *("id", "name", "width_mm", "side_cover_mm", "fu_mpa", "inner_bar_diameter_mm", "steel_ratio"),
    *("inner_bars_per_end_face", "inner_bars_per_side_face", "hoop_legs", "hoop_cross_legs"),
    *("peak_force_kn", "yield_drift", "failure_mode", "programme"),
)
_SHAPES = ("rectangle", "circle", "octagon")
_MODES = ("flexure", "flexure-shear", "shear")
_DRIFT = Quantity(units.ROTATION, 1e-4, 0.5)
_FORCE = Quantity(units.FORCE, 1e-3, 1e6)
_COUNT = Quantity(units.NUMBER, 0, 200, whole=True)
_KINDS = {"mm": units.LENGTH, "mpa": units.STRESS, "kn": units.FORCE}
_YES_OR_NO = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


class Measured(NamedTuple):
    """If `reached` is false the test ended early, and `ultimate_drift` is a lower bound."""

    programme: str
    peak_force: float | None
    yield_drift: float | None
    ultimate_drift: float
    reached: bool
    failure_mode: str | None


class LabTest(NamedTuple):
    entry: Entry
    measured: Measured | None


def read_lab_tests(file: str, encoding: str | None, remark: Remark) -> list[LabTest]:
    def recognise(columns: list[Column]) -> int:
        return sum(column.name in _REQUIRED for column in columns)

    tables = read_tables(read_bytes(file), file, recognise, encoding, remark)
    tests = [test for table in tables for test in _tests(table, remark)]
    if not tests:
        raise file_error(file, f"holds no tests; it needs the columns {', '.join(_REQUIRED)}")
    return tests


def _tests(table: Table, remark: Remark) -> Iterator[LabTest]:
    columns = {
        column.name.replace("_k_n", "_kn").replace("_m_pa", "_mpa"): column
        for column in table.columns
    }
    header = table.place(table.header_line)
    if missing := [name for name in _REQUIRED if name not in columns]:
        raise SpecError(*(Problem(header, name, "this column is missing") for name in missing))
    if unknown := [c.header for name, c in columns.items() if name not in _REQUIRED + _OPTIONAL]:
        remark(f"{header}: these columns are not used: {', '.join(unknown)}")
    for line, cells in table.rows():
        row = _Row(table, columns, line, cells)
        name = row.text("name") or row.text("id") or f"line {line}"
        try:
            if stray := table.stray_cell(line, cells):
                raise SpecError(stray)
            yield LabTest(Entry(from_python(_member(row), table.place(line)), name), _measured(row))
        except SpecError as error:
            yield LabTest(broken_entry(name, *error.problems), None)


class _Row(NamedTuple):
    table: Table
    columns: dict[str, Column]
    line: int
    cells: list[str]

    def error(self, name: str, reason: str) -> SpecError:
        place: Place = self.table.place(self.line, self.columns.get(name))
        return SpecError(Problem(place, name, reason))

    def text(self, name: str) -> str:
        return self.cells[self.columns[name].number - 1] if name in self.columns else ""

    def optional(self, name: str, quantity: Quantity | None = None) -> float | None:
        return self.number(name, quantity) if self.text(name) else None

    def number(self, name: str, quantity: Quantity | None = None) -> float:
        if not (cell := self.text(name)):
            raise self.error(name, "missing")
        kind = _KINDS.get(name.rpartition("_")[2], units.NUMBER)
        quantity = quantity or Quantity(kind, -1e9, 1e9)
        try:
            return quantity.read(self.table.quantity(cell, self.columns[name]))
        except ValueError as error:
            raise self.error(name, str(error)) from None

    def choice(self, name: str, choices: tuple[str, ...]) -> str:
        word = str(keyword(self.text(name))).removesuffix(".0")
        if word not in choices:
            raise self.error(name, f"{quoted(word)} is not allowed; {did_you_mean(word, choices)}")
        return word


def _measured(row: _Row) -> Measured:
    return Measured(
        row.text("programme"),
        row.optional("peak_force_kn", _FORCE),
        row.optional("yield_drift", _DRIFT),
        row.number("ultimate_drift", _DRIFT),
        _YES_OR_NO[row.choice("ultimate_reached", tuple(_YES_OR_NO))],
        row.choice("failure_mode", _MODES) if row.text("failure_mode") else None,
    )


def _member(row: _Row) -> dict[str, Any]:
    depth, cover = row.number("depth_mm"), row.number("cover_mm")
    bar, hoop = row.number("bar_diameter_mm"), row.number("hoop_diameter_mm")
    hoops: dict[str, Any] = {"diameter": hoop, "spacing": row.number("hoop_spacing_mm")}
    hoops["fy"] = row.number("hoop_fy_mpa")
    member = {
        "member": "column",
        "concrete": {"fc": row.number("fc_mpa")},
        "steel": {"fy": row.number("fy_mpa"), "fu": row.optional("fu_mpa")},
        "hoops": hoops,
        "shear_span": row.number("shear_span_mm"),
        "axial_load": row.number("axial_load_kn"),
    }
    count = row.number("bar_count", _COUNT)
    if row.choice("shape", _SHAPES) != "rectangle":
        # An octagon is its inscribed circle. The table does not tell spirals from hoops.
        hoops["kind"] = "spiral"
        circle = {"shape": "circle", "diameter": depth, "cover": cover}
        return member | {
            "section": circle,
            "bars": [{"count": count, "diameter": bar, "at": "ring"}],
        }

    hoops |= {"legs": row.optional("hoop_legs"), "cross_legs": row.optional("hoop_cross_legs")}
    per_end = row.number("inner_bars_per_end_face", _COUNT)
    per_side = int(row.number("inner_bars_per_side_face", _COUNT))
    if count != 4 + 2 * (per_end + per_side):
        raise row.error("bar_count", "is not 4 corner bars plus the inner bars of the four faces")
    inner, inset = row.optional("inner_bar_diameter_mm") or bar, cover + hoop + bar / 2
    bars = [{"count": 2, "diameter": bar, "at": face} for face in ("top", "bottom")]
    for level in range(per_side + 2):
        at = inset + (depth - 2 * inset) * level / (per_side + 1)
        if in_level := 2 if 0 < level <= per_side else per_end:
            bars.append({"count": in_level, "diameter": inner, "at": at})
    sizes = {"width": row.number("width_mm"), "side_cover": row.optional("side_cover_mm")}
    return member | {"section": {"depth": depth, "cover": cover, **sizes}, "bars": bars}
