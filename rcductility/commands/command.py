"""What a command is made of."""

from collections.abc import Callable
from typing import NamedTuple

from rcductility.member.case import Case
from rcductility.member.directions import Directions
from rcductility.working.sheet import Sheet

_WORST_FIRST = {"fail": 2, "unchecked": 1, "pass": 0, "error": 3}

GOVERNING_KEYS = "governing_case", "governing_element", "governing_axial_load_kN"
ROTATION, EVERY_DEMAND = ("plastic_rotation",), ("plastic_rotation", "drift", "ductility")


class Command(NamedTuple):
    """`prepare` refuses a member that lacks something, and requests the analyses it needs.

    The runner prepares every member first, so that all requests are solved in one batch. It
    then calls `assess` with each member's cases, one for each bending direction.
    """

    name: str
    keys: tuple[str, ...]
    summary: tuple[str, ...]
    prepare: Callable[[Case], object]
    assess: Callable[[list[Case]], Sheet]
    point_keys: tuple[str, ...] = ()
    backbone_keys: tuple[str, ...] = ()
    # Added since the first release, in order. In CSV they follow every released column.
    later_keys: tuple[str, ...] = ()
    lists_rules: bool = False
    envelope_keys: tuple[str, ...] = ()
    # The fields of `demand` that it reads, and so the load cases that it is run under.
    demands: tuple[str, ...] = ()
    # Whether a rectangle's skew demand is split between its two axes.
    resolves_skew: bool = False
    # In place of the directions that the spec's `bending` gives.
    cases: Callable[[Directions], list[Case]] | None = None

    @property
    def all_keys(self) -> tuple[str, ...]:
        return self.keys + self.later_keys


def each_direction(
    title: str, cases: list[Case], evaluate: Callable[[Case, Sheet], None]
) -> list[Sheet]:
    """A sheet for each direction. The governing one is first, and holds the others' warnings."""
    sheets = []
    for case in cases:
        sheet = case.new_sheet(title)
        sheet.values["direction"] = case.direction
        evaluate(case, sheet)
        sheets.append(sheet)
    if len(sheets) > 1:
        sheets.sort(key=lambda sheet: (-_WORST_FIRST[sheet.status], -sheet.severity))
        for other in sheets[1:]:
            sheets[0].absorb(other, steps=len(sheets) == 2)
    return sheets


def keep_extreme(sheets: list[Sheet], keys: tuple[str, ...], greatest: bool = False) -> Sheet:
    """One direction may govern one figure, and the other another. A null in either is kept."""
    governing = sheets[0]
    for key in keys if len(sheets) > 1 else ():
        numbers = [value for sheet in sheets if isinstance(value := sheet.values.get(key), float)]
        known = len(numbers) == len(sheets)
        governing.values[key] = (max if greatest else min)(numbers) if known else None
    return governing
