"""Runs commands on many members, with all of their section analyses in one batch."""

from collections.abc import Sequence
from typing import NamedTuple

from rcductility.commands import load_cases
from rcductility.commands.command import Command
from rcductility.files.entry import Entry
from rcductility.member.case import Case
from rcductility.member.directions import Directions
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.spec.member import Member
from rcductility.working.errors import Refusal, SpecError
from rcductility.working.result import Notice, Result, annexed
from rcductility.working.sheet import Sheet


class Loaded(NamedTuple):
    groups: list[load_cases.Group]


Prepared = list[Case] | Loaded | SpecError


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
        [_finish(command, *three, options) for three in zip(entries, members, own, strict=True)]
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
) -> Prepared:
    if isinstance(member, SpecError):
        return member
    try:
        directions = Directions(member, options, solutions)
        if command.demands and not entry.cases_in_spec:
            groups = load_cases.groups_of(command, directions, entry.load_cases)
            load_cases.prepare(command, groups)
            return Loaded(groups)
        cases = (
            command.cases(directions)
            if command.cases
            else directions.of(None, command.resolves_skew)
        )
        for case in cases:
            command.prepare(case)
    except Refusal as refusal:
        return entry.locate(refusal)
    return cases


def _finish(
    command: Command, entry: Entry, member: Member | SpecError, prepared: Prepared, options: Options
) -> Result:
    if isinstance(member, SpecError):
        return _error(command, entry, member, options)
    if isinstance(prepared, SpecError):
        return _error(command, entry, prepared, options)
    try:
        if isinstance(prepared, Loaded):
            sheet, cases = load_cases.assess(command, prepared.groups)
        else:
            sheet, cases = command.assess(prepared), prepared
            if command.demands and member.demand.is_stated:
                origin = load_cases.plain_origin(command, sheet, entry.load_cases)
                load_cases.name_case(sheet, origin, member.axial_load)
        return _result(command, entry, member, sheet, cases, options)
    except Refusal as refusal:
        return _error(command, entry, entry.locate(refusal), options)


def _error(command: Command, entry: Entry, error: SpecError, options: Options) -> Result:
    file, line, _ = entry.place
    values = {**entry.labels, **dict.fromkeys(command.all_keys)}
    steps = () if options.explain else None
    rules = () if command.lists_rules else None
    result = Result(entry.name, f"{file}", line, "error", values, steps=steps, rules=rules)
    return annexed(result, command.later_keys, error.problems)


def _result(
    command: Command,
    entry: Entry,
    member: Member,
    sheet: Sheet,
    cases: list[Case],
    options: Options,
) -> Result:
    shared = Sheet("", options.explain)
    for case in cases:
        shared.absorb(
            case.sheet, steps=len(cases) < 5 or case.direction == sheet.values.get("direction")
        )
    if len(cases) > 4 and options.explain:
        shared.steps[:0] = [
            step for step in cases[0].sheet.steps if step.equation.startswith("default")
        ]
    shared.absorb(sheet)
    shared.warnings.update(entry.warnings)
    accepted = tuple(c for c in shared.warnings if c in options.accept or c in member.accept)
    values = sheet.values
    result = Result(
        member.name,
        f"{entry.place.file}",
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
