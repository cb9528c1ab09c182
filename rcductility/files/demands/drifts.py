"""The drifts of each storey, case by case."""

from collections.abc import Mapping
from functools import cache

from rcductility.files.demands.cases import Case
from rcductility.files.demands.kinds import Kind
from rcductility.files.demands.model import Combination
from rcductility.files.demands.readings import Reading, peak
from rcductility.files.demands.results import Export


class StoreyDrifts:
    def __init__(
        self, export: Export, cases: Mapping[str, Case], combinations: Mapping[str, Combination]
    ) -> None:
        self._cases, self._combinations = cases, combinations
        self._by_case: dict[str, dict[str, list[Reading]]] = {}
        for storey, steps in export.drifts.items():
            by_case = self._by_case[storey] = {}
            for reading in steps.values():
                if cases[reading.case].kind is Kind.SPECTRUM:
                    reading = reading._replace(step="max")
                by_case.setdefault(reading.case, []).append(reading)
        self.checked = cache(self._checked)

    def _checked(self, storey: str) -> list[Reading]:
        return [
            reading
            for name, steps in self._by_case.get(storey, {}).items()
            if self._cases[name].is_checked and self._cases[name].kind is not Kind.RAMP
            for reading in _outermost(steps)
        ]

    def has(self, storey: str, case: str) -> bool:
        return case in self._by_case.get(storey, ())

    def of_its_terms(self, storey: str, name: str, within: tuple[str, ...] = ()) -> Reading | None:
        """A defined combination's drift, at most. None if an earthquake of it has no drift."""
        if self.has(storey, name):
            return peak(self._by_case[storey][name])
        if name in within or not (combination := self._combinations.get(name)):
            return None
        parts = []
        for term, factor in combination.terms:
            if part := self.of_its_terms(storey, term, (*within, name)):
                parts.append(
                    part._replace(main=abs(factor) * part.main, cross=abs(factor) * part.cross)
                )
            elif term not in self._cases or self._cases[term].kind is not Kind.GRAVITY:
                return None
        if not parts or combination.is_envelope:
            return peak(parts) if parts else None
        main, cross = sum(part.main for part in parts), sum(part.cross for part in parts)
        return parts[0]._replace(main=main, cross=cross)

    def greatest_linear(self, storey: str) -> Reading | None:
        """Of the linear cases that were chosen, if one is plainly an earthquake; else of all."""
        linear = [
            (self._cases[name], reading)
            for name, steps in self._by_case.get(storey, {}).items()
            for reading in steps
            if self._cases[name].is_linear and self._cases[name]._replace(is_chosen=True).is_checked
        ]
        if any(case.is_chosen and case.lacks_gravity for case, _ in linear):
            linear = [(case, reading) for case, reading in linear if case.is_chosen]
        return peak([reading for _, reading in linear]) if linear else None


def _outermost(steps: list[Reading]) -> list[Reading]:
    """The steps of a case share its loads, so one that sways less both ways cannot govern."""
    kept = [reading for reading in steps if reading.step]
    furthest = -1.0
    for reading in sorted(steps, key=lambda step: (-step.main, -step.cross)):
        if not reading.step and reading.cross > furthest:
            kept.append(reading)
            furthest = reading.cross
    return kept
