"""A member's demands as one chord rotation, however they were typed."""

from typing import NamedTuple

from rcductility.commands.rotation_demand import plastic_rotation
from rcductility.member.analysis import has_analysis
from rcductility.member.case import Case, once, once_for_a_demand
from rcductility.member.pushover import Cantilever


class Chord(NamedTuple):
    """The greatest of the demands, as a drift and as a plastic rotation, and how each reads."""

    drift: float
    plastic: float
    as_drift: str
    as_plastic: str
    kind: str  # The field of `demand` that governs.


def lacking_for_response(case: Case) -> list[str]:
    lacking = [
        n for n in ("concrete", "steel", "bars", "shear_span") if not getattr(case.member, n)
    ]
    if case.member.bars and case.tension.diameter is None:
        lacking.append("the diameter of the tension bars")
    return lacking


def has_response(case: Case) -> bool:
    return has_analysis(case) and case.has_tension_bars and not lacking_for_response(case)


@once
def cantilever_of(case: Case) -> Cantilever:
    sheet = case.new_sheet("Member response")
    cantilever = Cantilever(case, sheet)
    case.sheet.absorb(sheet)
    return cantilever


@once_for_a_demand
def chord_of(case: Case) -> Chord | None:
    """None if no demand is stated, or the spec does not give the member's response.

    The yield drift has a part from cracked shear, which lighter hoops make larger. It counts
    where it adds to the demand, and not where it would take from it.
    """
    demand = case.demand
    if not (demand.is_stated and has_response(case)):
        return None
    cantilever, sheet = cantilever_of(case), case.new_sheet("Demand")
    elastic, least = cantilever.yield_drift, cantilever.least_yield_drift
    sheet.take("drift_y", elastic, "", "D_y/L", "")
    found = []
    if (rotation := plastic_rotation(case, sheet)) is not None:
        words = f"a plastic rotation of {rotation:.3g} rad"
        drift = elastic + rotation
        found.append(
            Chord(drift, rotation, f"{words} (a drift of {drift:.2%})", words, "plastic_rotation")
        )
    stated = [("drift", demand.drift, f"a drift of {demand.drift or 0:.2%}")]
    if demand.ductility is not None:
        drift = demand.ductility * elastic
        stated.append(
            ("ductility", drift, f"a ductility of {demand.ductility:.3g} (a drift of {drift:.2%})")
        )
    for kind, given, words in stated:
        if given is not None:
            plastic = max(0.0, given - least)
            found.append(
                Chord(given, plastic, words, f"{words}, or {plastic:.3g} rad past yield,", kind)
            )
    most, most_plastic = max(found), max(found, key=lambda chord: chord.plastic)
    sheet.take("drift", most.drift, "", "the greatest demand, as a chord rotation", "")
    sheet.take("theta_p", most_plastic.plastic, "rad", "the greatest demand, past yield", "")
    case.sheet.absorb(sheet)
    return most._replace(plastic=most_plastic.plastic, as_plastic=most_plastic.as_plastic)
