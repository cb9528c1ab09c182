"""What a command is made of."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcductility.member.directions import DirectionRule, as_given
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.spec.feasibility import axial_faults
from rcductility.working.errors import Overload
from rcductility.working.sheet import Sheet

_WORST_FIRST = {"fail": 2, "unchecked": 1, "pass": 0, "error": 3}

GOVERNING_KEYS = "governing_case", "governing_element", "governing_axial_load_kN"
ROTATION, EVERY_DEMAND = ("plastic_rotation",), ("plastic_rotation", "drift", "ductility")


class Command(NamedTuple):
    """`prepare` refuses a member that lacks something, and requests the analyses it needs.

    The runner prepares every member first, so that all requests are solved in one batch. It
    then calls `assess` with each member under all of its load cases.
    """

    name: str
    keys: tuple[str, ...]
    summary: tuple[str, ...]
    prepare: Callable[[HingeDemand], object]
    assess: Callable[[Sequence[LoadedMember]], "Assessed"]
    point_keys: tuple[str, ...] = ()
    backbone_keys: tuple[str, ...] = ()
    # Added since the first release, in order. In CSV they follow every released column.
    later_keys: tuple[str, ...] = ()
    lists_rules: bool = False
    envelope_keys: tuple[str, ...] = ()
    # The fields of `demand` that it reads, and so the load cases that it is run under.
    demands: tuple[str, ...] = ()
    directions: DirectionRule = as_given

    @property
    def all_keys(self) -> tuple[str, ...]:
        return self.keys + self.later_keys


class Assessed(NamedTuple):
    sheet: Sheet
    governing: LoadedMember


def each_case(
    assess: Callable[[LoadedMember], Sheet],
) -> Callable[[Sequence[LoadedMember]], Assessed]:
    """The governing case's sheet, with the others' warnings."""

    def under(loaded: LoadedMember) -> Sheet:
        try:
            if fault := next(axial_faults(loaded.hinge.member, loaded.axial_load), None):
                raise Overload(fault)
            return assess(loaded)
        except Overload as overload:
            if loaded.load_case.axial_load is None:
                raise
            # A load that the member cannot carry is a failure, and no fault in the table.
            sheet = Sheet("Verdict", loaded.hinge.options.explain)
            sheet.status, sheet.values["governing_check"] = "fail", "axial-load"
            sheet.values |= {"reason": f"axial-load: {overload.faults[0][1]}", "judged": True}
            return sheet

    def under_all(load_cases: Sequence[LoadedMember]) -> Assessed:
        top, *others = sorted(
            (Assessed(under(c), c) for c in load_cases), key=_severity, reverse=True
        )
        values, order = (
            top.sheet.values,
            (None, "nominally-ductile", "limited-ductile", "ductile", "none"),
        )
        for other, _ in others:
            top.sheet.absorb(other, steps=False)
            for key, value in other.values.items():
                if key.endswith("_utilisation") and isinstance(value, float):
                    values[key] = max(value, float(values.get(key) or 0.0))
                elif key == "required_class":
                    values[key] = max(value, values.get(key), key=order.index)
        return top

    return under_all


def _severity(assessed: Assessed) -> tuple[float, ...]:
    """A failure with no figure is the worst. A case that nothing applies to is the least."""
    sheet, loaded = assessed
    used = sheet.values.get("utilisation")
    if sheet.status == "fail":
        rank = 3 + (sheet.values.get("judged") is not False)
    else:
        rank = 0 if used is None else 1 + (sheet.status == "unchecked")
    figure = used if isinstance(used, float) else float("inf") if rank else 0.0
    return rank, figure, loaded.load_case.size, loaded.axial_load


def each_direction(
    title: str, loaded: LoadedMember, evaluate: Callable[[HingeDemand, Sheet], None]
) -> list[Sheet]:
    """A sheet for each direction. The governing one is first, and holds the others' warnings."""
    sheets = []
    for demand in loaded.demands:
        sheet = demand.new_sheet(title)
        sheet.values["direction"] = demand.hinge.bent.direction
        evaluate(demand, sheet)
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
