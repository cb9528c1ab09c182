"""Runs commands on many members, with all of their section analyses in one batch."""

from collections.abc import Sequence

from rcductility.commands.command import GOVERNING_KEYS, Command
from rcductility.commands.load_cases import loaded_members
from rcductility.files.entry import Entry
from rcductility.member.loading import LoadedMember
from rcductility.member.options import Options
from rcductility.member.sections import CrossSection
from rcductility.member.solutions import Solutions
from rcductility.spec.member import Member
from rcductility.working.errors import Refusal, SpecError
from rcductility.working.result import Notice, Result, annexed
from rcductility.working.sheet import Sheet, published

Prepared = list[LoadedMember] | SpecError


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
        section = CrossSection(member, options, solutions)
        load_cases = loaded_members(entry, section, command.demands, command.directions)
        for demand in (demand for loaded in load_cases for demand in loaded.demands):
            command.prepare(demand)
    except Refusal as refusal:
        return entry.locate(refusal)
    except SpecError as error:
        return error
    return load_cases


def _finish(
    command: Command, entry: Entry, member: Member | SpecError, prepared: Prepared, options: Options
) -> Result:
    if isinstance(member, SpecError):
        return _error(command, entry, member, options)
    if isinstance(prepared, SpecError):
        return _error(command, entry, prepared, options)
    try:
        return _result(command, entry, member, prepared, options)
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
    load_cases: list[LoadedMember],
    options: Options,
) -> Result:
    sheet, governing = command.assess(load_cases)
    shared, case = Sheet("Governing load case", options.explain), governing.load_case
    if command.demands and (member.demand.is_stated or entry.load_cases):
        names = (
            case.case if case.place or not entry.load_cases else "spec",
            case.element,
            float(governing.axial_load),
        )
        sheet.values |= dict(zip(GOVERNING_KEYS, names, strict=True))
    if case.place:
        how = f"{case.case or 'its row'}, the governing case"
        shared.take("N", governing.axial_load * 1e3, "N", how, case.element or "")
    for loaded in sorted(load_cases, key=lambda loaded: loaded is not governing):
        shared.absorb(loaded.directions.sheet, steps=loaded is governing)
        for demand in loaded.demands:
            is_shown = len(loaded.demands) < 5 or demand.hinge.bent.direction == sheet.values.get(
                "direction"
            )
            for working in demand.all_working():
                shared.absorb(working, steps=loaded is governing and is_shown)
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
        tuple(published(shared.steps, len(governing.demands) > 1)) if options.explain else None,
        None if sheet.points is None else tuple(sheet.points),
        rules=tuple(sheet.rules or ()) if command.lists_rules else None,
    )
    return annexed(result, command.later_keys, figures=tuple(sheet.figures))
