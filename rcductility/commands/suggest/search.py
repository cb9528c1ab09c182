"""Searches the buildable changes to a failing member for the lightest that pass `check`."""

import math
from collections.abc import Iterable
from itertools import product
from typing import Any, NamedTuple

from rcductility.commands import check, section
from rcductility.commands.runner import run
from rcductility.commands.suggest import alterations
from rcductility.commands.suggest.alterations import END_LENGTH, Change
from rcductility.files.entry import Entry
from rcductility.files.tree import from_python, place_in
from rcductility.member.directions import as_checked
from rcductility.member.earned_class import WELL_SOURCED
from rcductility.member.hoop_spacing import LEAST_CLEAR_GAP
from rcductility.member.options import Options
from rcductility.member.sections import CrossSection
from rcductility.member.solutions import Solutions
from rcductility.spec.bar_numbers import settled_sizes
from rcductility.spec.member import Member
from rcductility.working.errors import FieldPath, SpecError
from rcductility.working.result import Result
from rcductility.working.standards import WORDINGS

_LIGHTEST_TRIED = 200
_SPREAD_TRIED = 300
_MOST_CONFIRMED = 60
_MOST_LISTED = 20_000
_REMEDIES = {
    "anchorage": "The bars need a longer anchorage, or to be smaller.",
    "axial-load": "It needs a larger section, or less axial load.",
    "detailing": "Hoops alone do not earn the class; `detailing` lists the rules that it breaks.",
    "detailing-class": "No class allows this rotation. Lower the drift, or lengthen the hinge.",
    "model": "Its hinge fails in the analysis, which must be run again with a stronger member.",
    "shear": "It needs more hoops, or a larger section.",
    "untested": "It needs more confinement or less axial load, or the drift must be lowered.",
    "rotation": "It needs less tension steel, a larger section, or stronger concrete.",
    "ductility": "It needs less tension steel or axial load, or a lower ductility demand.",
    "capacity": "It needs a larger section or less axial load, or the drift must be lowered.",
}
_AS_BUILT = (
    "It is assessed as built, so its hoops cannot be changed. It needs a jacket or a lower demand, "
    "which suggest does not design."
)

# How far along each of the choices.
Steps = tuple[int, ...]


class Suggestion(NamedTuple):
    """`strength_lost` is a share of the nominal moment, in the direction that loses most."""

    descriptions: tuple[str, ...]
    added_steel: float  # kg/m
    entry: Entry
    result: Result
    strength_lost: float | None = None


class Advice(NamedTuple):
    """`nearest` and `remedy` are set only when nothing passes."""

    entry: Entry
    original: Result
    suggestions: list[Suggestion]
    nearest: Suggestion | None = None
    remedy: str = ""


def suggest(entries: list[Entry], options: Options, count: int) -> Iterable[Advice]:
    for entry, original in zip(entries, run(check.COMMAND, entries, options), strict=True):
        failed = original.status == "fail"
        yield _advise(entry, original, options, count) if failed else Advice(entry, original, [])


def _advise(entry: Entry, original: Result, options: Options, count: int) -> Advice:
    """Changes that keep the member's strength come before any that take bars away."""
    if any(case.model_fault for case in entry.load_cases):
        return Advice(entry, original, [], None, _REMEDIES["model"])
    member, tried = entry.member(), list[Suggestion]()
    if _is_as_built(member):
        return Advice(entry, original, [], None, _AS_BUILT)
    passing: list[Suggestion] = []
    for weaker in (False, True) if member.member == "beam" else (False,):
        suggestions: list[Suggestion] = []
        # Hoops are one option among others, so a member without them is also tried as it is.
        for blocks in ({}, *alterations.starting_blocks(member, entry.fields)):
            try:
                search = _Search(entry, blocks, weaker, original, options)
            except SpecError:
                continue
            suggestions += search.lightest(count)
            tried += search.tried.values()
        suggestions.sort(key=lambda suggestion: suggestion.added_steel)
        standings = [_standing(member, one.result) for one in (*passing, *suggestions)]
        passing, suggestions = (
            [one for one in found if _standing(member, one.result) == min(standings)]
            for found in (passing, suggestions)
        )
        if weaker:
            suggestions = sorted((_with_cost(entry, one) for one in suggestions), key=_cost)
        # One that takes bars away keeps the last place, if there is more than one place.
        passing = [*passing[: max(1, count - 1) if suggestions else count], *suggestions][:count]
    if passing:
        return Advice(entry, original, passing)
    before = float(original["utilisation"] or math.inf)
    measured = [s for s in tried if s.added_steel and _rank(s)[0] < 0.99 * before]
    nearest = min(measured, key=_rank, default=None)
    if not original["judged"]:
        return Advice(entry, original, [], nearest, "It cannot be judged, whatever its hoops.")
    governing = (nearest.result if nearest else original)["governing_check"]
    return Advice(entry, original, [], nearest, _REMEDIES[str(governing)])


def _is_as_built(member: Member) -> bool:
    """Only an existing member has a level of knowledge, or lacks seismic detailing."""
    asked = member.assessment
    return "knowledge_level" in asked.model_fields_set or not asked.seismic_detailing


def _standing(member: Member, result: Result) -> int:
    """Of a change that passes. Only those of the lowest standing that is found are listed.

    A beam's hinge, or that of a member which names its standard, should earn a class; and with
    no standard named, it should earn it in a well-sourced one.
    """
    if not result["standard"] or result["earned_class"] == "none":
        return 2 if member.member == "beam" or member.standard else 0
    return 0 if member.standard or result["standard"] in WELL_SOURCED else 1


def _rank(suggestion: Suggestion) -> tuple[float, float]:
    return round(float(suggestion.result["utilisation"] or math.inf), 6), suggestion.added_steel


def _cost(suggestion: Suggestion) -> tuple[float, float]:
    return round(suggestion.strength_lost or 0.0, 2), suggestion.added_steel


def _with_cost(entry: Entry, suggestion: Suggestion) -> Suggestion:
    bent = [
        _with(e, ("bending",), way)
        for way in ("sagging", "hogging")
        for e in (entry, suggestion.entry)
    ]
    moments = [result["nominal_moment_kNm"] for result in run(section.COMMAND, bent, Options())]
    lost = max(1 - float(b) / float(a) for a, b in (moments[:2], moments[2:]) if a and b)
    words = *suggestion.descriptions, f"which costs {lost:.0%} of its flexural strength"
    return suggestion._replace(descriptions=words, strength_lost=lost)


def _with(entry: Entry, path: FieldPath, value: Any) -> Entry:
    """The value keeps the old one's place, and so its comment."""
    place = place_in(entry.fields, path)
    return entry.with_value(path, from_python(value, place), place)


class _Search:
    def __init__(
        self, entry: Entry, blocks: dict[str, Any], weaker: bool, original: Result, options: Options
    ) -> None:
        unchanged = entry.member()
        # Other hoops must not change what a bar's number means.
        for path, size in settled_sizes(entry.fields).items():
            entry = _with(entry, path, size)
        for name, block in blocks.items():
            entry = _with(entry, (name,), block)
        self._start, self._blocks, self._weaker, self._options = entry, blocks, weaker, options
        self._member = entry.member()
        self._rooms = alterations.rooms_of(self._member)
        self._choices = alterations.choices_for(self._member, entry, weaker)
        self._mass = alterations.steel_mass(unchanged, alterations.rooms_of(unchanged), {})
        self._had_bar_in_cover = _has_bar_in_cover(original)
        ways = as_checked(CrossSection(self._member, Options(), Solutions()), None).shares
        is_all_round = len(ways) > 4 and all(case.sense is None for case in entry.load_cases)
        self._screen = str(original["direction"] or "sagging") if is_all_round else ""
        self.tried: dict[Steps, Suggestion] = {}

    def lightest(self, count: int) -> list[Suggestion]:
        """The lightest are tried first, then a spread of the rest. Each pass is then pared down."""
        ranges = [list(range(len(choices))) for choices in self._choices]
        while math.prod(map(len, ranges)) > _MOST_LISTED:
            del max(ranges, key=len)[-2]
        weighed = ((self._added_steel(steps), sum(steps), steps) for steps in product(*ranges))
        waiting = [steps for *_, steps in sorted(w for w in weighed if math.isfinite(w[0]))]
        self._try(waiting[:_LIGHTEST_TRIED])
        best = [steps for steps in self._best() if not self._standing(steps)]
        if len(best) < count:
            rest = [steps for steps in waiting[_LIGHTEST_TRIED:] if not _covers(best, steps)]
            self._try(rest[:: -max(1, math.ceil(len(rest) / _SPREAD_TRIED))])
        while self._try(
            near for steps in self._best()[: count + 2] for near in self._lighter(steps)
        ):
            pass
        return [self.tried[steps] for steps in self._best()[:count]]

    def _best(self) -> list[Steps]:
        """Lightest first. A change that only adds to one that passes is not worth listing."""
        passed = list(filter(self._passes, self.tried))
        best = min(map(self._standing, passed), default=0)
        passed = [steps for steps in passed if self._standing(steps) == best]
        least = [a for a in passed if not _covers((b for b in passed if b != a), a)]
        return sorted(least, key=lambda steps: (self.tried[steps].added_steel, sum(steps)))

    def _standing(self, steps: Steps) -> int:
        return _standing(self._member, self.tried[steps].result)

    def _lighter(self, steps: Steps) -> Iterable[Steps]:
        """One choice set back, alone or with another a step further."""
        for index, step in enumerate(steps):
            for less in range(step):
                eased = (*steps[:index], less, *steps[index + 1 :])
                yield eased
                for other, choices in enumerate(self._choices):
                    if other != index and eased[other] + 1 < len(choices):
                        traded = (*eased[:other], eased[other] + 1, *eased[other + 1 :])
                        if self._added_steel(traded) < self.tried[steps].added_steel:
                            yield traded

    def _try(self, candidates: Iterable[Steps]) -> bool:
        """Whether any of them was new and passed."""
        new = [s for s in dict.fromkeys(candidates) if s not in self.tried]
        new = [steps for steps in new if math.isfinite(self._added_steel(steps))]
        if not self._screen:
            return self._check(new)
        # One that fails in the worst direction needs no check in all the others.
        self._check(new, self._screen)
        hopeful = [steps for steps in new if steps in self.tried and self._passes(steps)]
        for steps in hopeful:
            del self.tried[steps]
        any_passed = False
        for steps in sorted(hopeful, key=self._added_steel)[:_MOST_CONFIRMED]:
            sound = (one for one in filter(self._passes, self.tried) if not self._standing(one))
            if not _covers(sound, steps):
                any_passed |= self._check([steps])
        return any_passed

    def _passes(self, steps: Steps) -> bool:
        return self.tried[steps].result.status == "pass"

    def _check(self, new: list[Steps], direction: str = "") -> bool:
        entries = [self._entry(steps) for steps in new]
        entries = [
            _with(entry, ("bending",), direction) if direction else entry for entry in entries
        ]
        any_passed = False
        for steps, entry, result in zip(
            new, entries, run(check.COMMAND, entries, self._options), strict=True
        ):
            if result.status != "error" and _has_bar_in_cover(result) <= self._had_bar_in_cover:
                words = self._words(steps, entry, result)
                self.tried[steps] = Suggestion(words, self._added_steel(steps), entry, result)
                any_passed |= result.status == "pass"
        return any_passed

    def _words(self, steps: Steps, entry: Entry, result: Result) -> tuple[str, ...]:
        changes = [change for change in self._changes(steps) if change.path[0] not in self._blocks]
        words = [f"add {name}: {_listed(entry.fields[name])}" for name in self._blocks]
        words += [change.description for change in changes]
        if wording := WORDINGS.get(str(result["standard"])):
            earned = f"{wording.classes.get(str(result['earned_class']))} in {wording.title}"
            if len(words) == 1 and changes and changes[0].path[0] == "hinge":
                words.append(f"as its hoops already earn {earned}")
        return tuple(words)

    def _changes(self, steps: Steps) -> list[Change]:
        return [
            c for choices, step in zip(self._choices, steps, strict=True) if (c := choices[step])
        ]

    def _added_steel(self, steps: Steps) -> float:
        """Infinite for a change that cannot be built, or that is not of this search."""
        values = {change.path: change.value for change in self._changes(steps)}
        if self._weaker and not any(path[0] == "bars" for path in values):
            return math.inf
        for path, hoops, *_ in self._rooms:
            spacing, size = (values.get((*path, name)) for name in ("spacing", "diameter"))
            gap = (spacing or hoops.spacing) - (size or hoops.diameter)
            if (spacing or size) and gap < LEAST_CLEAR_GAP:
                return math.inf
        if (legs := values.get(("boundary", "hoops", "cross_legs"))) and self._member.boundary:
            length = values.get(END_LENGTH, self._member.boundary.length)
            if legs > alterations.rows_to_hold(self._member, length):
                return math.inf
        return round(alterations.steel_mass(self._member, self._rooms, values) - self._mass, 9)

    def _entry(self, steps: Steps) -> Entry:
        entry = self._start
        for change in self._changes(steps):
            entry = _with(entry, change.path, change.written)
        return entry


def _listed(block: dict[str, Any]) -> str:
    return ", ".join(f"{k} {_listed(v) if isinstance(v, dict) else v}" for k, v in block.items())


def _has_bar_in_cover(result: Result) -> bool:
    return any(notice.code == "bar-in-cover" for notice in result.warnings)


def _covers(passed: Iterable[Steps], steps: Steps) -> bool:
    return any(all(a <= b for a, b in zip(passing, steps, strict=True)) for passing in passed)
