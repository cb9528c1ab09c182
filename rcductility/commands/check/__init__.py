"""Whether each member passes on evidence about itself, and what governs.

A declared class must be earned by the member's hoops and bars, and then carries the paper's
limit. With no class, the member's own capacity judges it. A member that cannot be judged fails.

Examples:
rcductility check designs/
rcductility check schedule.xlsx --demands drifts.csv --format github --strict
"""

import math

from rcductility.commands import capacity, curvature_limit, detailing, ductility, rotation, slip
from rcductility.commands.check.by_capacity import by_capacity, failure_chance
from rcductility.commands.check.by_papers import (
    by_anchorage,
    by_class,
    by_machida,
    by_zhou,
    is_plain_beam,
)
from rcductility.commands.check.figure import chart_of
from rcductility.commands.check.finding import Finding
from rcductility.commands.check.skew import about_both_axes
from rcductility.commands.chord_demand import Chord, chord_of, has_response, lacking_for_response
from rcductility.commands.command import EVERY_DEMAND, GOVERNING_KEYS, Command
from rcductility.commands.detailing_class import evaluate as evaluate_class
from rcductility.commands.detailing_class import highest
from rcductility.member.case import Case, once_for_a_family
from rcductility.member.earned_class import beyond_the_rules, class_at, lacking_for_audit
from rcductility.methods import dhakal_fenwick as df
from rcductility.working.sheet import Sheet

NOT_JUDGED = "not judged"
_CHECKS = "detailing-class", "rotation", "ductility", "capacity"
_MOST_SHOWN = 16  # With more findings, only the governing direction's working is kept.
_LATER_CHECKS = ("anchorage",)


def utilisation_key(check: str) -> str:
    return f"{check.replace('-', '_')}_utilisation"


def _prepare(case: Case) -> None:
    demand = case.demand
    if case.family.groups and has_response(case):
        detailing.prepare_audit(case)
    if case.member.bond.anchorage_length:
        slip.prepare(case)
    if demand.has_rotation:
        curvature_limit.prepare(case)
    if demand.ductility is not None:
        ductility.COMMAND.prepare(case)
    if demand.drift is not None or (demand.is_stated and has_response(case)):
        capacity.prepare(case)
        if is_plain_beam(case.member):
            rotation.COMMAND.prepare(case)


def _test_claim(cases: list[Case], verdict: Sheet) -> tuple[bool, list[Finding]]:
    """Whether the declared class is earned, and the finding if that fails the member."""
    case, declared = cases[0], cases[0].member.hinge.detailing
    sheet = Sheet("Detailing", case.options.explain)
    lacking = lacking_for_audit(case)
    if lacking or not case.has_tension_bars or beyond_the_rules(case):
        reason = f"to test the {declared} class, give {' and '.join(lacking or ['tension bars'])}"
        if beyond_the_rules(case):
            reason = (
                f"{detailing.BEYOND_THE_RULES}; remove hinge.detailing, or accept class-not-earned"
            )
        finding = Finding("detailing", None, reason, None, sheet)
    else:
        auditor = detailing.auditor_of(cases)
        verdict.values["earned_class"] = class_at(auditor.earned)
        if declared is None:
            return False, []
        audit = auditor.claim
        verdict.values["standard"] = audit.standard.name
        verdict.values["governing_rule"] = detailing.rule_name(audit.governing)
        if case.options.explain:
            detailing.explain(verdict, audit)
        detailing.warn_of_memory(verdict, audit)
        if audit.is_met:
            return True, []
        found = audit.governing.comparison
        reason = detailing.why_not_earned(auditor)
        finding = Finding("detailing", found.ratio if found else None, reason, None, sheet)
    if declared is None or (finding.utilisation is None and not case.demand.is_stated):
        return False, []
    verdict.warn("class-not-earned", f"The hinge is declared {declared}, but has not earned it.")
    return False, [] if case.accepts("class-not-earned") else [finding]


@once_for_a_family
def _claim_of(cases: list[Case]) -> tuple[bool, list[Finding], Sheet]:
    sheet = Sheet("Verdict", cases[0].options.explain)
    return *_test_claim(cases, sheet), sheet


def _judge(case: Case, chord: Chord, earned: bool, verdict: Sheet) -> list[Finding]:
    by_paper, required, doubts = by_class(case, chord)
    verdict.values["required_class"] = highest(verdict.values.get("required_class"), required)
    by_formula = by_machida(case)
    findings = [found for found in (by_zhou(case, chord), by_formula) if found]
    # Machida's factor is for a ductility, so it does not speak for a greater demand beside it.
    machida_stands = (
        bool(by_formula) and chord.kind == "ductility" and case.member.member == "column"
    )
    waived = case.accepts("class-not-earned")
    if by_paper and (squat := by_paper.sheet.warnings.get("squat-wall")):
        verdict.warn("squat-wall", squat)
        if not (waived or case.accepts("squat-wall")):
            reason = (
                f"no class has a limit for a wall with M/V under {df.LEAST_WALL_ASPECT} Lw. To "
                "judge it on its own capacity, remove hinge.detailing or accept squat-wall"
            )
            findings.append(by_paper._replace(utilisation=None, reason=reason))
        by_paper = None
    if not by_paper or (waived and not earned):
        return [*findings, *by_capacity(case, chord, machida_stands)]
    # A nominally ductile hinge has no rule that confines it, so its class adds no capacity.
    stands = earned and not doubts and case.member.hinge.detailing != df.CLASSES[0]
    with_class = [by_paper, *by_capacity(case, chord, stands or machida_stands)]
    if waived and not all(found.holds for found in with_class):
        # Or taking hoops away, to lose the class, could turn this failure into a pass.
        alone = by_capacity(case, chord, machida_stands)
        return findings + (alone if all(found.holds for found in alone) else with_class)
    return findings + with_class


def _without_response(case: Case, verdict: Sheet) -> list[Finding]:
    """Too little is known for a pass, but the paper's limit may still show a failure."""
    sheet = case.new_sheet("Detailing class")
    reason = f"to find its own capacity, give {' and '.join(lacking_for_response(case))}"
    findings = [Finding("capacity", None, reason, case.direction, Sheet("", False))]
    if case.demand.has_rotation:
        evaluate_class(case, sheet)
        required = sheet.values.get("required_class")
        verdict.values["required_class"] = highest(verdict.values.get("required_class"), required)
        if sheet.status == "fail":
            reason = f"the plastic rotation needs {required}".replace("none", "more than any class")
            findings.append(
                Finding("detailing-class", sheet.severity, reason, case.direction, sheet)
            )
    return findings + [found for found in [by_machida(case)] if found and found.fails]


def _assess(cases: list[Case]) -> Sheet:
    verdict = Sheet("Verdict", cases[0].options.explain)
    earned, unearned, claim = _claim_of(cases)
    verdict.absorb(claim)
    verdict.values |= claim.values
    findings = list(unearned)
    chances, by_case = [], []
    for case in cases if cases[0].demand.is_stated else ():
        if chord := chord_of(case):
            by_case.append(_judge(case, chord, earned, verdict))
            chances.append(failure_chance(case, chord))
            verdict.values["governing_demand"] = chord.kind
        else:
            by_case.append(_without_response(case, verdict))
    if cases[0].skew and by_case:
        findings += about_both_axes(cases, by_case, verdict)
    else:
        findings += [found for own in by_case for found in own]
    if cases[0].member.bond.anchorage_length:
        # With no demand, a sound anchorage alone is no pass.
        anchorages = map(by_anchorage, cases)
        findings += [found for found in anchorages if found.fails or cases[0].demand.is_stated]
    if not findings:
        verdict.values["reason"] = "no demand is stated"
        return verdict
    if verdict.values.get("required_class"):
        verdict.values["rule_set"] = cases[0].options.rules.name
    known = [chance for chance in chances if chance is not None]
    verdict.values["failure_probability"] = max(known, default=None)
    _conclude(verdict, findings)
    if cases[0].options.figures:
        verdict.figures += chart_of(cases, by_case, str(verdict.values["direction"]))
    return verdict


def _conclude(verdict: Sheet, findings: list[Finding]) -> None:
    findings.sort(key=lambda found: -(found.utilisation or 0.0))
    failed = [found for found in findings if found.fails]
    unjudged = [found for found in findings if found.utilisation is None]
    top = (failed or unjudged or findings)[0]
    for found in findings:
        if found.check == "rotation" and found.holds and found is not top:
            # Most frame beams are outside the study, which matters only where it governs.
            found.sheet.warnings.clear()
        if len(findings) > _MOST_SHOWN and found.direction not in (None, top.direction):
            found.sheet.steps.clear()
        verdict.absorb(found.sheet)
        if found.utilisation is not None and found.check in _CHECKS + _LATER_CHECKS:
            finite = found.utilisation if math.isfinite(found.utilisation) else None
            verdict.values.setdefault(utilisation_key(found.check), finite)
    # Of each check, the worst direction speaks.
    reasons: dict[str, str] = {}
    for found in sorted(failed, key=lambda found: found.check != "detailing"):
        reasons.setdefault(found.check, f"{found.check}: {found.reason}")
    lines = list(reasons.values())
    if not failed:
        lines = [f"{NOT_JUDGED}: {text}" for text in dict.fromkeys(f.reason for f in unjudged)]
    if lines and not failed:
        verdict.warn("demand-not-checked", "The member could not be judged.")
    verdict.status = "fail" if lines else "pass"
    verdict.values |= {
        "governing_check": top.check,
        "direction": top.direction or next((f.direction for f in findings if f.direction), None),
        "reason": "; ".join(lines) or None,
        "judged": bool(failed or not unjudged),
    }
    # A figure from a check that could not be made would read as a margin that is not there.
    how = f"greatest, in {top.check}"
    verdict.take("utilisation", top.utilisation, "", how, "", "utilisation")


COMMAND = Command(
    "check",
    (
        "governing_check",
        "utilisation",
        "direction",
        "reason",
        *map(utilisation_key, _CHECKS),
        "required_class",
        "rule_set",
    ),
    ("governing_check", "utilisation"),
    _prepare,
    _assess,
    later_keys=(
        "earned_class",
        "judged",
        "standard",
        "governing_rule",
        "failure_probability",
        *map(utilisation_key, _LATER_CHECKS),
        *GOVERNING_KEYS,
    ),
    demands=EVERY_DEMAND,
    resolves_skew=True,
)
