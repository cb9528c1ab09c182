"""What a checker needs to reproduce a criterion by hand: its steps, and all that they rest on."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rcductility.commands.check.criterion import Finding
from rcductility.working.result import Step
from rcductility.working.sheet import Sheet, WorkedStep
from rcductility.working.symbols import meaning_of


class Term(NamedTuple):
    """One input of an equation, in N and mm. It is the step `known_as`, or else has a `meaning`."""

    name: str
    value: float
    unit: str
    known_as: str
    meaning: str


class WorkedLine(NamedTuple):
    """`value` and `unit` are in N and mm. `fresh` are the terms that need saying under it."""

    step: Step
    value: object
    unit: str
    terms: tuple[Term, ...]
    fresh: tuple[Term, ...]


def steps_behind(findings: Iterable[Finding], chance: Sheet | None) -> list[WorkedStep]:
    """The criteria's own working, and the background that goes into it, from the load case on."""
    steps: dict[WorkedStep, None] = {}
    for finding in findings:
        sheet = finding.cases[0].loaded.working([case.demand for case in finding.cases])
        steps |= dict.fromkeys([*sheet.steps, *finding.sheet.steps])
        steps |= dict.fromkeys(chance.steps if chance and finding.criterion == "capacity" else ())
    known = [s for s in steps if s.role in ("working", "background") and s.value is not None]
    needed = {index for index, step in enumerate(known) if step.role == "working"}
    for index in reversed(range(len(known))):
        for name, value in known[index].inputs if index in needed else ():
            if (source := _source(known, index, name, value)) is not None:
                needed.add(source)
    return _alike_directions_once([known[index] for index in sorted(needed)])


def _alike_directions_once(steps: list[WorkedStep]) -> list[WorkedStep]:
    """The two axes of a square column have one working, which is shown under both names."""
    working: dict[str, list[tuple[str, ...]]] = {}
    for step, _, direction, *_ in steps:
        if direction:
            value = f"{step.value:.6g}" if isinstance(step.value, float) else str(step.value)
            working.setdefault(direction, []).append((step.symbol, step.numbers, value))
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for direction, lines in working.items():
        alike.setdefault(tuple(lines), []).append(direction)
    names = {first: " and ".join([first, *others]) for first, *others in alike.values()}
    return [
        step._replace(direction=names[step.direction]) if step.direction else step
        for step in steps
        if not step.direction or step.direction in names
    ]


def _bare(symbol: str) -> str:
    return re.sub("[_,]", "", symbol)


def _source(steps: Sequence[WorkedStep], user: int, name: str, value: float) -> int | None:
    """The latest step before the `user` to give this value. A round one needs the name too."""
    is_round = float(f"{value:.4g}") == value and name not in ("demand", "limit")
    alike = [
        index
        for index in reversed(range(user))
        if isinstance(given := steps[index].value, int | float)
        and math.isclose(given, value, rel_tol=1e-9)
        and steps[index].direction in (None, steps[user].direction or steps[index].direction)
    ]
    if name in ("demand", "limit"):
        # A demand may happen to equal some figure of its limit's, or the other way about.
        alike.sort(key=lambda index: (steps[index].step.group == "Demand") != (name == "demand"))
    symbols = {index: steps[index].step.symbol for index in alike}
    named = (i for i, s in symbols.items() if _bare(name) in map(_bare, (s, s.partition(",")[0])))
    return next(named, None if is_round or not alike else alike[0])


def unit_of(step: WorkedStep) -> str:
    """A drift is shown as a percentage, and so is a chance."""
    return (
        "drift"
        if not step.unit and re.match("(ultimate )?drift|P_(failure|flexure)", step.step.symbol)
        else step.unit
    )


def _other_side(steps: Sequence[WorkedStep], index: int) -> WorkedStep | None:
    """A demand and its limit have one unit."""
    sources = (_source(steps, index, *named) for named in steps[index].inputs)
    return next((steps[source] for source in sources if source is not None), None)


def lines_of(steps: Sequence[WorkedStep], names_directions: bool) -> list[WorkedLine]:
    """Each input is tied to the step that gave it, or is explained where it is first used."""
    lines, said = [], dict[str, Term]()
    for index, worked in enumerate(steps):
        step, terms = worked.step, []
        for name, value in worked.inputs:
            if (source := _source(steps, index, name, value)) is not None:
                terms.append(
                    Term(name, value, unit_of(steps[source]), steps[source].step.symbol, "")
                )
            else:
                unit, meaning = meaning_of(name, step.symbol, step.source)
                if name in ("demand", "limit") and (other := _other_side(steps, index)):
                    unit = unit_of(other)
                terms.append(Term(name, value, unit, "", meaning))
        fresh = [t for t in terms if _bare(t.known_as) != _bare(t.name) and said.get(t.name) != t]
        said |= {term.name: term for term in terms}
        if worked.direction and names_directions:
            step = step._replace(group=f"{step.group}, {worked.direction}")
        lines.append(WorkedLine(step, worked.value, unit_of(worked), tuple(terms), tuple(fresh)))
    return lines
