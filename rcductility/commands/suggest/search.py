"""Searches the buildable changes to a failing member for the lightest that pass `check`."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, islice
from typing import NamedTuple

from rcductility.commands.suggest.changes import Changes, Steps, adds_to
from rcductility.commands.suggest.screening import Screen
from rcductility.commands.suggest.trials import Suggestion, Trials, nearness
from rcductility.spec.description import plan_of
from rcductility.working.result import Result


class Effort(NamedTuple):
    """How many changes are tried. Past the `most`, it only confirms what it has found."""

    lightest: int
    spread: int
    at_once: int
    most: int
    fills_gaps: bool = False  # Of a thin spread: with each change alone, then the next lightest.


_USUAL = Effort(200, 300, 60, 1200)
_FOR_A_CORE = Effort(80, 30, 20, 260, fills_gaps=True)  # A trial takes as long as eight others.
_OVERRUN = 1.2  # Of the most trials, to confirm more than one change.
_NEAREST_ROUNDS, _NEAREST_WHOLES = 16, 5


class Search:
    """`report` hears roughly what share of it is done."""

    def __init__(
        self, changes: Changes, screen: Screen, original: Result, report: Callable[[float], None]
    ) -> None:
        plan = plan_of(changes.member)
        effort = _FOR_A_CORE if plan.turn_of(0) is None and plan.rings else _USUAL
        self._changes, self._effort = changes, effort
        self._trials = Trials(changes, screen, original, lambda n: report(min(1, n / effort.most)))

    def lightest(self, count: int) -> list[Suggestion]:
        """The lightest are tried first, then a spread of the rest. What passes is pared down."""
        waiting, trials, effort = self._changes.lightest_first(), self._trials, self._effort
        planned, rest = waiting[: effort.lightest], waiting[effort.lightest :]
        self._try_all(planned)
        if len(sound := self._sound()) < count:
            heavier = [steps for steps in rest if not adds_to(steps, sound)]
            planned += heavier[:: -max(1, math.ceil(len(heavier) / effort.spread))]
            planned += self._changes.each_alone() if effort.fills_gaps else []
            self._try_all(planned)
        if effort.fills_gaps and not trials.best():
            planned += rest[: effort.most]
            self._try_all(planned)
        # One that was passed over is tried after all, if what it added to fails the whole check.
        while self._try(chain(planned, self._pared(count + 2))) or self._confirm(count):
            pass
        listed = filter(trials.is_confirmed, trials.best())
        return [trials.outcomes[steps] for steps in islice(listed, count)]

    def nearest(self, under: float) -> Suggestion | None:
        """Of the failures with a utilisation under this. A part's is no more than the whole's."""
        trials, wholes = self._trials, 0

        def in_order() -> list[Steps]:
            figures = {s: nearness(one) for s, one in trials.outcomes.items() if one.added_steel}
            return sorted((s for s in figures if figures[s][0] < under), key=figures.__getitem__)

        for _ in range(_NEAREST_ROUNDS):
            leading = in_order()
            if not leading or trials.is_confirmed(leading[0]) or wholes == _NEAREST_WHOLES:
                break
            wholes += trials.has_had_every_part(leading[0])
            trials.advance(leading[0], leading)
        return next((trials.outcomes[s] for s in in_order() if trials.is_confirmed(s)), None)

    def _sound(self) -> list[Steps]:
        return [steps for steps in self._trials.best() if not self._trials.standing(steps)]

    def _try_all(self, planned: list[Steps]) -> None:
        """The best is then checked in whole, so that the screen soon has the parts that matter."""
        while self._try(planned):
            pass
        self._confirm(1)

    def _try(self, candidates: Iterable[Steps]) -> bool:
        """The first few that are new, if any are. One that only adds to a sound one is not."""
        if self._trials.count >= self._effort.most:
            return False
        group: list[Steps] = []
        seen, sound = self._trials.seen, self._sound()
        for steps in candidates:
            is_new = steps not in seen and steps not in group and not adds_to(steps, sound)
            if is_new and math.isfinite(self._changes.added_steel(steps)):
                group.append(steps)
                if len(group) == self._effort.at_once:
                    break
        if group:
            self._trials.begin(group)
        return bool(group)

    def _pared(self, count: int) -> Iterator[Steps]:
        """Lighter than each of the best, once those have had every part. The likeliest is first."""
        trials = self._trials
        while doubtful := [s for s in trials.best()[:count] if not trials.has_had_every_part(s)]:
            trials.advance(doubtful[0], trials.best())
            if trials.count >= self._effort.most:
                return
        best = trials.best()[:count]
        # What several passes have in common drops many needless changes at once.
        yield from accumulate(trials.best(), lambda one, other: tuple(map(min, one, other)))
        for steps in best:
            yield from (eased for _, eased in self._changes.eased(steps))
        for steps in best:
            yield from self._changes.traded(steps)

    def _confirm(self, count: int) -> bool:
        """Until the best have all passed the whole check. Whether any had yet to."""
        trials, had_doubts = self._trials, False
        while doubtful := [s for s in trials.best()[:count] if not trials.is_confirmed(s)]:
            has_one = any(map(trials.is_confirmed, trials.best()))
            if has_one and trials.count >= _OVERRUN * self._effort.most:
                return False
            trials.advance(doubtful[0], trials.best())
            had_doubts = True
        return had_doubts
