"""Demands from an analysis program, joined to members by name."""

import unicodedata
from dataclasses import replace
from typing import NamedTuple

from rcductility.files.cells import Column, Table, read_tables
from rcductility.files.entry import Entry
from rcductility.files.text import Remark, file_error, read_bytes
from rcductility.files.tree import Fields, assigned, path_of
from rcductility.files.validation import validated
from rcductility.spec import units
from rcductility.spec.actions import Demand
from rcductility.working.errors import FieldPath, Place, Problem, SpecError, closest

_NAME_HEADERS = ("name", "member", "member_name", "element", "label", "id")
_CASE_HEADERS = ("case", "load_case", "loadcase", "combination", "combo")
_STOREY_FIELDS = {
    "drift": units.ROTATION,
    "elastic_drift": units.ROTATION,
    "displacement": units.LENGTH,
    "elastic_displacement": units.LENGTH,
    "height": units.LENGTH,
}
_KINDS: dict[FieldPath, units.Kind] = {
    ("plastic_rotation",): units.ROTATION,
    ("drift",): units.ROTATION,
    ("ductility",): units.NUMBER,
    **{(s, f): kind for s in ("storey", "storey_below") for f, kind in _STOREY_FIELDS.items()},
}
_HEADERS = {"_".join(map(str, path)): path for path in _KINDS}
_TELLTALES = {"rotation": "plastic_rotation", "drift": "drift", "ductility": "ductility"}

_Values = list[tuple[FieldPath, float, Place]]


class _Worst(NamedTuple):
    size: float
    values: _Values


def _demand_column(column: Column) -> tuple[FieldPath, Column] | None:
    """`demand.storey.drift`, `story drift` and `plastic_rotation_rad` are all understood."""
    name = "_".join(map(str, path_of(column.name))).removeprefix("demand_")
    name = name.replace("story", "storey")
    stem, _, unit = name.rpartition("_")
    if name not in _HEADERS and unit in ("rad", "mrad", "mm", "percent") and not column.unit:
        name, column = stem, column._replace(unit=unit)
    return (_HEADERS[name], column) if name in _HEADERS else None


def _matching(name: str) -> str:
    """Programs differ in letter case, and in how they encode an accent."""
    return unicodedata.normalize("NFKC", name).casefold()


def _recognise(columns: list[Column]) -> int:
    has_name = any(column.name in _NAME_HEADERS for column in columns)
    return (1 + sum(bool(_demand_column(column)) for column in columns)) * has_name


class DemandTable:
    """Holds the worst of each member's load cases. Signs are dropped."""

    def __init__(self, file: str, encoding: str | None, remark: Remark) -> None:
        self.file = file
        self._worst: dict[str, dict[str, _Worst]] = {}
        self._names: dict[str, tuple[str, Place]] = {}
        self._members: dict[str, str] = {}
        self._problems: list[Problem] = []
        tables = read_tables(read_bytes(file), file, _recognise, encoding, remark)
        for table in tables:
            self._read(table, remark)
        if self._problems:
            raise SpecError(*self._problems)
        if not self._worst:
            wanted = (
                "a `name` column and rows of plastic_rotation, drift, ductility or storey.drift"
            )
            raise file_error(file, f"holds no demands; it needs {wanted}")

    def _read(self, table: Table, remark: Remark) -> None:
        headers = {column.name: column for column in table.columns}
        name_column = next(headers[name] for name in _NAME_HEADERS if name in headers)
        demands = [found for column in table.columns if (found := _demand_column(column))]
        used = {name_column.number, *(column.number for _, column in demands)}
        for column in table.columns:
            if column.number in used or column.name in _CASE_HEADERS:
                continue
            place = table.place(table.header_line, column)
            match = closest(column.name.removeprefix("demand."), _HEADERS)
            match = match or next(
                (h for word, h in _TELLTALES.items() if word in column.name), None
            )
            if match and _HEADERS[match] not in dict(demands):
                self._problems.append(
                    Problem(place, column.name, f"did you mean {match}? If not, remove the column")
                )
            else:
                remark(f"{place}: the column {column.header!r} is no demand, and is ignored")
        if len(dict(demands)) < len(demands):
            place = table.place(table.header_line)
            self._problems.append(Problem(place, "", "two columns give the same demand"))
        for line, cells in table.rows():
            name = cells[name_column.number - 1]
            if problem := table.stray_cell(line, cells):
                self._problems.append(problem)
            elif values := self._values(table, line, cells, demands):
                place = table.place(line, name_column)
                if name:
                    self._names.setdefault(_matching(name), (name, place))
                    self._keep_worst(_matching(name), values)
                else:
                    self._problems.append(Problem(place, "name", "missing"))

    def _values(
        self, table: Table, line: int, cells: list[str], demands: list[tuple[FieldPath, Column]]
    ) -> _Values:
        values = []
        for path, column in demands:
            if cell := cells[column.number - 1]:
                place = table.place(line, column)
                try:
                    number = units.convert(table.quantity(cell, column), _KINDS[path])
                    values.append((path, abs(number), place))
                except ValueError as error:
                    self._problems.append(Problem(place, column.name, str(error)))
        return values

    def _keep_worst(self, name: str, values: _Values) -> None:
        worst = self._worst.setdefault(name, {})
        candidates = {str(v[0][0]): _Worst(v[1], [v]) for v in values if len(v[0]) == 1}
        # A storey's elastic part must come from the same load case as its drift.
        if storeys := [value for value in values if len(value[0]) > 1]:
            candidates["storey"] = _Worst(self._plastic_sway(storeys), storeys)
        for kind, candidate in candidates.items():
            if kind not in worst or candidate.size > worst[kind].size:
                worst[kind] = candidate

    def _plastic_sway(self, values: _Values) -> float:
        fields = Fields(values[0][2])
        for path, number, place in values:
            fields = assigned(fields, path, number, place)
        try:
            demand = validated(Demand, fields)
        except SpecError as error:
            self._problems += error.problems
            return 0.0
        storeys = [storey for storey in (demand.storey, demand.storey_below) if storey]
        return sum(max(0.0, storey.total - storey.elastic) for storey in storeys) / len(storeys)

    def join(self, entry: Entry) -> Entry:
        """The table's demand replaces the spec's own of the same kind."""
        key = _matching(entry.name)
        worst, repeated = self._worst.get(key), key in self._members
        self._members[key] = entry.name
        if worst and repeated:
            message = "An earlier member has this name, so both take the same demands."
            entry = replace(entry, warnings=(("repeated-name", message),))
        if worst is None:
            return replace(entry, warnings=(("no-demand-row", f"{self.file} has no row for it."),))
        if worst.keys() & {"plastic_rotation", "storey"}:
            entry = _without_rotation(entry, worst)
        for _, values in worst.values():
            for path, number, place in values:
                entry = entry.with_value(("demand", *path), repr(number), place)
        return entry

    def unmatched(self) -> list[Problem]:
        """Names that no member has had so far."""
        problems = []
        for count, key in enumerate(key for key in self._names if key not in self._members):
            name, place = self._names[key]
            match = closest(key, self._members) if count < 20 else None
            hint = f"; did you mean {self._members[match]}?" if match else ""
            problems.append(Problem(place, "name", f"{name!r} matches no member{hint}"))
        return problems


def _without_rotation(entry: Entry, worst: dict[str, _Worst]) -> Entry:
    """Clears the spec's rotation and sway, but keeps a storey's height and strength ratio."""
    demand = entry.fields.get("demand")
    if not isinstance(demand, Fields):
        return entry
    storeys = {path[0] for path, *_ in worst["storey"].values} if "storey" in worst else set()
    stale: list[FieldPath] = [("plastic_rotation",)]
    for storey in ("storey", "storey_below"):
        sway = [(storey, name) for name in _STOREY_FIELDS if name != "height"]
        stale += sway if storey in storeys else [(storey,)]
    for path in stale:
        if isinstance(demand.get(str(path[0])), Fields) or len(path) == 1:
            entry = entry.with_value(("demand", *path), None, entry.place)
    return entry
