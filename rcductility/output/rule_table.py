"""Detailing rules as rows of text, for a terminal or a page."""

from typing import NamedTuple

from rcductility.output.text import unit_heading
from rcductility.working.result import RuleCheck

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
