"""`report`: what a calculation sheet says of each member."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rcductility.commands.check import utilisation_key
from rcductility.commands.check.by_papers import is_plain_beam
from rcductility.commands.curvature_limit import LIMIT_KEYS
from rcductility.commands.listing import command_named
from rcductility.commands.runner import run_together
from rcductility.files.entry import Entry
from rcductility.files.tree import without_nulls
from rcductility.member.drawing import drawing_of
from rcductility.member.options import Options
from rcductility.member.remembered import ANALYSIS
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.working.figures import Chart, Drawing, Series
from rcductility.working.result import Notice, Result, RuleCheck, Step, figures_of

# In a full sheet, shown for every member that has their inputs.
_BACKGROUND = ("section", "detailing-class", "rotation", "slip", "capacity")
_OF_THE_SECTION = "section", "concrete", "steel", "bars", "hoops", "boundary", "zones"
_ALWAYS = "Governing load case", "Demand", "Both axes"
_WORKING = {
    "capacity": ("Ultimate drift", "ASCE 41-17", "EN 1998-3", "Own capacity"),
    "detailing-class": ("Detailing class",),
    "rotation": ("Rotation capacity",),
    "ductility": ("Ductility factor",),
    "anchorage": ("Anchorage",),
}
_FROM_THE_ANALYSIS = "M_n", "phi_y", "phi_u"
# Steps that no limit rests on, or that only show that shear does not govern.
_ASIDES = re.compile(r"shear_index|.*P_(flexure|shear)|failure mode|drift_p95|ultimate drift|IO")
_SHEAR_STEPS = re.compile(r"c|gamma|share|V_(?!least|flexure).*")


class Dossier(NamedTuple):
    """`verdict` is the result of `check`. `input_hash` covers `extends` and `--set` too."""

    verdict: Result
    section_inputs: list[tuple[str, str]]
    other_inputs: list[tuple[str, str]]
    input_hash: str = ""
    drawing: Drawing | None = None
    charts: Sequence[Chart] = ()
    rules: Sequence[RuleCheck] = ()
    steps: Sequence[Step] = ()
    defaults: Sequence[Step] = ()
    background: Sequence[tuple[str, tuple[str, ...], Result]] = ()
    other_warnings: Sequence[Notice] = ()


def dossiers(entries: Sequence[Entry], options: Options, full: bool = False) -> list[Dossier]:
    """Worst first."""
    names = "detailing", *(_BACKGROUND if full else _BACKGROUND[:1])
    commands = [command_named(name) for name in ("check", *names)]
    verdicts, *extras = run_together(
        commands, entries, options._replace(explain=True, figures=True)
    )
    built = [
        _dossier(entry, verdict, dict(zip(names, results, strict=True)), full)
        for entry, verdict, *results in zip(entries, verdicts, *extras, strict=True)
    ]
    return sorted(built, key=_severity)


def _severity(dossier: Dossier) -> tuple[int, bool, float]:
    verdict = dossier.verdict
    utilisation = verdict["utilisation"]
    order = ("error", "fail", "pass", "unchecked").index(verdict.status)
    worst = -utilisation if isinstance(utilisation, float) else -float("inf")
    return order, verdict["judged"] is False, worst


def _dossier(entry: Entry, verdict: Result, extras: dict[str, Result], full: bool) -> Dossier:
    inputs = [row for row in _as_written(without_nulls(entry.fields)) if row[0] != "name"]
    of_section = [row for row in inputs if row[0].partition(".")[0] in _OF_THE_SECTION]
    dossier = Dossier(verdict, of_section, [row for row in inputs if row not in of_section])
    if verdict.status == "error":
        return dossier
    member, detailing = entry.member(), extras.pop("detailing")
    if not is_plain_beam(member):
        extras.pop("rotation", None)
    results = [verdict, *extras.values()] if full else [verdict]
    steps = list(dict.fromkeys(step for result in results for step in result.steps or ()))
    defaults = {step.symbol: step for step in steps if step.equation.startswith("default")}
    steps = [s for s in steps if not s.equation.startswith("default") and s.group != "Detailing"]
    dossier = dossier._replace(
        input_hash=hashlib.sha256(member.model_dump_json(warnings=False).encode()).hexdigest(),
        drawing=drawing_of(member),
        defaults=list(defaults.values()),
    )
    if not full:
        return dossier._replace(
            charts=[*figures_of(verdict), *figures_of(extras["section"])][:1],
            rules=[
                rule for rule in detailing.rules or () if rule.standard == detailing["standard"]
            ],
            steps=_governing(verdict, steps),
        )
    charts = [chart for result in extras.values() for chart in figures_of(result)]
    if extras["section"].status != "error":
        charts[0] = _with_class_limits(charts[0], extras["detailing-class"])
    groups = dict.fromkeys(sorted((step.group for step in steps), key="Verdict".__eq__))
    known = {notice.code for notice in verdict.warnings}
    others = {n: None for r in extras.values() for n in r.warnings if n.code not in known}
    return dossier._replace(
        charts=[*figures_of(verdict), *charts],
        rules=detailing.rules or (),
        steps=[step for group in groups for step in steps if step.group == group],
        background=[(name, command_named(name).summary, result) for name, result in extras.items()],
        other_warnings=list(others),
    )


def _governing(verdict: Result, steps: list[Step]) -> list[Step]:
    """If a rule of detailing governs, its table is the working, and the next check's is shown."""
    used = {c: verdict[utilisation_key(c)] for c in _WORKING}
    check = str(verdict["governing_check"])
    if check not in _WORKING:
        check = max(used, key=lambda name: float(used[name] or 0.0))
    ways = [way for step in steps if (way := step.group.partition(", ")[2])]
    way = verdict["direction"] if verdict["direction"] in ways else next(iter(ways), "")

    def is_shown(step: Step) -> bool:
        title, _, own = step.group.partition(", ")
        if own not in ("", way) or step.value is None:
            return False
        if title == ANALYSIS:
            return step.symbol in _FROM_THE_ANALYSIS
        if check == "detailing-class" and _SHEAR_STEPS.fullmatch(step.symbol):
            return False
        return title in (*_ALWAYS, *_WORKING[check]) and not _ASIDES.fullmatch(step.symbol)

    order = _ALWAYS[0], ANALYSIS, _ALWAYS[1], *_WORKING[check], _ALWAYS[2]
    return sorted(filter(is_shown, steps), key=lambda s: order.index(s.group.partition(", ")[0]))


def _as_written(fields: dict[str, Any]) -> Iterator[tuple[str, str]]:
    def flow(node: Any) -> str:
        if isinstance(node, dict):
            return ", ".join(f"{key}: {nested(value)}" for key, value in node.items())
        return ", ".join(map(nested, node)) if isinstance(node, list) else str(node)

    def nested(node: Any) -> str:
        return f"({flow(node)})" if isinstance(node, dict | list) else flow(node)

    for key, value in fields.items():
        if key in ("bars", "zones") and isinstance(value, list) and len(value) <= 8:
            yield from ((f"{key}.{index}", flow(row)) for index, row in enumerate(value))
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
