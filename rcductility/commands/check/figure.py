"""The governing direction's response, with the demand and the limits that it was held to."""

from collections.abc import Sequence

from rcductility.commands.check.finding import Finding
from rcductility.commands.chord_demand import chord_of
from rcductility.member.loading import HingeDemand
from rcductility.member.pushover import cantilever_of
from rcductility.working.figures import Chart, Series


def chart_of(
    cases: Sequence[HingeDemand], by_case: list[list[Finding]], direction: str
) -> list[Chart]:
    pairs = list(zip(cases, by_case, strict=False))
    asked, findings = next(
        (p for p in pairs if p[0].hinge.bent.direction == direction), next(iter(pairs), (None, []))
    )
    if not (asked and (chord := chord_of(asked))):
        return []
    hinge = asked.hinge
    states = cantilever_of(hinge).pushover.states
    drifts = [100 * state.displacement / hinge.shear_span for state in states]
    series = [
        Series("curve", "analysis, to its end", drifts, [state.force / 1e3 for state in states]),
        Series("demand", "demand", [100 * chord.drift]),
    ]
    limits: dict[str, float] = {}
    for found in findings:
        if found.drift_limit is not None:
            name = "own capacity" if found.check == "capacity" else "limit of the class"
            limits[name] = min(found.drift_limit, limits.get(name, found.drift_limit))
    series += [Series("limit", name, [100 * drift]) for name, drift in limits.items()]
    return [Chart(f"Response, {hinge.bent.direction}", "Drift (%)", "Force (kN)", tuple(series))]
