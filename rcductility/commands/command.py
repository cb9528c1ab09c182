"""What a command is made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from rcductility.commands.answer import AnAnswer, values_of
from rcductility.member.directions import DirectionRule, as_given
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.working.sheet import Sheet

ROTATION, EVERY_DEMAND = ("plastic_rotation",), ("plastic_rotation", "drift", "ductility")


@dataclass(frozen=True, eq=False, repr=False)
class Command(Generic[AnAnswer]):
    """`prepare` refuses a member that lacks something, and requests the analyses it needs.

    The runner prepares every member first, so that all requests are solved in one batch. It
    then calls `assess` with each member under all of its load cases.
    """

    name: str
    answer: type[AnAnswer]
    summary: tuple[str, ...]
    prepare: Callable[[HingeDemand], object]
    assess: Callable[[Sequence[LoadedMember]], AnAnswer]
    point_keys: tuple[str, ...] = ()
    backbone_keys: tuple[str, ...] = ()
    # The first key added since the first release. In CSV, it and the rest follow `error`.
    first_later_key: str | None = None
    lists_rules: bool = False
    lists_criteria: bool = False
    envelope_keys: tuple[str, ...] = ()
    # The fields of `demand` that it reads. It runs under a table's loads even if it reads none.
    demands: tuple[str, ...] = ()
    directions: DirectionRule = as_given
    # The codes of what it has already allowed for. They are notes, and fail no --strict run.
    notes: frozenset[str] = frozenset()

    @cached_property
    def all_keys(self) -> tuple[str, ...]:
        return tuple(values_of(self.answer(sheet=Sheet())))

    @cached_property
    def later_keys(self) -> tuple[str, ...]:
        first = self.first_later_key
        return self.all_keys[self.all_keys.index(first) :] if first else ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.all_keys[: len(self.all_keys) - len(self.later_keys)]
