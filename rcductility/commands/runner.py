"""Runs commands on many members, with all of their section analyses in one batch."""

from collections.abc import Sequence

from rcductility.commands.command import Command
from rcductility.files.entry import Entry
from rcductility.member.case import Case
from rcductility.member.directions import cases_of
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.spec.member import Member
from rcductility.working.errors import Refusal, SpecError
from rcductility.working.result import Notice, Result, annexed


def run(command: Command, entries: Sequence[Entry], options: Options) -> list[Result]:
    """One result for each entry, in order. A bad entry gets an error result."""
    return run_together([command], entries, options)[0]


def run_together(
    commands: Sequence[Command], entries: Sequence[Entry], options: Options
) -> list[list[Result]]:
    """Each command's results, as if run alone. A section that several need is solved once."""
    members, solutions = [_member(entry) for entry in entries], Solutions()
    prepared = [
        [
            _prepare(command, *pair, options, solutions)
            for pair in zip(entries, members, strict=True)
        ]
        for command in commands
    ]
    return [
        [_finish(command, *pair, options) for pair in zip(entries, own, strict=True)]
        for command, own in zip(commands, prepared, strict=True)
    ]


def _member(entry: Entry) -> Member | SpecError:
    try:
        return entry.member()
    except SpecError as error:
        return error


def _prepare(
    command: Command,
    entry: Entry,
    member: Member | SpecError,
    options: Options,
    solutions: Solutions,
) -> list[Case] | SpecError:
    if isinstance(member, SpecError):
        return member
    try:
        cases = cases_of(member, options, solutions)
        for case in cases:
            command.prepare(case)
    except Refusal as refusal:
        return entry.locate(refusal)
    return cases


def _finish(
    command: Command, entry: Entry, prepared: list[Case] | SpecError, options: Options
) -> Result:
    if isinstance(prepared, SpecError):
        return _error(command, entry, prepared, options)
    try:
        return _assess(command, entry, prepared, options)
    except Refusal as refusal:
        return _error(command, entry, entry.locate(refusal), options)


def _error(command: Command, entry: Entry, error: SpecError, options: Options) -> Result:
    file, line, _ = entry.place
    values = {**entry.labels, **dict.fromkeys(command.all_keys)}
    steps = () if options.explain else None
    rules = () if command.lists_rules else None
    result = Result(entry.name, file, line, "error", values, steps=steps, rules=rules)
    return annexed(result, command.later_keys, error.problems)


def _assess(command: Command, entry: Entry, cases: list[Case], options: Options) -> Result:
    sheet, member = command.assess(cases), cases[0].member
    shared = cases[0].sheet
    for other in (*(case.sheet for case in cases[1:]), sheet):
        shared.absorb(other)
    shared.warnings.update(entry.warnings)
    accepted = tuple(c for c in shared.warnings if c in options.accept or c in member.accept)
    values = sheet.values
    result = Result(
        member.name,
        entry.place.file,
        entry.place.line,
        sheet.status,
        {**entry.labels, **{key: values.get(key) for key in command.all_keys}},
        tuple([Notice(*item) for item in shared.warnings.items() if item[0] not in accepted]),
        accepted,
        tuple(shared.steps) if options.explain else None,
        None if sheet.points is None else tuple(sheet.points),
        rules=tuple(sheet.rules or ()) if command.lists_rules else None,
    )
    return annexed(result, command.later_keys, figures=tuple(sheet.figures))
