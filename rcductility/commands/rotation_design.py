"""Zhou et al.'s design questions: the most tension steel, and the least confining pressure."""

from collections.abc import Callable, Sequence

import numpy as np

from rcductility.member.sections import (
    BentSection,
    CrossSection,
    LoadedSection,
)
from rcductility.member.solutions import Solutions
from rcductility.methods import zhou
from rcductility.working.sheet import Sheet

KEYS = tuple(
    f"{basis}{answer}"
    for answer in ("most_tension_steel_ratio", "least_confining_pressure_MPa")
    for basis in ("", "analysed_")
)
_PRESSURE = "confining_pressure_MPa"
_TRIED_AT_ONCE, _ROUNDS = 17, 3

# The rotation capacity of each of some hinges, or None where there is none.
Capacities = Callable[[Sequence[LoadedSection]], list[float | None]]


def answer(hinge: LoadedSection, sheet: Sheet, demand: float | None, *methods: Capacities) -> None:
    """`methods` are the formula and the analysis. Each question keeps all else as it is."""
    values = sheet.values
    if demand is None or not hinge.layout.bands or hinge.layout.view:
        sheet.warn("zhou-no-design", "--design needs a plastic rotation, and a section with a web.")
        return
    ratio, pressure = (float(values[key] or 0) for key in ("tension_steel_ratio", _PRESSURE))
    balanced = float(values["balanced_ratio_with_compression_steel"] or 0)
    least, most = (share * balanced for share in zhou.TENSION_TO_BALANCED_RANGE)
    # Eq. 5 is fitted from this lambda up.
    alone = float(values["balanced_ratio"] or 0)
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
    keys = iter(KEYS)
    for symbol, unit, (easiest, hardest), vary in questions:
        for basis, method in zip(("formula", "analysis"), methods, strict=True):
            found = _last_carrying(easiest, hardest, demand, vary, method)
            how = f"searched, from {easiest:.3g} to {hardest:.3g}"
            sheet.take(f"{symbol},{basis}", found, unit, how, zhou.PAPER, next(keys))
            if found is None:
                what = f"{_studied(unit, easiest, hardest)} carries the demand"
                sheet.warn("zhou-no-design", f"By the {basis}, no {what}.")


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
    method: Capacities,
) -> float | None:
    """The far end of the first run of values that carry the demand."""
    last = None
    for _ in range(_ROUNDS):
        tried, solutions = np.linspace(start, end, _TRIED_AT_ONCE).tolist(), Solutions()
        capacities = method([vary(value, solutions) for value in tried])
        for value, capacity in zip(tried, capacities, strict=True):
            if (capacity or 0) >= demand:
                last = value
            elif last is not None:
                start, end = last, value
                break
        else:
            break
    return last
