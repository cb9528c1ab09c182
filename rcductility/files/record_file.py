"""A test record: a column of displacement and a column of force, a row a reading."""

import re

from rcductility.files.cells import Column, read_tables
from rcductility.files.text import Remark, file_error, read_bytes
from rcductility.spec import units
from rcductility.working.errors import Problem, SpecError

_CHANNELS = (
    (re.compile(r"(?:displacement|deflection|disp)(?:_(\w+))?"), units.LENGTH),
    (re.compile(r"(?:force|load|shear)(?:_(\w+))?"), units.FORCE),
)
_LEAST_READINGS = 10
_MOST_PROBLEMS = 20


def _recognise(columns: list[Column]) -> int:
    return all(any(name.fullmatch(column.name) for column in columns) for name, _ in _CHANNELS)


def read_record(file: str, encoding: str | None, remark: Remark) -> list[list[float]]:
    """Displacement in mm and force in kN."""
    tables = read_tables(read_bytes(file), file, _recognise, encoding, remark)
    if len(tables) != 1:
        raise file_error(file, "needs one table with the headers displacement_mm and force_kN")
    table, channels = tables[0], []
    for name, kind in _CHANNELS:
        (column, match), *others = [(c, m) for c in table.columns if (m := name.fullmatch(c.name))]
        column = column._replace(unit=column.unit or (match[1] or "").replace("_", ""))
        try:
            if others:
                raise ValueError(f"{others[0][0].header!r} could be the same channel; keep one")
            units.factor(column.unit or kind.unit, kind)
        except ValueError as error:
            place = table.place(table.header_line, column)
            raise SpecError(Problem(place, column.name, str(error))) from None
        channels.append((column, kind))

    readings: list[list[float]] = [[], []]
    problems = []
    for line, cells in table.rows():
        if stray := table.stray_cell(line, cells):
            problems.append(stray)
        for values, (column, kind) in zip(readings, channels, strict=True):
            try:
                values.append(units.convert(table.quantity(cells[column.number - 1], column), kind))
                if abs(values[-1]) > 1e9:
                    raise ValueError("is far too large for a reading")
            except ValueError as error:
                problems.append(Problem(table.place(line, column), column.name, str(error)))
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise SpecError(*problems)
    if len(readings[0]) < _LEAST_READINGS or any(min(v) == max(v) for v in readings):
        raise file_error(file, f"needs at least {_LEAST_READINGS} readings, and both must vary")
    return readings
