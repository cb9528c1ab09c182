"""A member: the root of the spec."""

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
