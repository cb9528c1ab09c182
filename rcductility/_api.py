"""The Python API: the same members and results as the commands have."""

import os
import warnings
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any, Literal, cast

from rcductility.commands import runner
from rcductility.commands.listing import command_named
from rcductility.files.entry import Entry
from rcductility.files.source import Source
from rcductility.files.text import file_error
from rcductility.files.tree import Fields, from_python
from rcductility.member.options import Options
from rcductility.member.rules import rule_set
from rcductility.spec.fields import CURVATURE
from rcductility.spec.member import Member
from rcductility.working.errors import Place, Problem, SpecError
from rcductility.working.result import Result
from rcductility.working.warning_codes import known_codes

__all__ = ["Member", "Result", "SpecError", "load", "parse", "run"]

Path = str | os.PathLike[str]
_IN_MEMORY = "<python>"


def _remark(text: str) -> None:
    warnings.warn(text, stacklevel=2)


def _entries(paths: Iterable[Path]) -> Iterable[Entry]:
    return Source([os.fspath(path) for path in paths], remark=_remark).entries()


def _members(entries: Iterable[Entry]) -> list[Member]:
    members, problems = [], list[Problem]()
    for entry in entries:
        try:
            members.append(entry.member())
        except SpecError as error:
            problems += error.problems
    if problems:
        raise SpecError(*dict.fromkeys(problems))
    return members


def load(*paths: Path) -> list[Member]:
    """The members in files, folders or globs. Raises SpecError with every fault in them."""
    return _members(_entries(paths))


def parse(spec: str | Mapping[str, Any]) -> Member:
    """One member, from YAML text or from a mapping of the same shape. Raises SpecError."""
    source = Source(())
    if not isinstance(spec, str):
        return source.entry(from_python(dict(spec), Place(_IN_MEMORY)), "member", ()).member()
    members = _members(filter(None, source.read_text(spec, _IN_MEMORY)))
    if len(members) != 1:
        raise file_error(_IN_MEMORY, f"holds {len(members)} members, not one")
    return members[0]


def run(
    command: str,
    members: Member | Path | Iterable[Member | Path],
    *,
    explain: bool = False,
    curve: bool = False,
    backbone: bool = False,
    rules: Path = "paper",
    curvature: float | None = None,
    accept: Iterable[str] = (),
    design: bool = False,
    envelope: Literal["direction", "load"] | None = None,
) -> list[Result]:
    """A command's result for each member, solved as one batch.

    As on the command line, a bad member gets a result whose status is "error".
    """
    chosen = command_named(command)
    options = Options(
        explain=explain,
        points=curve or backbone,
        backbone=backbone,
        design=design,
        envelope=envelope,
        rules=rule_set(os.fspath(rules), None, _remark),
        curvature=None if curvature is None else CURVATURE.read(curvature),
        accept=frozenset(known_codes(accept if isinstance(accept, str) else list(accept))),
    )
    items = [members] if isinstance(members, Member | str | os.PathLike) else list(members)
    entries: list[Entry] = []
    for is_member, group in groupby(items, key=lambda item: isinstance(item, Member)):
        if is_member:
            known = cast(Iterable[Member], group)
            entries += [Entry(Fields(Place(_IN_MEMORY)), m.name, known_member=m) for m in known]
        else:
            entries += _entries(cast(Iterable[Path], group))
    return runner.run(chosen, entries, options)
