"""A member under one load case: a hinge for each direction, against that case's demand."""

from dataclasses import dataclass
from typing import NamedTuple

from rcductility.member.directions import Directions
from rcductility.member.remembered import Remembering
from rcductility.member.sections import LoadedSection
from rcductility.spec.actions import Demand
from rcductility.spec.load_case import LoadCase
from rcductility.working.sheet import Role, Sheet


@dataclass(frozen=True, eq=False)
class HingeDemand(Remembering):
    """`frame` has the storeys' sway, if that is the demand, and the geometry that it needs."""

    hinge: LoadedSection
    load_case: LoadCase
    frame: Demand

    def size_of(self, kind: str) -> float | None:
        return self.load_case.size if self.load_case.kind == kind else None

    def new_sheet(self, title: str, role: Role = "working") -> Sheet:
        return self.hinge.new_sheet(title, role)

    def all_working(self) -> list[Sheet]:
        """Of the section, of its response to the load, and of the demand."""
        return [*self.hinge.bent.working, *self.hinge.working, *self.working]


class LoadedMember(NamedTuple):
    """`axial_load` is in kN, as it was written. There is a demand for each direction."""

    load_case: LoadCase
    axial_load: float
    directions: Directions
    demands: tuple[HingeDemand, ...]

    @property
    def hinge(self) -> LoadedSection:
        """The first, for what is the same in every direction."""
        return self.demands[0].hinge
