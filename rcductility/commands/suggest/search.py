"""Searches the buildable changes to a failing member for the lightest that pass `check`."""

import math
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, NamedTuple

from rcductility.commands.suggest import alterations
from rcductility.commands.suggest.alterations import END_LENGTH, Change
from rcductility.commands.suggest.screening import Screen
from rcductility.files.entry import Entry
from rcductility.files.tree import from_python, place_in
from rcductility.member.earned_class import WELL_SOURCED
from rcductility.member.hoop_spacing import LEAST_CLEAR_GAP
from rcductility.spec.bar_numbers import settled_sizes
from rcductility.spec.member import Member
from rcductility.working.errors import FieldPath
from rcductility.working.result import Result
from rcductility.working.standards import WORDINGS

_LIGHTEST_TRIED = 200
_SPREAD_TRIED = 300
USUALLY_TRIED = _LIGHTEST_TRIED + _SPREAD_TRIED
_AT_ONCE, _AT_ONCE_AGAIN = 100, 25
_MOST_REFUTED = 25  # Changes that pass every part of a screen, and then fail the whole.
_NEAREST_ROUNDS, _NEAREST_WHOLES = 16, 5
_MOST_LISTED = 20_000

# How far along each of the choices.
Steps = tuple[int, ...]


class Suggestion(NamedTuple):
    """`strength_lost` is a share of the nominal moment, in the direction that loses most."""

    descriptions: tuple[str, ...]
    added_steel: float  # kg/m
    entry: Entry
    result: Result
    strength_lost: float | None = None


def standing_of(member: Member, result: Result) -> int:
    """Of a change that passes. Only those of the lowest standing that is found are listed.

    A beam's hinge, or that of a member which names its standard, should earn a class; and with
    no standard named, it should earn it in a well-sourced one.
    """
    if not result["standard"] or result["earned_class"] == "none":
        return 2 if member.member == "beam" or member.standard else 0
    return 0 if member.standard or result["standard"] in WELL_SOURCED else 1


def nearness(suggestion: Suggestion) -> tuple[float, float]:
    return round(float(suggestion.result["utilisation"] or math.inf), 6), suggestion.added_steel


def with_field(entry: Entry, path: FieldPath, value: Any) -> Entry:
    """The value keeps the old one's place, and so its comment."""
    place = place_in(entry.fields, path)
    return entry.with_value(path, from_python(value, place), place)


class Search:
    """A change is tried on each of the screen's parts in turn, and last on the whole check."""

    def __init__(
        self,
        entry: Entry,
        blocks: dict[str, Any],
        weaker: bool,
        original: Result,
        screen: Screen,
        report: Callable[[], None],
    ) -> None:
        unchanged = entry.member()
        # Other hoops must not change what a bar's number means.
        for path, size in settled_sizes(entry.fields).items():
            entry = with_field(entry, path, size)
        for name, block in blocks.items():
            entry = with_field(entry, (name,), block)
        self._start, self._blocks, self._weaker = entry, blocks, weaker
        self._screen, self._report = screen, report
        self._member = entry.member()
        self._rooms = alterations.rooms_of(self._member)
        self._choices = alterations.choices_for(self._member, entry, weaker)
        self._mass = alterations.steel_mass(unchanged, alterations.rooms_of(unchanged), {})
        self._had_bar_in_cover = _has_bar_in_cover(original)
        self.tried: dict[Steps, Suggestion] = {}
        self._parts_tried: dict[Steps, int] = {}  # Of those that have not had the whole check.
        self._seen, self._refuted = set[Steps](), 0

    def lightest(self, count: int) -> list[Suggestion]:
        """The lightest are tried first, then a spread of the rest. Each pass is then pared down."""
        ranges = [list(range(len(choices))) for choices in self._choices]
        while math.prod(map(len, ranges)) > _MOST_LISTED:
            del max(ranges, key=len)[-2]
        weighed = ((self._added_steel(steps), sum(steps), steps) for steps in product(*ranges))
        waiting = [steps for *_, steps in sorted(w for w in weighed if math.isfinite(w[0]))]
        self._try(waiting[:_LIGHTEST_TRIED])
        self._confirm(count)
        best = [steps for steps in self._best() if not self._standing(steps)]
        if len(best) < count:
            rest = [steps for steps in waiting[_LIGHTEST_TRIED:] if not _covers(best, steps)]
            self._try(rest[:: -max(1, math.ceil(len(rest) / _SPREAD_TRIED))])
        while self._pare(count) or self._confirm(count):
            pass
        return [self.tried[steps] for steps in self._best()[:count]]

    def nearest(self, under: float) -> Suggestion | None:
        """Of the failures with a utilisation under this. A part's is no more than the whole's."""

        def in_order() -> list[Steps]:
            changes = (steps for steps, one in self.tried.items() if one.added_steel)
            nearer = (steps for steps in changes if nearness(self.tried[steps])[0] < under)
            return sorted(nearer, key=lambda steps: nearness(self.tried[steps]))

        wholes = 0
        for _ in range(_NEAREST_ROUNDS):
            leading = in_order()
            if not leading or leading[0] not in self._parts_tried or wholes == _NEAREST_WHOLES:
                break
            if (part := self._parts_tried[leading[0]]) < len(self._screen.parts):
                self._check(self._due_for(part, leading), part)
            else:
                self._check(leading[:1], part)
                wholes += 1
        return next((self.tried[s] for s in in_order() if s not in self._parts_tried), None)

    def _best(self) -> list[Steps]:
        """Lightest first. A change that only adds to one that passes is not worth listing."""
        passed = list(filter(self._passes, self.tried))
        best = min(map(self._standing, passed), default=0)
        passed, least = [steps for steps in passed if self._standing(steps) == best], set[Steps]()
        for steps in sorted(passed, key=sum):
            if not _covers(least, steps):
                least.add(steps)
        listed = filter(least.__contains__, passed)
        return sorted(listed, key=lambda steps: (self.tried[steps].added_steel, sum(steps)))

    def _pare(self, count: int) -> bool:
        leading = self._best()[: count + 2]
        return self._try(near for steps in leading for near in self._lighter(steps))

    def _confirm(self, count: int) -> bool:
        """Until the best have all passed the whole check. Whether any had yet to."""
        had_doubts = False
        while doubtful := [s for s in self._best()[:count] if s in self._parts_tried]:
            had_doubts, part = True, self._parts_tried[doubtful[0]]
            if part < len(self._screen.parts):
                self._check(self._due_for(part, self._best()), part)
            elif self._refuted < _MOST_REFUTED:
                self._refuted += not self._check(doubtful[:1], part)
            else:
                del self.tried[doubtful[0]]
        return had_doubts

    def _due_for(self, part: int, in_order: list[Steps]) -> list[Steps]:
        return [steps for steps in in_order if self._parts_tried.get(steps) == part][
            :_AT_ONCE_AGAIN
        ]

    def _standing(self, steps: Steps) -> int:
        return standing_of(self._member, self.tried[steps].result)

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
        new = [s for s in dict.fromkeys(candidates) if s not in self._seen]
        self._seen.update(new)
        new = [steps for steps in new if math.isfinite(self._added_steel(steps))]
        groups = [new[start : start + _AT_ONCE] for start in range(0, len(new), _AT_ONCE)]
        return sum(self._check(group, 0) for group in groups) > 0

    def _passes(self, steps: Steps) -> bool:
        return self.tried[steps].result.status == "pass"

    def _check(self, group: list[Steps], part: int) -> bool:
        """On this part of the screen or, past the last, in whole. Whether any of them passed."""
        entries, is_whole = list(map(self._entry, group)), part >= len(self._screen.parts)
        results, any_passed = self._screen.results(entries, part), False
        for steps, entry, result in zip(group, entries, results, strict=True):
            if is_whole:
                self._parts_tried.pop(steps, None)
            else:
                self._parts_tried[steps] = part + 1
            if result.status == "error" or _has_bar_in_cover(result) > self._had_bar_in_cover:
                self.tried.pop(steps, None)
                continue
            words = self._words(steps, entry, result)
            now = Suggestion(words, self._added_steel(steps), entry, result)
            has_failed_a_part = not is_whole and steps in self.tried and not self._passes(steps)
            if not has_failed_a_part or (
                result.status != "pass" and nearness(now) > nearness(self.tried[steps])
            ):
                self.tried[steps] = now
            any_passed |= result.status == "pass"
        self._report()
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
            entry = with_field(entry, change.path, change.written)
        return entry


def _listed(block: dict[str, Any]) -> str:
    return ", ".join(f"{k} {_listed(v) if isinstance(v, dict) else v}" for k, v in block.items())


def _has_bar_in_cover(result: Result) -> bool:
    return any(notice.code == "bar-in-cover" for notice in result.warnings)


def _covers(passed: Iterable[Steps], steps: Steps) -> bool:
    return any(all(a <= b for a, b in zip(passing, steps, strict=True)) for passing in passed)
