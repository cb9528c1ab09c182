"""Lets an immutable value keep what has been worked out from it alone."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from rcductility.working.sheet import Role, Sheet

ANALYSIS = "Inputs and section analysis"


@dataclass(frozen=True, eq=False)
class Remembering:
    """`working` has the sheet of each quantity that is `remembered_with_working`."""

    memory: dict[object, Any] = field(default_factory=dict, init=False, repr=False)
    working: list[Sheet] = field(default_factory=list, init=False, repr=False)

    def new_sheet(self, title: str, role: Role = "working") -> Sheet:
        raise NotImplementedError


Owner = TypeVar("Owner", bound=Remembering)
Quantity = TypeVar("Quantity")
Inputs = ParamSpec("Inputs")


def remembered(
    work: Callable[Concatenate[Owner, Inputs], Quantity],
) -> Callable[Concatenate[Owner, Inputs], Quantity]:
    """Works it out the first time that it is asked for with these inputs."""

    @wraps(work)
    def recall(owner: Owner, /, *inputs: Inputs.args, **named: Inputs.kwargs) -> Quantity:
        key = work, inputs, *named.items()
        if key not in owner.memory:
            owner.memory[key] = work(owner, *inputs, **named)
        return cast(Quantity, owner.memory[key])

    return recall


def remembered_with_working(
    title: str = ANALYSIS, role: Role = "background"
) -> Callable[[Callable[[Owner, Sheet], Quantity]], Callable[[Owner], Quantity]]:
    """The same, for a quantity that is worked on a sheet of its own, which the owner keeps."""

    def decorate(work: Callable[[Owner, Sheet], Quantity]) -> Callable[[Owner], Quantity]:
        @wraps(work)
        def on_a_sheet(owner: Owner) -> Quantity:
            sheet = owner.new_sheet(title, role)
            quantity = work(owner, sheet)
            owner.working.append(sheet)
            return quantity

        return remembered(on_a_sheet)

    return decorate
