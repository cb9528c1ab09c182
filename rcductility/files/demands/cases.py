"""What each case of a run's tables is: as they state it, as the user chose, or guessed safely."""

import fnmatch
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from rcductility.files.demands import kinds
from rcductility.files.demands.evidence import Evidence
from rcductility.files.demands.kinds import Kind
from rcductility.files.demands.model import Model
from rcductility.files.demands.readings import is_unnamed, matching
from rcductility.files.demands.results import Stated

_SLIGHT = 0.1  # Of the greatest demand in any case, or of a case's own greatest loads.
_LEAST_SERIES = _LEAST_COLUMNS = 3
_GRAVITY_PURPOSE = re.compile("dead|live|snow")
_LINEAR = Kind.STATIC, Kind.SPECTRUM, Kind.LINEAR_RECORD
_NONLINEAR = Kind.RECORD, Kind.PUSHOVER, Kind.RAMP


class Case(NamedTuple):
    """`title` is its name, less the number of an older export's step or mode."""

    title: str
    kind: Kind
    is_guessed: bool
    is_chosen: bool
    lacks_gravity: bool  # So its P is added to gravity, both ways.
    is_linear: bool  # Or it may be, so its drifts are amplified.
    is_dead_load: bool
    records: str | None = None  # The way that they shake, of those that it may be averaged with.

    @property
    def is_checked(self) -> bool:
        return self.is_chosen and self.kind not in (Kind.MODE, Kind.GRAVITY, Kind.WIND)


def matcher(pattern: str) -> Callable[[str], object]:
    # Only * and ? are wild: a name may hold a bracket.
    return re.compile(fnmatch.translate(pattern.replace("[", "[[]"))).match


def _series(name: str) -> str:
    """`PUSHX`, of `PUSHX 12`."""
    return re.sub(" [0-9]+$", "", name)


class Sorter:
    """`globs` are those of --cases. Any but `*` names a case as an earthquake, if it may be one."""

    def __init__(
        self, stated: Mapping[str, Stated], model: Model, evidence: Evidence, globs: Sequence[str]
    ) -> None:
        self._stated, self._model, self._evidence, self._globs = stated, model, evidence, globs

    def cases(self) -> dict[str, Case]:
        cases = {name: self._case(name) for name in self._stated}
        for name in self._records(cases):
            is_guessed = not self._globs and cases[name].kind in (Kind.ENVELOPE, Kind.ROWS)
            way = self._evidence.direction(name)
            way = kinds.direction_in(name) if way is None else way
            cases[name] = cases[name]._replace(records=way, is_guessed=is_guessed)
        return cases

    def fits(self, name: str, globs: Iterable[str]) -> bool:
        names = matching(name), matching(_series(name))
        return any(matcher(matching(glob))(one) for glob in globs for one in names)

    def _is_singled_out(self, name: str) -> bool:
        return self.fits(name, (glob for glob in self._globs if glob != "*"))

    def _case(self, name: str) -> Case:
        kind, is_guessed = self._kind(name)
        is_series = kind in (Kind.MODE, Kind.PUSHOVER) and not self._stated[name].kind
        purposes = self._model.purposes_of(name)
        return Case(
            _series(name) if is_series and not self._stated[name].steps - {""} else name,
            kind,
            is_guessed and not self._is_settled(name, kind),
            not self._globs or self.fits(name, self._globs),
            kind in _LINEAR or self._lacks_gravity(name, kind),
            self._may_be_linear(name, kind),
            bool(purposes) and all("dead" in purpose for purpose in purposes),
        )

    def _is_settled(self, name: str, kind: Kind) -> bool:
        """--cases says which are earthquakes. It does not say which already hold gravity."""
        may_hold_gravity = not (self._stated_kind(name) or kinds.EARTHQUAKE_NAME.search(name))
        is_open = kind is Kind.GRAVITY or (kind is Kind.STATIC and may_hold_gravity)
        return bool(self._globs) and not is_open

    def _stated_kind(self, name: str) -> Kind | None:
        model, stated = self._model, self._stated.get(name, Stated())
        if name in model.combinations:
            return Kind.COMBINATION
        if kind := stated.kind or model.case_kinds.get(name) or model.case_kinds.get(_series(name)):
            return kind
        is_unlisted = model.case_kinds and not {name, _series(name)} & model.case_kinds.keys()
        return Kind.COMBINATION if is_unlisted and stated.in_export else None

    def _kind(self, name: str) -> tuple[Kind, bool]:
        """And whether it is a guess."""
        stated = self._stated_kind(name)
        if not (stated or self._stated.get(name, Stated(in_export=True)).in_export):
            return Kind.ROWS, False
        kind = stated or self._kind_by_steps(name)
        if kind is Kind.STATIC and (by_purpose := self._kind_by_purpose(name)):
            return by_purpose, False
        if kind is Kind.STATIC:
            is_combined = not stated and self._outweighs_gravity(name)
            if self._acts_as_gravity(name) and not is_combined:
                return Kind.GRAVITY, True
            return Kind.COMBINATION if is_combined else kind, True
        is_weight = self._evidence.is_still(name) and kinds.is_named_as_gravity(name)
        if is_weight and (kind in _NONLINEAR or (not stated and kind is not Kind.COMBINATION)):
            return Kind.RAMP, True
        return kind, not stated

    def _kind_by_steps(self, name: str) -> Kind:
        """The older layout has no types."""
        stated = self._stated.get(name, Stated())
        envelope = stated.steps & {"max", "min"}
        if stated.has_hinges:
            return Kind.ENVELOPE if envelope else Kind.PUSHOVER
        if not envelope and f"{_series(name)} 0" in self._stated and name != _series(name):
            return Kind.PUSHOVER  # Modes, and a static case's steps, count from 1.
        if not envelope and kinds.MODE_NAME.fullmatch(name) and not self._is_singled_out(name):
            return Kind.MODE
        if envelope == {"max"} and not self._evidence.compressed(name):
            return Kind.SPECTRUM
        if kinds.is_named_as_a_combination(name):
            return Kind.COMBINATION
        return Kind.ENVELOPE if envelope else Kind.STATIC

    def _kind_by_purpose(self, name: str) -> Kind | None:
        if not (purposes := self._model.purposes_of(name)):
            return None
        are_gravity = [bool(_GRAVITY_PURPOSE.search(purpose)) for purpose in purposes]
        if any(re.search("seismic|quake", purpose) for purpose in purposes):
            return Kind.COMBINATION if any(are_gravity) else Kind.STATIC
        # A lateral load is sometimes given the type Live.
        if all(are_gravity) and (self._evidence.is_still(name) or self._evidence.bears_down(name)):
            return Kind.GRAVITY
        is_wind = all("wind" in purpose for purpose in purposes)
        return Kind.WIND if is_wind and not self._is_singled_out(name) else None

    def _acts_as_gravity(self, name: str) -> bool:
        """By its name; or, in any language, if it hardly sways the building and bears down."""
        evidence = self._evidence
        if kinds.is_named_as_gravity(name):
            return evidence.is_still(name) or evidence.bears_down(name)
        if kinds.EARTHQUAKE_NAME.search(name) or self._is_singled_out(name):
            return False
        hardly_sways = evidence.is_still(name) and evidence.share(name) < _SLIGHT
        return hardly_sways and evidence.bears_down(name)

    def _outweighs_gravity(self, name: str) -> bool:
        """In the older layout, what is heavier than the dead load is a combination.

        An earthquake may be so too, on one or two columns.
        """
        evidence = self._evidence
        if kinds.is_named_as_gravity(name) or kinds.EARTHQUAKE_NAME.search(name):
            return False
        can_tell = self._acts_as_gravity(name) or evidence.compressed(name) >= _LEAST_COLUMNS
        return can_tell and 0 < self._dead_load < evidence.compression(name)

    @cached_property
    def _dead_load(self) -> float:
        named = (n for n in self._stated if kinds.is_named_as_gravity(n))
        plain = (n for n in named if not kinds.is_named_as_a_combination(n))
        return max(map(self._evidence.compression, plain), default=0.0)

    def _leaves(self, name: str, within: tuple[str, ...] = ()) -> Iterator[tuple[str, Kind]]:
        """The cases that a defined combination is made of."""
        if name not in self._model.combinations:
            yield name, self._kind(name)[0]
        elif name not in within:
            for term, _ in self._model.combinations[name].terms:
                yield from self._leaves(term, (*within, name))

    def _lacks_gravity(self, name: str, kind: Kind) -> bool:
        if name in self._model.combinations:
            leaves = dict(self._leaves(name))
            if not set(leaves.values()) <= {*_LINEAR, Kind.WIND}:
                return False
            if all(self._evidence.share(leaf) or self._model.purposes_of(leaf) for leaf in leaves):
                return True
        if kind not in (Kind.COMBINATION, Kind.ENVELOPE, Kind.RECORD, Kind.PUSHOVER):
            return False
        weight = self._evidence.weight(name)
        is_weightless = weight is not None and abs(weight) < _SLIGHT
        is_lateral = kind is Kind.COMBINATION and kinds.is_named_as_earthquakes_alone(name)
        return is_weightless or is_lateral

    def _may_be_linear(self, name: str, kind: Kind) -> bool:
        if name in self._model.combinations:
            return any(leaf not in (*_NONLINEAR, Kind.GRAVITY) for _, leaf in self._leaves(name))
        return kind not in _NONLINEAR and not self._stated[name].has_hinges

    def _records(self, cases: Mapping[str, Case]) -> list[str]:
        """Leaving a case out of a mean is safe, since it is then checked alone."""
        evidence = self._evidence
        chosen = {
            name: case.kind
            for name, case in cases.items()
            if case.is_chosen and evidence.drift_share(name) >= _SLIGHT / 10
        }
        stated = [n for n, kind in chosen.items() if kind in (Kind.RECORD, Kind.LINEAR_RECORD)]
        unknown = [
            name
            for name, kind in chosen.items()
            if kind in (Kind.ENVELOPE, Kind.ROWS)
            and (self._is_singled_out(name) or not _is_named_as_no_record(name))
        ]
        stated = [n for n in stated if self._is_singled_out(n) or not kinds.is_named_as_gravity(n)]
        if self._globs:
            return stated + unknown
        # A weak record may leave every hinge elastic, as a gravity ramp does.
        series = _longest_series(stated)
        stated = [n for n in stated if n in series or evidence.share(n) >= _SLIGHT]
        unknown = [name for name in unknown if evidence.share(name) >= _SLIGHT]
        return stated or _longest_series(unknown) or unknown


def _is_named_as_no_record(name: str) -> bool:
    others = kinds.WIND_NAME, kinds.PUSHOVER_NAME, kinds.MODE_NAME
    is_other = any(pattern.search(name) for pattern in others)
    return is_other or kinds.is_named_as_gravity(name) or kinds.is_named_as_a_combination(name)


def _longest_series(names: Sequence[str]) -> list[str]:
    """Of names that are the same up to their first number, as TH1 and TH2 are."""
    stems = {
        name: "#" if is_unnamed(name) else re.split("[0-9]", matching(name))[0] for name in names
    }
    stem, count = max(Counter(stems.values()).items(), key=lambda item: item[::-1], default=("", 0))
    return [name for name in names if stems[name] == stem] if count >= _LEAST_SERIES else []
