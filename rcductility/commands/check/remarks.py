"""What `check` says beside its verdict: each criterion's working, and every case's warnings."""

from collections.abc import Sequence

from rcductility.commands.check.case import paper_limits, plastic_demand
from rcductility.commands.check.criterion import Finding
from rcductility.commands.check.verdict import CaseVerdict
from rcductility.member.directions import is_own_opposite, only_sense
from rcductility.working.sheet import Sheet

# What the verdict has already allowed for, so that the user has nothing to act on.
NOTES = frozenset(
    (
        "calibration-edge",
        "curvature-ductility-raised",
        "en1998-confinement",
        "high-axial-load",
        "low-steel-elongation",
        "machida-large-section",
        "machida-web-steel",
        "mixed-standards",
        "no-band",
        "single-layer-wall",
        "skew-bending",
        "squat-wall",
        "strain-not-reached",
        "untested-shape",
    )
)


def sheet_of(verdicts: Sequence[CaseVerdict], governing: Sequence[Finding]) -> Sheet:
    """A load case's steps are shown if it governs some criterion."""
    sheet = Sheet("Verdict", verdicts[0].loaded.hinge.options.explain)
    for verdict in verdicts:
        shown = [one for one in governing if one.cases[0].loaded is verdict.loaded]
        demands = [
            case.demand for one in shown if one.sheet.steps and one.direction for case in one.cases
        ]
        working = verdict.loaded.working(demands)
        for finding in shown:
            working.absorb(finding.sheet)
        for finding in verdict.findings:
            working.absorb(finding.sheet, steps=False)
        _warn_of_the_case(verdict, working)
        # Two criteria may rest on one piece of working.
        working.steps = list(dict.fromkeys(working.steps))
        sheet.absorb(working, steps=verdict is verdicts[0] or any(one.sheet.steps for one in shown))
    return sheet


def _warn_of_the_case(verdict: CaseVerdict, sheet: Sheet) -> None:
    case = verdict.cases[0]
    section, declared = case.hinge.bent.cross_section, case.hinge.member.hinge.detailing
    audit = case.auditor and case.auditor.claim
    is_tested = verdict.stands and (case.has_demand or (audit and audit.broken))
    if declared and is_tested and not (audit and audit.is_met):
        sheet.warn("class-not-earned", f"The hinge is declared {declared}, but has not earned it.")
    if verdict.stands and case.declared_class and plastic_demand(case.demand) is not None:
        # It says why, if the paper has no limit for the class.
        sheet.absorb(paper_limits(case.hinge)[1], steps=False)
    if case.has_demand and verdict.findings[0].outcome.status == "not-judged":
        sheet.warn("demand-not-checked", "The member could not be judged.")
    angle, follows_spec = only_sense(section), not isinstance(case.demand.load_case.sense, float)
    if angle is not None and follows_spec and not is_own_opposite(section.bent(angle)):
        message = (
            f"The hinge reverses, but bending holds it to {section.bent(angle).direction}. Remove "
            "bending to check both senses, or set hinge.action to unidirectional."
        )
        sheet.warn("one-sense-only", message)
