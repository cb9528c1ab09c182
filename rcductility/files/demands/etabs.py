"""The tables that ETABS exports, known by their columns, since a sheet's title gets cut short."""

import math
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from rcductility.files.cells import Column, Table
from rcductility.files.demands.readings import Reading, extremes, matching
from rcductility.files.text import Remark
from rcductility.spec import units
from rcductility.spec.load_case import STOREY_DRIFT
from rcductility.working.errors import Place, Problem, SpecError

_MOST_PROBLEMS = 20
_CASES = "outputcase", "loadcasecombo"


class TableForm(NamedTuple):
    """`labels` name the element; `values` are the rotation about 3 and then about 2."""

    title: str
    needs: frozenset[str]
    labels: tuple[str, ...]
    values: tuple[str, ...] = ()
    kind: str = ""


def _form(title: str, needs: str, labels: str, values: str = "", kind: str = "") -> TableForm:
    return TableForm(
        title, frozenset(needs.split()), tuple(labels.split()), tuple(values.split()), kind
    )


_FORMS = (
    _form(
        "Hinge States",
        "r3plastic",
        "framewall frame label",
        "r3plastic r2plastic",
        "plastic_rotation",
    ),
    _form("Fiber Hinge States", "r3 hinge", "framewall frame label", "r3 r2", "total_rotation"),
    _form(
        "wall rotation gauges",
        "rotation propertyname",
        "name propertyname",
        "rotation maxrotation minrotation",
        "total_rotation",
    ),
    _form("Story Drifts", "drift direction", "story", "drift", STOREY_DRIFT),
    _form("column forces", "column p", "column"),
    _form("pier forces", "pier p", "pier"),
)


class Element(NamedTuple):
    """As `matching` has them. A gauge has two labels, and a storey's drift has none."""

    storey: str
    labels: tuple[str, ...]


def _names(columns: list[Column]) -> dict[str, Column]:
    return {re.sub("[^a-z0-9]", "", c.name): c for c in reversed(columns)}


def recognise(columns: list[Column]) -> int:
    """Any table of results, whether or not it is of use."""
    names = _names(columns)
    typed = "loadcasecombo" in names or "casetype" in names or "steptype" in names
    is_result = "story" in names and any(case in names for case in _CASES)
    return 100 * (is_result and (typed or bool(_form_of(names))) and "plasticrotation" not in names)


def _form_of(names: dict[str, Column]) -> TableForm | None:
    fits = (
        candidate
        for candidate in _FORMS
        if candidate.needs <= names.keys() and names.keys() & candidate.labels
    )
    return next(fits, None)


class Export:
    """Everything read from a run's exports. Loads are in kN, with compression positive."""

    def __init__(self) -> None:
        self.hinges: dict[Element, list[Reading]] = {}
        self.drifts: dict[str, list[Reading]] = {}
        self.forces: dict[Element, dict[str | None, tuple[float | None, ...]]] = {}
        self.piers: set[Element] = set()
        self.heights: dict[str, float] = {}
        self.shown: dict[Element, str] = {}
        self.files: dict[Element, set[str]] = {}

    def read(self, table: Table, remark: Remark) -> None:
        names, where = _names(table.columns), f"{table.place(table.header_line)}:"
        sheet = f" sheet {table.title!r}:" if table.title else ""
        if not (form := _form_of(names)):
            remark(f"{where}{sheet} not a table of hinges, drifts or axial forces; passed over")
            return
        used = [*form.values, *["p"] * (form.kind != STOREY_DRIFT)]
        count = sum(1 for _ in self._rows(table, form, names))
        taken = ", ".join(names[name].header for name in used if name in names)
        others = [c.header for c in table.columns if c.unit and c.header not in taken.split(", ")]
        over = f"; passed over {', '.join(others)}" if others else ""
        remark(f"{where} {form.title}, {count} rows: used {taken}{over}")

    def _rows(self, table: Table, form: TableForm, names: dict[str, Column]) -> Iterator[int]:
        problems: list[Problem] = []

        def text_of(*choices: str) -> Callable[[list[str]], str]:
            index = next((names[name].number - 1 for name in choices if name in names), None)
            return (lambda cells: "") if index is None else (lambda cells: cells[index])

        storey_of, case_of, type_of = text_of("story"), text_of(*_CASES), text_of("casetype")
        step_of, hinge_of = text_of("steptype"), text_of("generatedhinge", "reldist", "direction")
        is_gauge = "propertyname" in form.needs
        labels_of = [text_of(name) for name in form.labels] if is_gauge else [text_of(*form.labels)]
        numbers = [
            _reader(table, names[n], units.ROTATION, problems) for n in form.values if n in names
        ]
        load_of = _reader(table, names["p"], units.FORCE, problems) if "p" in names else None
        height_of = (
            _reader(table, names["z"], units.LENGTH, [])
            if "z" in names and names["z"].unit
            else None
        )
        elements: dict[tuple[str, ...], Element] = {}
        for line, cells in table.rows():
            case, kind, step = case_of(cells), type_of(cells).lower(), step_of(cells).lower()
            if not step and case.endswith((" Max", " Min")):
                case, step = case[:-4], case[-3:].lower()
            # A mode's shape has no size.
            if ("mod" in kind and "hist" not in kind) or "buck" in kind or step == "mode":
                continue
            written = storey_of(cells), *[label(cells) for label in labels_of]
            if not all(written[:2]) or (any(cells[table.width :])):
                stray = table.stray_cell(line, cells)
                problems.append(stray or Problem(table.place(line), "", "has no storey or label"))
            if len(problems) >= _MOST_PROBLEMS:
                break
            if not (element := elements.get(written)):
                element = elements[written] = self._element(form, written, table.file)
            load = load_of(line, cells) if load_of else None
            loads: tuple[float | None, ...] = (None if load is None else -load + 0.0,)
            # A linear case is seldom the whole load, so the spec's own is checked too.
            loads += (None,) * (kind.startswith("lin") and load is not None)
            if not form.kind:
                by_case = self.forces.setdefault(element, {})
                by_case[case] = extremes((*by_case.get(case, ()), *loads))
            else:
                values = [number(line, cells) for number in numbers]
                if values[0] is None and not any(values):
                    problems.append(Problem(table.place(line), form.values[0], "missing"))
                main, cross = values[0] or 0.0, 0.0
                if is_gauge:
                    main = max(abs(value or 0.0) for value in values)
                elif values[1:]:
                    cross = values[1] or 0.0
                signed = not is_gauge and form.kind != STOREY_DRIFT
                envelope = step if step in ("max", "min") else ""
                hinge, is_record = hinge_of(cells), "hist" in kind or not kind
                place = Place(table.file, line)
                reading = Reading(
                    form.kind,
                    main,
                    place,
                    case,
                    loads,
                    cross,
                    signed,
                    (None,),
                    envelope,
                    is_record,
                    hinge,
                )
                if form.kind == STOREY_DRIFT:
                    self.drifts.setdefault(element.storey, []).append(reading)
                    if height_of and (height := height_of(line, cells)) is not None:
                        self.heights[element.storey] = height
                else:
                    self.hinges.setdefault(element, []).append(reading)
            yield line
        if problems:
            raise SpecError(*problems)

    def _element(self, form: TableForm, written: tuple[str, ...], file: str) -> Element:
        labels = () if form.kind == STOREY_DRIFT else tuple(filter(None, written[1:]))
        element = Element(matching(written[0]), tuple(map(matching, labels)))
        self.shown.setdefault(element, "/".join((written[0], *labels[-1:])))
        self.files.setdefault(element, set()).add(f"{file}")
        if "pier" in form.needs:
            self.piers.add(element)
        return element


def _reader(
    table: Table, column: Column, kind: units.Kind, problems: list[Problem]
) -> Callable[[int, list[str]], float | None]:
    """Gives None for an empty cell. A bad one is noted, and read as 0."""
    try:
        if not column.unit and kind is units.FORCE:
            raise ValueError("has no unit; keep the row of units under the header")
        factor, index = units.factor(column.unit or kind.unit, kind), column.number - 1
    except ValueError as error:
        place = table.place(table.header_line, column)
        raise SpecError(Problem(place, column.header, str(error))) from None
    # With decimal commas, 1.200 may be 1200.
    is_quick = table.delimiter != ";"

    def read(line: int, cells: list[str]) -> float | None:
        if not (cell := cells[index]):
            return None
        try:
            if is_quick and math.isfinite(number := float(cell)) and "_" not in cell:
                return number * factor
        except ValueError:
            pass
        try:
            return units.convert(table.quantity(cell, column), kind)
        except ValueError as error:
            problems.append(Problem(table.place(line, column), column.header, str(error)))
            return 0.0

    return read
