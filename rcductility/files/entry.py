"""One member as it was written, before validation."""

from dataclasses import dataclass, field, replace
from typing import Any

from rcductility.files.shorthand import with_notation
from rcductility.files.tree import Fields, assigned
from rcductility.files.validation import located, validated
from rcductility.spec.actions import Demand
from rcductility.spec.load_case import NO_DEMAND, ROTATIONS, LoadCase
from rcductility.spec.member import Member
from rcductility.working.errors import FieldPath, Place, Problem, Refusal, SpecError, dotted

_STOREYS = "storey", "storey_below"


@dataclass(slots=True)
class Entry:
    """`problems` are those met in reading it. If `broken`, too little was read to go on."""

    fields: Fields
    default_name: str
    problems: tuple[Problem, ...] = ()
    broken: bool = False
    labels: dict[str, Any] = field(default_factory=dict)
    warnings: tuple[tuple[str, str], ...] = ()
    known_member: Member | None = None
    load_cases: tuple[LoadCase, ...] = ()

    @property
    def place(self) -> Place:
        return self.fields.place

    @property
    def name(self) -> str:
        name = self.fields.get("name")
        return name.strip() if isinstance(name, str) and name.strip() else self.default_name

    def member(self) -> Member:
        if self.known_member:
            return self.known_member
        if self.broken:
            raise SpecError(*self.problems)
        fields = _without_empty_rows(self.fields)
        has_rotations = any(case.kind in ROTATIONS for case in self.load_cases)
        if has_rotations and isinstance(fields.get("demand"), Fields):
            # A table replaces their sway, so the spec's storeys need not be whole.
            for storey in _STOREYS:
                fields = assigned(fields, ("demand", storey), None, self.place)
        if isinstance(fields.get("name"), str | None) and fields.get("name") != self.name:
            fields = fields.duplicate()
            fields["name"] = self.name
        try:
            member = validated(Member, fields)
        except SpecError as error:
            # A value that could not be read was dropped, and need not be called missing too.
            names = {problem.field for problem in self.problems}
            fresh = [p for p in error.problems if p.field not in names]
            raise SpecError(*sorted({*self.problems, *fresh})) from None
        if self.problems:
            raise SpecError(*self.problems)
        return member

    def locate(self, refusal: Refusal) -> SpecError:
        return located(_without_empty_rows(self.fields), refusal)

    def sway_in(self, case: LoadCase) -> Demand:
        """A row's storeys, in the spec's frame and with its heights and strength ratios."""
        return validated(Demand, self._with_sway(case).fields["demand"])

    def standing_alone(self) -> "Entry":
        """With the greatest of each of its tables' demands written in, if they bring no loads."""
        entry, cases = replace(self, load_cases=()), sorted(self.load_cases, key=lambda c: c.size)
        if any(c.axial_load is not None or c.sense not in (None, "negative") for c in cases):
            return entry
        for case in {
            c.field: c for c in cases if c.kind not in ("total_rotation", NO_DEMAND)
        }.values():
            entry = entry._with_sway(case) if case.kind in ROTATIONS else entry
            if not case.storeys:
                entry = entry.with_value(("demand", case.kind), repr(case.size), self.place)
        return entry

    def _with_sway(self, case: LoadCase) -> "Entry":
        written, place = self.fields.get("demand"), case.place or self.place
        values: dict[FieldPath, object] = dict.fromkeys([("plastic_rotation",), *zip(_STOREYS)])
        for storey in {str(path[0]) for path, _ in case.storeys}:
            stated = written.get(storey) if isinstance(written, Fields) else None
            for name in ("height", "strength_ratio") if isinstance(stated, Fields) else ():
                values[storey, name] = stated and stated.get(name)
        fields = self.fields
        for path, value in (*values.items(), *case.storeys):
            fields = assigned(fields, ("demand", *path), value, place)
        return replace(self, fields=fields)

    def with_value(self, path: FieldPath, value: Any, place: Place) -> "Entry":
        try:
            return replace(
                self,
                fields=with_notation(self.fields, path, value, place),
                known_member=None,
                load_cases=tuple([_overridden(case, path, value) for case in self.load_cases]),
            )
        except SpecError as error:
            return replace(self, problems=self.problems + error.problems, known_member=None)


def _without_empty_rows(fields: Fields) -> Fields:
    """A schedule has columns for every row of bars, and a member may have no bars in one."""
    rows = fields.get("bars")
    if type(rows) is not list or not any(map(_is_empty, rows)):
        return fields
    fields = fields.duplicate()
    fields["bars"] = [row for row in rows if not _is_empty(row)]
    return fields


def _is_empty(row: Any) -> bool:
    return type(row) is Fields and row.get("count") in ("0", 0) and not row.get("area")


def _overridden(case: LoadCase, path: FieldPath, value: Any) -> LoadCase:
    """A field that is set afterwards overrides a table's. A row's load outlasts its demand."""
    if path == ("axial_load",):
        return case._replace(axial_load=None)
    if path[0] != "demand":
        return case
    if case.storeys and path[2:] and path[1] in _STOREYS:
        return case._replace(storeys=(*case.storeys, (path[1:], value)))
    is_rotation = path[-1] in ROTATIONS or path[1:] in (
        ("storey", "drift"),
        ("storey", "displacement"),
    )
    field = "plastic_rotation" if is_rotation else dotted(path[1:]) or "demand"
    if field in ("demand", case.field):
        return case._replace(kind=NO_DEMAND, size=0.0, storeys=())
    return case


def broken_entry(name: str, *problems: Problem) -> Entry:
    return Entry(Fields(problems[0].place), name, problems, broken=True)
