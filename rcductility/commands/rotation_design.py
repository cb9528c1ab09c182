"""Zhou et al.'s design questions: the most tension steel, and the least confining pressure."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from rcductility.member.sections import (
    BentSection,
    CrossSection,
    LoadedSection,
)
from rcductility.member.solutions import Solutions
from rcductility.methods import zhou
from rcductility.working.sheet import Sheet

_TRIED_AT_ONCE, _ROUNDS = 17, 3

# Each hinge's rotation capacity by the formula and by the analysis, or None where it has none.
Capacities = Callable[[Sequence[LoadedSection]], Sequence[tuple[float | None, float | None]]]


class Design(NamedTuple):
    most_tension_steel_ratio: float | None = None
    analysed_most_tension_steel_ratio: float | None = None
    least_confining_pressure_MPa: float | None = None
    analysed_least_confining_pressure_MPa: float | None = None


class Steel(NamedTuple):
    """Ratios of tension steel: the member's, and the balanced one without and with its top bars."""

    provided: float
    balanced_alone: float
    balanced: float


def design(
    hinge: LoadedSection,
    sheet: Sheet,
    demand: float | None,
    steel: Steel,
    pressure: float,
    capacities: Capacities,
) -> Design:
    """Each question keeps all else as it is."""
    if demand is None or not hinge.layout.bands or hinge.layout.view:
        sheet.warn("zhou-no-design", "--design needs a plastic rotation, and a section with a web.")
        return Design()
    ratio, alone, balanced = steel
    least, most = (share * balanced for share in zhou.TENSION_TO_BALANCED_RANGE)
    # Eq. 5 is fitted from this lambda up.
    least = max(least, balanced - alone + zhou.LEAST_DEGREE * alone)
    questions = (
        (
            "rho_t,most",
            "",
            (least, most),
            lambda rho, pool: _varied(hinge, pool, rho / ratio, pressure),
        ),
        (
            "f_r,least",
            "MPa",
            zhou.PRESSURE_RANGE[::-1],
            lambda f_r, pool: _varied(hinge, pool, 1, f_r),
        ),
    )
    answers = []
    for symbol, unit, (easiest, hardest), vary in questions:
        for method, basis in enumerate(("formula", "analysis")):
            found = _last_carrying(easiest, hardest, demand, vary, capacities, method)
            how = f"searched, from {easiest:.3g} to {hardest:.3g}"
            answers.append(sheet.take(f"{symbol},{basis}", found, unit, how, zhou.PAPER))
            if found is None:
                what = f"{_studied(unit, easiest, hardest)} carries the demand"
                sheet.warn("zhou-no-design", f"By the {basis}, no {what}.")
    return Design(*answers)


def _studied(unit: str, easiest: float, hardest: float) -> str:
    if unit:
        return f"confining pressure in the study's {hardest:g} to {easiest:g} MPa"
    return f"tension steel in the study's {easiest:.2%} to {hardest:.2%}"


def _varied(
    hinge: LoadedSection, solutions: Solutions, steel_scale: float, pressure: float
) -> LoadedSection:
    given = hinge.member.given.model_copy(update={"confining_pressure": pressure})
    member = hinge.member.model_copy(update={"given": given, "hoops": None})
    levels = [
        level._replace(area=level.area * steel_scale)
        if level in hinge.bent.tension_levels
        else level
        for level in hinge.layout.levels
    ]
    options = hinge.options._replace(explain=False)
    section, layout = (
        CrossSection(member, options, solutions),
        hinge.layout._replace(levels=tuple(levels)),
    )
    return BentSection(member, options, section, hinge.bent.angle, layout).under(hinge.axial_load)


def _last_carrying(
    start: float,
    end: float,
    demand: float,
    vary: Callable[[float, Solutions], LoadedSection],
    capacities_of: Capacities,
    method: int,
) -> float | None:
    """The far end of the first run of values that carry the demand."""
    last = None
    for _ in range(_ROUNDS):
        tried, solutions = np.linspace(start, end, _TRIED_AT_ONCE).tolist(), Solutions()
        capacities = capacities_of([vary(value, solutions) for value in tried])
        for value, capacity in zip(tried, capacities, strict=True):
            if (capacity[method] or 0) >= demand:
                last = value
            elif last is not None:
                start, end = last, value
                break
        else:
            break
    return last
