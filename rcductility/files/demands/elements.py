"""Which rows of an export a member stands for, and the loads that go with them."""

import fnmatch
import re
from collections.abc import Callable, Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from rcductility.files.demands.etabs import Element, Export
from rcductility.files.demands.readings import Loads, Reading, extremes, load_cases, matching
from rcductility.spec.load_case import LoadCase


class Joined(NamedTuple):
    cases: list[LoadCase]
    warnings: list[tuple[str, str]]


class Elements:
    """`names` are those of the run's members that have no `elements`."""

    def __init__(self, export: Export, names: set[str], mean: bool) -> None:
        self._export, self._mean = export, mean
        self.matched: set[Element] = set()
        self.on_hinges = self.on_drifts = 0
        self._by_name: dict[str, list[Element]] = {}
        self._by_label: dict[str, list[Element]] = {}
        for element in dict.fromkeys((*export.hinges, *export.forces)):
            full = [f"{element.storey}-{label}" for label in element.labels]
            if name := next((name for name in (*full, *element.labels) if name in names), None):
                self._by_name.setdefault(name, []).append(element)
            for label in element.labels:
                self._by_label.setdefault(label, []).append(element)
        rising = sorted(export.heights, key=export.heights.__getitem__)
        self._above = dict(pairwise(rising))

    def _fitting(self, pattern: str) -> tuple[list[Element], list[str]]:
        """The elements, and the storeys, that a pattern such as `L*/C2` names."""
        storey, _, label = pattern.rpartition("/")
        labels = _filtered(self._by_label, label)
        labelled = (element for name in labels for element in self._by_label[name])
        in_storey = _matcher(storey or "*")
        storeys = _filtered(self._export.drifts, storey) if storey else []
        return [element for element in labelled if in_storey(element.storey)], storeys

    def join(self, name: str, patterns: list[str], kind: str) -> Joined:
        export, warnings, key = self._export, list[tuple[str, str]](), matching(name)
        matched, storeys = list[Element](), list[str]()
        for pattern in patterns:
            elements, named = self._fitting(matching(pattern))
            matched, storeys = matched + elements, storeys + named
            if not elements and not (named and not export.hinges):
                warnings.append(("no-demand-row", f"No element of the export fits {pattern!r}."))
        if not patterns:
            matched = self._by_name.get(key, [])
            storeys = sorted((s for s in export.drifts if key.startswith(f"{s}-")), key=len)[-1:]
        matched = list(dict.fromkeys(matched))
        self.matched.update(matched)
        sources = [(e, export.hinges[e]) for e in matched if e in export.hinges]
        self.on_hinges += bool(sources)
        if not sources:
            sources = list(self._drifts(matched, storeys, kind))
            self.on_drifts += bool(sources)
        cases, unloaded = list[LoadCase](), False
        for element, readings in sources:
            if kind != "beam" or not any(any(reading.loads) for reading in readings):
                readings = self._loaded(element, readings, matched, kind)
            unloaded |= kind != "beam" and any(r.loads == (None,) for r in readings)
            cases += load_cases(export.shown[element], readings, self._mean)
        if unloaded:
            message = "The export has no axial force for it, so the spec's axial_load is used."
            warnings.append(("no-axial-force", message))
        return Joined(cases, warnings)

    def _drifts(
        self, matched: list[Element], storeys: list[str], kind: str
    ) -> Iterator[tuple[Element, list[Reading]]]:
        """A beam lies between two storeys, and takes the worse."""
        swaying = [*storeys, *(element.storey for element in matched)]
        swaying += [self._above.get(storey, storey) for storey in swaying if kind == "beam"]
        for storey in dict.fromkeys(swaying):
            if readings := self._export.drifts.get(storey):
                self.matched.add(Element(storey, ()))
                loaded = [e for e in matched if e.storey == storey and kind == "column"]
                yield from ((element, readings) for element in loaded or [Element(storey, ())])

    def _loaded(
        self, element: Element, readings: list[Reading], matched: list[Element], kind: str
    ) -> list[Reading]:
        """A hinge with no axial freedom reports a P of 0, and a meshed wall's only its share."""
        export = self._export
        beside = [other for other in matched if other.storey == element.storey]
        has_own = any(any(reading.loads) for reading in readings)
        if has_own and kind != "wall":
            return readings
        tables = [other for other in beside if other in export.forces]
        if kind == "wall":
            tables = [other for other in tables if other in export.piers] or tables
        elif element in tables:
            tables = [element]
        if tables:
            forces = [export.forces[other] for other in tables]
            by_case = {case: _loads_in(forces, case) for case in {r.case for r in readings}}
            return [reading._replace(loads=by_case[reading.case]) for reading in readings]
        if has_own and len(beside) == 1:
            return [reading._replace(loads=(*reading.loads, None)) for reading in readings]
        return [reading._replace(loads=(None,)) for reading in readings]


def _loads_in(forces: list[dict[str | None, Loads]], case: str | None) -> Loads:
    """A case that the forces lack takes the extremes of them all, and the spec's own load."""
    if all(case in by_case for by_case in forces):
        return extremes(load for by_case in forces for load in by_case[case])
    return extremes(
        [None, *(load for by_case in forces for loads in by_case.values() for load in loads)]
    )


def _matcher(pattern: str) -> Callable[[str], object]:
    # Only * and ? are wild: a label may hold a bracket.
    return re.compile(fnmatch.translate(pattern.replace("[", "[[]"))).match


def _filtered(names: Collection[str], pattern: str) -> list[str]:
    if "*" in pattern or "?" in pattern:
        return list(filter(_matcher(pattern), names))
    return [pattern] if pattern in names else []
