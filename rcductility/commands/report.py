"""`report`: everything that a calculation sheet says of each member."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rcductility.commands.check.by_papers import is_plain_beam
from rcductility.commands.curvature_limit import LIMIT_KEYS
from rcductility.commands.listing import command_named
from rcductility.commands.runner import run_together
from rcductility.files.entry import Entry
from rcductility.files.tree import without_nulls
from rcductility.member.drawing import drawing_of
from rcductility.member.options import Options
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.working.figures import Chart, Drawing, Series
from rcductility.working.result import Notice, Result, Step, figures_of

# Shown for every member that has their inputs, whether or not a demand calls for them.
_BACKGROUND = ("section", "detailing-class", "rotation", "slip", "capacity")


class Dossier(NamedTuple):
    """`verdict` is the result of `check`. `input_hash` covers `extends` and `--set` too."""

    verdict: Result
    inputs: list[tuple[str, str]]
    input_hash: str = ""
    drawing: Drawing | None = None
    charts: Sequence[Chart] = ()
    background: Sequence[tuple[str, tuple[str, ...], Result]] = ()
    steps: Sequence[Step] = ()
    other_warnings: Sequence[Notice] = ()


def dossiers(entries: Sequence[Entry], options: Options) -> list[Dossier]:
    """Worst first."""
    commands = [command_named(name) for name in ("check", *_BACKGROUND)]
    verdicts, *extras = run_together(
        commands, entries, options._replace(explain=True, figures=True)
    )
    built = [
        _dossier(entry, verdict, dict(zip(_BACKGROUND, results, strict=True)))
        for entry, verdict, *results in zip(entries, verdicts, *extras, strict=True)
    ]
    return sorted(built, key=_severity)


def _severity(dossier: Dossier) -> tuple[int, bool, float]:
    verdict = dossier.verdict
    utilisation = verdict["utilisation"]
    order = ("error", "fail", "pass", "unchecked").index(verdict.status)
    worst = -utilisation if isinstance(utilisation, float) else -float("inf")
    return order, verdict["judged"] is False, worst


def _dossier(entry: Entry, verdict: Result, extras: dict[str, Result]) -> Dossier:
    inputs = list(_as_written(without_nulls(entry.fields)))
    if verdict.status == "error":
        return Dossier(verdict, inputs)
    member = entry.member()
    if not is_plain_beam(member):
        del extras["rotation"]
    results = [verdict, *extras.values()]
    charts = [
        chart for result in results if result is not extras["slip"] for chart in figures_of(result)
    ]
    if extras["section"].status != "error":
        charts[0] = _with_class_limits(charts[0], extras["detailing-class"])

    # Commands share much of their working, and a step is shown once.
    groups: dict[str, dict[Step, None]] = {}
    for step in (step for result in results for step in result.steps or ()):
        groups.setdefault(step.group, {})[step] = None
    groups["Verdict"] = groups.pop("Verdict", {})
    known = {notice.code for notice in verdict.warnings}
    others = {
        notice: None for r in extras.values() for notice in r.warnings if notice.code not in known
    }
    return Dossier(
        verdict,
        inputs,
        hashlib.sha256(member.model_dump_json(warnings=False).encode()).hexdigest(),
        drawing_of(member),
        charts,
        [(name, command_named(name).summary, result) for name, result in extras.items()],
        [step for steps in groups.values() for step in steps],
        list(others),
    )


def _as_written(fields: dict[str, Any]) -> Iterator[tuple[str, str]]:
    def flow(node: Any) -> str:
        if isinstance(node, dict):
            pairs = (
                (k, f"({flow(v)})" if isinstance(v, dict) else flow(v)) for k, v in node.items()
            )
            return ", ".join(f"{key}: {value}" for key, value in pairs)
        return ", ".join(map(flow, node)) if isinstance(node, list) else str(node)

    for key, value in fields.items():
        if key == "bars" and isinstance(value, list):
            yield from ((f"bars.{index}", flow(row)) for index, row in enumerate(value))
        else:
            yield key, flow(value)


def _with_class_limits(chart: Chart, detailing: Result) -> Chart:
    lines = [
        Series("limit", f"{name} limit", [value])
        for name, key in zip(CLASSES, LIMIT_KEYS, strict=True)
        if isinstance(value := detailing[key], float)
    ]
    if isinstance(demand := detailing["curvature_demand_per_m"], float):
        lines.append(Series("demand", "demand", [demand]))
    return chart._replace(series=(*chart.series, *lines))
