"""What a command is made of, and the options that it runs under."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from rcductility.checks.sheet import Sheet
from rcductility.methods.dhakal_fenwick import TABLE_3, RuleSet

if TYPE_CHECKING:
    from rcductility.checks.case import Case

_WORST_FIRST = {"fail": 2, "unchecked": 1, "pass": 0, "error": 3}


class Options(NamedTuple):
    explain: bool = False
    figures: bool = False
    points: bool = False
    backbone: bool = False
    rules: RuleSet = TABLE_3
    curvature: float | None = None  # 1/m
    accept: frozenset[str] = frozenset()


class Command(NamedTuple):
    """`prepare` refuses a member that lacks something, and requests the analyses it needs.

    The runner solves all requests in one batch, then calls `assess` with the member's cases,
    one for each bending direction.
    """

    name: str
    keys: tuple[str, ...]
    summary: tuple[str, ...]
    prepare: Callable[["Case"], object]
    assess: Callable[[list["Case"]], Sheet]
    point_keys: tuple[str, ...] = ()
    backbone_keys: tuple[str, ...] = ()


def each_direction(
    title: str, cases: list["Case"], evaluate: Callable[["Case", Sheet], None]
) -> list[Sheet]:
    """A sheet for each direction. The governing one is first, and holds the others' working."""
    sheets = []
    for case in cases:
        sheet = Sheet(case.heading(title), case.options.explain)
        sheet.values["direction"] = case.direction
        evaluate(case, sheet)
        sheets.append(sheet)
    if len(sheets) > 1:
        sheets.sort(key=lambda sheet: (-_WORST_FIRST[sheet.status], -sheet.severity))
        sheets[0].absorb(sheets[1])
    return sheets


def worse_direction(
    title: str, evaluate: Callable[["Case", Sheet], None]
) -> Callable[[list["Case"]], Sheet]:
    return lambda cases: each_direction(title, cases, evaluate)[0]
