"""`suggest`: the lightest buildable changes that make a failing member pass `check`."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from rcductility.commands import check
from rcductility.commands.runner import run
from rcductility.commands.suggest import alterations
from rcductility.commands.suggest.alterations import Change
from rcductility.files.entry import Entry
from rcductility.files.tree import from_python
from rcductility.member.options import Options
from rcductility.working.errors import Place
from rcductility.working.result import Result

_PLACE = Place("<suggest>")
_BATCH = 300
_MOST_TRIED = 1200
_MOST_LISTED = 20_000
_REMEDIES = {
    "detailing-class": "No class allows this rotation. Lower the drift, or lengthen the hinge.",
    "rotation": "It needs less tension steel, a larger section, or stronger concrete.",
    "ductility": "It needs less tension steel or axial load, or a lower ductility demand.",
    "capacity": "It needs a larger section or less axial load, or the drift must be lowered.",
}


class Suggestion(NamedTuple):
    descriptions: tuple[str, ...]
    added_steel: float  # kg/m
    entry: Entry
    result: Result


class Advice(NamedTuple):
    """`nearest` and `remedy` are set only when nothing passes."""

    original: Result
    suggestions: list[Suggestion]
    nearest: Suggestion | None = None
    remedy: str = ""


class _Candidate(NamedTuple):
    added_steel: float
    steps: tuple[int, ...]  # How far along each of the choices.


def suggest(entry: Entry, options: Options, count: int) -> Advice:
    original = run(check.COMMAND, [entry], options)[0]
    if original.status != "fail":
        return Advice(original, [])
    # Hoops are one option among others, so a member without them is also tried as it is.
    searches = [_Search(entry, entry, options)]
    if hoops := alterations.starting_hoops(entry.member()):
        with_hoops = entry.with_value(("hoops",), from_python(hoops, _PLACE), _PLACE)
        if run(check.COMMAND, [with_hoops], options)[0].status != "error":
            searches.append(_Search(entry, with_hoops, options))
    tried = [s for search in searches for s in search.run(count, original)]

    passing = sorted((s for s in tried if s.result.status == "pass"), key=lambda s: s.added_steel)
    if passing:
        return Advice(original, passing[:count])
    measured = [s for s in tried if s.result["utilisation"] is not None and s.descriptions]
    nearest = min(measured, key=_rank, default=None)
    if check.NOT_CHECKED in str(original["reason"]):
        causes = (n.message for n in original.warnings if n.code != "demand-not-checked")
        remedy = " ".join(causes)
    else:
        remedy = _REMEDIES[str((nearest.result if nearest else original)["governing_check"])]
    return Advice(original, [], nearest, remedy)


def _rank(suggestion: Suggestion) -> tuple[float, float]:
    return round(float(suggestion.result["utilisation"] or 0), 6), suggestion.added_steel


class _Search:
    def __init__(self, first: Entry, start: Entry, options: Options) -> None:
        self._start, self._options, self._adds_hoops = start, options, start is not first
        self._member, unchanged = start.member(), first.member()
        self._rooms = alterations.rooms_of(self._member)
        self._choices = alterations.choices_for(self._member, start.fields)
        self._mass = alterations.steel_mass(unchanged, alterations.rooms_of(unchanged), {})

    def run(self, count: int, original: Result) -> Iterator[Suggestion]:
        """Lightest first. A change that only adds to one that passes is not worth listing."""
        waiting, passed, tried = self._candidates(), list[tuple[int, ...]](), 0
        in_cover = any(notice.code == "bar-in-cover" for notice in original.warnings)
        while waiting and len(passed) < count and tried < _MOST_TRIED:
            left = _MOST_TRIED - tried
            if not passed and tried and len(waiting) > left:
                # Nothing light has passed, so spread what is left over the whole range.
                waiting = waiting[:: -math.ceil(len(waiting) / left)][::-1]
            batch, waiting = waiting[:_BATCH], waiting[_BATCH:]
            tried += len(batch)
            entries = [self._entry(candidate) for candidate in batch]
            results = run(check.COMMAND, entries, self._options)
            for candidate, entry, result in zip(batch, entries, results, strict=True):
                moves_a_bar = any(notice.code == "bar-in-cover" for notice in result.warnings)
                if _covers(passed, candidate) or moves_a_bar > in_cover or result.status == "error":
                    continue
                if result.status == "pass":
                    passed.append(candidate.steps)
                yield Suggestion(
                    self._words(candidate, entry), candidate.added_steel, entry, result
                )
            waiting = [candidate for candidate in waiting if not _covers(passed, candidate)]

    def _words(self, candidate: _Candidate, entry: Entry) -> tuple[str, ...]:
        changes = self._changes(candidate.steps)
        if not self._adds_hoops:
            return tuple(change.description for change in changes)
        hoops = ", ".join(f"{key} {value}" for key, value in entry.fields["hoops"].items())
        return f"add hoops: {hoops}", *(c.description for c in changes if c.path[0] != "hoops")

    def _changes(self, steps: tuple[int, ...]) -> list[Change]:
        return [c for own, step in zip(self._choices, steps, strict=True) if (c := own[step])]

    def _candidates(self) -> list[_Candidate]:
        ranges = [list(range(len(own))) for own in self._choices]
        while math.prod(map(len, ranges)) > _MOST_LISTED:
            longest = max(ranges, key=len)
            del longest[-2]
        candidates = []
        for steps in product(*ranges):
            values = {change.path: change.value for change in self._changes(steps)}
            gaps = (
                values.get((*path, "spacing"), hoops.spacing)
                - values.get((*path, "diameter"), hoops.diameter)
                for path, hoops, *_ in self._rooms
                if (*path, "spacing") in values or (*path, "diameter") in values
            )
            if all(gap >= alterations.LEAST_CLEAR_GAP for gap in gaps):
                added = alterations.steel_mass(self._member, self._rooms, values) - self._mass
                candidates.append(_Candidate(round(added, 9), steps))
        return sorted(
            candidates, key=lambda candidate: (candidate.added_steel, sum(candidate.steps))
        )

    def _entry(self, candidate: _Candidate) -> Entry:
        entry = self._start
        for change in self._changes(candidate.steps):
            entry = entry.with_value(change.path, from_python(change.written, _PLACE), _PLACE)
        return entry


def _covers(passed: list[tuple[int, ...]], candidate: _Candidate) -> bool:
    return any(all(a <= b for a, b in zip(steps, candidate.steps, strict=True)) for steps in passed)
