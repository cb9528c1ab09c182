"""Runs a command on many members, with all of their section analyses in one batch."""

from collections.abc import Sequence
from importlib import import_module

from rcductility.checks.case import Case, cases_of
from rcductility.checks.command import Command, Options
from rcductility.checks.result import Notice, Result
from rcductility.section.balanced import balanced_forces
from rcductility.section.solver import analyse
from rcductility.spec.entry import Entry
from rcductility.spec.errors import Problem, Refusal, SpecError, did_you_mean

COMMAND_NAMES = (
    "ductility",
    "slip",
    "curvature-limit",
    "rotation",
    "detailing-class",
    "section",
    "capacity",
    "check",
)


def command_named(name: str) -> Command:
    if name not in COMMAND_NAMES:
        raise ValueError(f"unknown command {name!r}; {did_you_mean(name, COMMAND_NAMES)}")
    command: Command = import_module(f"rcductility.checks.{name.replace('-', '_')}").COMMAND
    return command


def run(command: Command, entries: Sequence[Entry], options: Options) -> list[Result]:
    """One result for each entry, in order. A bad entry gets an error result."""
    prepared: list[list[Case] | SpecError] = []
    for entry in entries:
        try:
            cases = cases_of(entry.member(), options)
            for case in cases:
                command.prepare(case)
            prepared.append(cases)
        except SpecError as error:
            prepared.append(error)
        except Refusal as refusal:
            prepared.append(entry.locate(refusal))
    solve([case for cases in prepared if isinstance(cases, list) for case in cases])

    results = []
    for entry, outcome in zip(entries, prepared, strict=True):
        try:
            if isinstance(outcome, SpecError):
                results.append(_error(command, entry, outcome.problems, options))
            else:
                results.append(_assess(command, entry, outcome, options))
        except Refusal as refusal:
            results.append(_error(command, entry, entry.locate(refusal).problems, options))
    return results


def solve(cases: Sequence[Case]) -> None:
    wanted = [(case, key, section) for case in cases for key, section in case.sections.items()]
    for (case, key, _), response in zip(wanted, analyse([w[2] for w in wanted]), strict=True):
        case.responses[key] = response
    wanted = [(case, *request) for case in cases for request in case.balance_requests.items()]
    for (case, key, _), force in zip(wanted, balanced_forces([w[2] for w in wanted]), strict=True):
        case.balanced_forces[key] = force


def _error(
    command: Command, entry: Entry, problems: tuple[Problem, ...], options: Options
) -> Result:
    file, line, _ = entry.place
    values = {**entry.labels, **dict.fromkeys(command.keys)}
    steps = () if options.explain else None
    return Result(entry.name, file, line, "error", values, steps=steps, _problems=problems)


def _assess(command: Command, entry: Entry, cases: list[Case], options: Options) -> Result:
    sheet, member = command.assess(cases), cases[0].member
    shared = cases[0].sheet
    for other in (*(case.sheet for case in cases[1:]), sheet):
        shared.absorb(other)
    shared.warnings.update(entry.warnings)
    accepted = tuple(c for c in shared.warnings if c in options.accept or c in member.accept)
    values = sheet.values
    return Result(
        member.name,
        entry.place.file,
        entry.place.line,
        sheet.status,
        {**entry.labels, **{key: values.get(key) for key in command.keys}},
        tuple([Notice(*item) for item in shared.warnings.items() if item[0] not in accepted]),
        accepted,
        tuple(shared.steps) if options.explain else None,
        None if sheet.points is None else tuple(sheet.points),
        _figures=tuple(sheet.figures),
    )
