"""Detailing rules as rows of text, for a terminal or a page."""

from collections.abc import Mapping
from typing import NamedTuple

from rcductility.output.text import unit_heading
from rcductility.working.result import RuleCheck, Value
from rcductility.working.standards import WORDINGS

_OF_EACH_STANDARD = "aci318_class", "en1998_class", "nzs3101_class"
_SOURCES = {
    "two-sources": "2",
    "one-source": "1",
    "sources-conflict": "conflict",
    "from-memory": "memory",
    "own-rule": "own",
    "rule-file": "yours",
}


class RuleRow(NamedTuple):
    clause: str
    rule: str
    provided: str
    required: str
    sources: str
    status: str


def rule_row(check: RuleCheck, us_units: bool) -> RuleRow:
    head = unit_heading(check.unit, us_units)

    def number(value: float | None) -> str:
        is_count = value is not None and not check.unit and value.is_integer()
        return f"{value:.0f}" if is_count else head.show(value)

    title = f"{check.rule} ({head.unit})" if head.unit else check.rule
    if check.required is None:
        title += f" (give {check.needs})" if check.needs else ""
        return RuleRow(check.clause, title, "", "", "", check.status)
    provided = "none" if check.provided is None else number(check.provided)
    required = f"{'<=' if check.sense == 'at most' else '>='} {number(check.required)}"
    sources = _SOURCES.get(check.confidence or "", "")
    return RuleRow(check.clause, title, provided, required, sources, check.status)


def rules_heading(check: RuleCheck) -> str:
    title, classes = WORDINGS[check.standard]
    return f"{title}, {classes[check.detailing_class]}"


def in_its_words(values: Mapping[str, Value]) -> dict[str, Value]:
    """A record as people read it: with its standard's title, and its names for the classes.

    The class in each of the standards is for programs, and is left out.
    """
    spoken = {key: value for key, value in values.items() if key not in _OF_EACH_STANDARD}
    if wording := WORDINGS.get(str(values.get("standard"))):
        for key in filter(values.get, ("declared_class", "earned_class", "required_class")):
            spoken[key] = wording.classes.get(str(values[key]), values[key])
        spoken["standard"] = wording.title
    if values.get("required_class") == "none":  # Which would read as if none were required.
        spoken["required_class"] = "higher than any"
    return spoken
