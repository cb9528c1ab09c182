"""A member: the root of the spec."""

from importlib import import_module
from typing import Self

from pydantic import model_validator

from rcductility.spec.description import Description
from rcductility.spec.feasibility import faults_of
from rcductility.working.errors import Refusal


class Member(Description):
    """A reinforced-concrete beam, column or wall. Bare numbers are mm, MPa, kN, rad and 1/m."""

    @model_validator(mode="after")
    def _can_exist(self) -> Self:
        if faults := list(faults_of(self)):
            raise Refusal(*faults)
        return self

    def __repr__(self) -> str:
        sizes = self.section.diameter, self.section.width, self.section.depth
        size = " x ".join(f"{size:.5g}" for size in sizes if size)
        return f"<Member {self.name!r}: {self.member}, {f'{self.section.shape} {size}'.rstrip()}>"

    def _repr_svg_(self) -> str:
        """For a notebook. By name, since a spec knows nothing of drawings."""
        return str(import_module("rcductility").draw(self))
