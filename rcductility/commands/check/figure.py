"""The governing direction's response, with the demand and the limits that it was held to."""

from rcductility.commands.check.finding import Finding
from rcductility.commands.chord_demand import cantilever_of, chord_of
from rcductility.member.case import Case
from rcductility.working.figures import Chart, Series


def chart_of(cases: list[Case], by_case: list[list[Finding]], direction: str) -> list[Chart]:
    pairs = list(zip(cases, by_case, strict=False))
    case, findings = next(
        (p for p in pairs if p[0].direction == direction), next(iter(pairs), (None, []))
    )
    if not (case and (chord := chord_of(case))):
        return []
    states = cantilever_of(case).pushover.states
    drifts = [100 * state.displacement / case.shear_span for state in states]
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
    return [Chart(f"Response, {case.direction}", "Drift (%)", "Force (kN)", tuple(series))]
