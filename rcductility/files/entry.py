"""One member as it was written, before validation."""

from dataclasses import dataclass, field, replace
from typing import Any

from rcductility.files.tree import Fields, assigned
from rcductility.files.validation import located, validated
from rcductility.spec.member import Member
from rcductility.working.errors import FieldPath, Place, Problem, Refusal, SpecError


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
        fields = self.fields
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
        return located(self.fields, refusal)

    def with_value(self, path: FieldPath, value: Any, place: Place) -> "Entry":
        try:
            return replace(
                self, fields=assigned(self.fields, path, value, place), known_member=None
            )
        except SpecError as error:
            return replace(self, problems=self.problems + error.problems, known_member=None)


def broken_entry(name: str, *problems: Problem) -> Entry:
    return Entry(Fields(problems[0].place), name, problems, broken=True)
