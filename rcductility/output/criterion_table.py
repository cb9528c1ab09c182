"""The criteria of `check` as rows of text, for a terminal or a page."""

from typing import NamedTuple

from rcductility.output.text import heading, shown, unit_heading
from rcductility.working.result import DRIFT, CriterionCheck


class CriterionRow(NamedTuple):
    criterion: str
    demand: str
    limit: str
    utilisation: str
    status: str
    case: str
    source: str


def criterion_row(check: CriterionCheck, us_units: bool) -> CriterionRow:
    """The unit stands once, after the limit."""
    head = heading("drift") if check.unit == DRIFT else unit_heading(check.unit, us_units)
    unit = "" if check.limit is None and check.demand is None else head.unit
    return CriterionRow(
        check.name,
        head.show(check.demand),
        f"{head.show(check.limit)} {unit}".rstrip(),
        shown(check.utilisation),
        check.status.replace("-", " "),
        ", ".join(filter(None, (check.case, check.direction))),
        check.source,
    )
