"""Every model's score on a table of column tests."""

import math
from collections.abc import Callable, Sequence
from statistics import mean, median, stdev
from typing import Any, NamedTuple

from rcductility.commands.listing import command_named
from rcductility.commands.runner import run_together
from rcductility.files.lab_table import LabTest, Measured
from rcductility.member.options import Options
from rcductility.working.figures import Chart, Series
from rcductility.working.result import Result

Values = dict[str, Any]


class Score(NamedTuple):
    """Ratios are measured over predicted, and a test is unsafe if it fell short of the model."""

    quantity: str
    model: str
    tests: int
    median_ratio: float | None = None
    log_standard_deviation: float | None = None
    cov: float | None = None
    unsafe_share: float | None = None
    right_share: float | None = None


class Scored(NamedTuple):
    results: list[Result]
    scores: list[Score]
    chart: Chart | None


def _asce(values: Values) -> float | None:
    a, elastic = values["asce41_a_rad"], values["yield_drift"]
    return None if a is None or elastic is None else elastic + a


_DRIFT_MODELS: dict[str, Callable[[Values], float | None]] = {
    "best estimate": lambda v: v["ultimate_drift"] if v["ultimate_drift_p05"] else None,
    "its 5% bound": lambda v: v["ultimate_drift_p05"],
    "EN 1998-3 mean": lambda v: v["en1998_mean_ultimate_rotation_rad"],
    "EN 1998-3 NC": lambda v: v["en1998_nc_rotation_rad"],
    "ASCE 41 yield + a": _asce,
    "Berry-Eberhard": lambda v: v["bar_buckling_drift"],
    "Elwood-Moehle": lambda v: v["shear_failure_drift"],
    "analysis alone": lambda v: v["analysed_end_drift"],
    "Machida x yield": lambda v: (v["ductility_factor"] or 0) * (v["yield_drift"] or 0),
}


def _score(quantity: str, model: str, pairs: list[tuple[float | None, float | None]]) -> Score:
    ratios = [measured / predicted for measured, predicted in pairs if measured and predicted]
    if not ratios:
        return Score(quantity, model, 0)
    spread = stdev(map(math.log, ratios)) if ratios[1:] else None
    cov = stdev(ratios) / mean(ratios) if ratios[1:] else None
    unsafe = sum(ratio < 1 for ratio in ratios) / len(ratios)
    return Score(quantity, model, len(ratios), median(ratios), spread, cov, unsafe)


def _share(quantity: str, model: str, right: list[bool]) -> Score:
    return Score(
        quantity, model, len(right), right_share=sum(right) / len(right) if right else None
    )


def score_models(tests: Sequence[LabTest]) -> Scored:
    """Ultimate drift is scored on the tests that failed, since the rest give only a bound."""
    entries = [test.entry for test in tests]
    commands = command_named("capacity"), command_named("ductility")
    results, machida = run_together(commands, entries, Options())
    rows: list[tuple[Measured, Values]] = [
        (test.measured, {**factor.values, **result.values})
        for test, result, factor in zip(tests, results, machida, strict=True)
        if test.measured and result.status != "error"
    ]
    failed = [(measured.ultimate_drift, values) for measured, values in rows if measured.reached]
    scores = [
        _score("ultimate drift", name, [(drift, model(values)) for drift, values in failed])
        for name, model in _DRIFT_MODELS.items()
    ]
    bands = [(d, v["ultimate_drift_p05"], v["ultimate_drift_p95"]) for d, v in failed]
    inside = [low <= drift <= high for drift, low, high in bands if low]
    scores += [
        _share("ultimate drift", "inside 5-95% band", inside),
        _score("peak force", "analysis", [(m.peak_force, v["peak_force_kN"]) for m, v in rows]),
        _score("yield drift", "analysis", [(m.yield_drift, v["yield_drift"]) for m, v in rows]),
    ]
    for name, key in (
        ("best estimate", "failure_mode"),
        ("shear envelope", "envelope_failure_mode"),
    ):
        right = [m.failure_mode == values[key] for m, values in rows if m.failure_mode]
        scores.append(_share("failure mode", name, right))
    return Scored(results, scores, _chart([row for row in rows if row[1]["ultimate_drift_p05"]]))


def _chart(rows: list[tuple[Measured, Values]]) -> Chart | None:
    if not rows:
        return None
    drifts = [(100 * v["ultimate_drift"], 100 * m.ultimate_drift, m.reached) for m, v in rows]
    ends = min(x for x, *_ in drifts) / 1.2, max(x for x, *_ in drifts) * 1.2
    spread = rows[0][1]["ultimate_drift_p95"] / rows[0][1]["ultimate_drift"]
    failed, stopped = (
        [[point[axis] for point in drifts if point[2] == reached] for axis in (0, 1)]
        for reached in (True, False)
    )
    series = (
        Series("curve", "median", ends, ends),
        Series("faint", "5% and 95% bounds", ends, [end / spread for end in ends]),
        Series("faint", "", ends, [end * spread for end in ends]),
        Series("point", "failed", *failed),
        Series("hollow", "ended early (lower bound)", *stopped),
    )
    labels = "Predicted ultimate drift (%)", "Measured ultimate drift (%)"
    return Chart(f"{len(rows)} column tests", *labels, series, logarithmic=True)
