"""Which elements and storeys of an export a member stands for."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from rcductility.files.demands.cases import matcher
from rcductility.files.demands.readings import Element, matching


class Match(NamedTuple):
    """`unfitted` has the member's patterns that fit no element, and whether each fits a storey."""

    elements: list[Element]
    storeys: list[str]
    unfitted: dict[str, bool]


class Elements:
    """`names` are those of the run's members that have no `elements`."""

    def __init__(
        self, elements: Iterable[Element], storeys: Collection[str], names: Collection[str]
    ) -> None:
        self._storeys = storeys
        self._by_name: dict[str, list[Element]] = {}
        self._by_label: dict[str, list[Element]] = {}
        for element in dict.fromkeys(elements):
            # A row goes to the member LABEL only if there is none named STOREY-LABEL.
            full = [f"{element.storey}-{label}" for label in element.labels]
            if name := next((name for name in (*full, *element.labels) if name in names), None):
                self._by_name.setdefault(name, []).append(element)
            for label in element.labels:
                self._by_label.setdefault(label, []).append(element)

    def match(self, name: str, patterns: list[str]) -> Match:
        if not patterns:
            key = matching(name)
            storeys = sorted((s for s in self._storeys if key.startswith(f"{s}-")), key=len)[-1:]
            return Match(self._by_name.get(key, []), storeys, {})
        match = Match([], [], {})
        for pattern in patterns:
            storey, _, label = matching(pattern).rpartition("/")
            in_storey = matcher(storey or "*")
            labelled = (e for name in fitting(self._by_label, label) for e in self._by_label[name])
            elements = [element for element in labelled if in_storey(element.storey)]
            storeys = fitting(self._storeys, storey) if storey else []
            match.elements.extend(e for e in elements if e not in match.elements)
            match.storeys.extend(storeys)
            if not elements:
                match.unfitted[pattern] = bool(storeys)
        return match


def fitting(names: Collection[str], pattern: str) -> list[str]:
    if "*" in pattern or "?" in pattern:
        return list(filter(matcher(pattern), names))
    return [pattern] if pattern in names else []
