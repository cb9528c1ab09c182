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
from rcductility.commands.command import EVERY_DEMAND, GOVERNING_KEYS, Command, each_case
from rcductility.commands.detailing_class import evaluate as evaluate_class
from rcductility.commands.detailing_class import highest
from rcductility.member.analysis import analysis_of
from rcductility.member.directions import as_checked
from rcductility.member.earned_class import beyond_the_rules, class_at, lacking_for_audit
from rcductility.member.face_steel import FaceSteel as FaceSteel
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.pushover import cantilever_of as cantilever_of
from rcductility.member.remembered import remembered as remembered
from rcductility.member.remembered import remembered_with_working as remembered_with_working
from rcductility.member.sections import BentSection as BentSection
from rcductility.member.sections import LoadedSection as LoadedSection
from rcductility.member.sections import TensionBar as TensionBar
from rcductility.member.sections import direction_name as direction_name
from rcductility.methods import dhakal_fenwick as df
from rcductility.working.sheet import Sheet

NOT_JUDGED = "not judged"
_CHECKS = "detailing-class", "rotation", "ductility", "capacity"
_MOST_SHOWN = 16  # With more findings, only the governing direction's working is kept.
_LATER_CHECKS = ("anchorage",)


def utilisation_key(check: str) -> str:
    return f"{check.replace('-', '_')}_utilisation"


def _prepare(asked: HingeDemand) -> None:
    hinge, kind = asked.hinge, asked.load_case.field
    if hinge.member.bond.anchorage_length:
        slip.prepare(asked)
    if kind == "plastic_rotation":
        curvature_limit.prepare(asked)
    if kind == "ductility":
        ductility.COMMAND.prepare(asked)
    if kind == "drift" or (kind != "none" and has_response(hinge)):
        capacity.prepare(asked)
        if is_plain_beam(hinge.member):
            rotation.COMMAND.prepare(asked)


def _test_claim(loaded: LoadedMember, verdict: Sheet) -> tuple[bool, list[Finding]]:
    """Whether the declared class is earned, and the finding if that fails the member."""
    hinge, declared = loaded.hinge, loaded.hinge.member.hinge.detailing
    sheet = Sheet("Detailing", hinge.options.explain)
    lacking = lacking_for_audit(hinge.member)
    if lacking or not hinge.bent.has_tension_bars or beyond_the_rules(hinge.member):
        reason = f"to test the {declared} class, give {' and '.join(lacking or ['tension bars'])}"
        if beyond_the_rules(hinge.member):
            reason = (
                f"{detailing.BEYOND_THE_RULES}; remove hinge.detailing, or accept class-not-earned"
            )
        finding = Finding("detailing", None, reason, None, sheet)
    else:
        auditor = detailing.auditor_of([loaded])
        verdict.values["earned_class"] = class_at(auditor.earned)
        if declared is None:
            return False, []
        audit = auditor.claim
        verdict.values["standard"] = audit.standard.name
        verdict.values["governing_rule"] = detailing.rule_name(audit.governing)
        if hinge.options.explain:
            detailing.explain(verdict, audit)
        detailing.warn_of_memory(verdict, audit)
        if audit.is_met:
            return True, []
        found = audit.governing.comparison
        reason = detailing.why_not_earned(auditor)
        finding = Finding("detailing", found.ratio if found else None, reason, None, sheet)
    if declared is None or (finding.utilisation is None and loaded.load_case.kind == "none"):
        return False, []
    verdict.warn("class-not-earned", f"The hinge is declared {declared}, but has not earned it.")
    return False, [] if hinge.accepts("class-not-earned") else [finding]


def _judge(asked: HingeDemand, chord: Chord, earned: bool, verdict: Sheet) -> list[Finding]:
    hinge = asked.hinge
    by_paper, required, doubts = by_class(hinge, chord)
    verdict.values["required_class"] = highest(verdict.values.get("required_class"), required)
    by_formula = by_machida(asked)
    findings = [found for found in (by_zhou(hinge, chord), by_formula) if found]
    # Machida's factor is for a ductility, so it does not speak for a greater demand beside it.
    machida_stands = bool(by_formula) and hinge.member.member == "column"
    waived = hinge.accepts("class-not-earned")
    if by_paper and (squat := by_paper.sheet.warnings.get("squat-wall")):
        verdict.warn("squat-wall", squat)
        if not (waived or hinge.accepts("squat-wall")):
            reason = (
                f"no class has a limit for a wall with M/V under {df.LEAST_WALL_ASPECT} Lw. To "
                "judge it on its own capacity, remove hinge.detailing or accept squat-wall"
            )
            findings.append(by_paper._replace(utilisation=None, reason=reason))
        by_paper = None
    if not by_paper or (waived and not earned):
        return [*findings, *by_capacity(hinge, chord, machida_stands)]
    # A nominally ductile hinge has no rule that confines it, so its class adds no capacity.
    stands = earned and not doubts and hinge.member.hinge.detailing != df.CLASSES[0]
    with_class = [by_paper, *by_capacity(hinge, chord, stands or machida_stands)]
    if waived and not all(found.holds for found in with_class):
        # Or taking hoops away, to lose the class, could turn this failure into a pass.
        alone = by_capacity(hinge, chord, machida_stands)
        return findings + (alone if all(found.holds for found in alone) else with_class)
    return findings + with_class


def _without_response(asked: HingeDemand, verdict: Sheet) -> list[Finding]:
    """Too little is known for a pass, but the paper's limit may still show a failure."""
    hinge = asked.hinge
    sheet = hinge.new_sheet("Detailing class")
    reason = f"to find its own capacity, give {' and '.join(lacking_for_response(hinge))}"
    findings = [Finding("capacity", None, reason, hinge.bent.direction, Sheet())]
    if asked.load_case.field == "plastic_rotation":
        evaluate_class(asked, sheet)
        required = sheet.values.get("required_class")
        verdict.values["required_class"] = highest(verdict.values.get("required_class"), required)
        if sheet.status == "fail":
            reason = f"the plastic rotation needs {required}".replace("none", "more than any class")
            findings.append(
                Finding("detailing-class", sheet.severity, reason, hinge.bent.direction, sheet)
            )
    return findings + [found for found in [by_machida(asked)] if found and found.fails]


def _assess(loaded: LoadedMember) -> Sheet:
    verdict, is_stated = (
        Sheet("Verdict", loaded.hinge.options.explain),
        loaded.load_case.kind != "none",
    )
    for asked in loaded.demands:
        if is_stated and has_response(asked.hinge):
            analysis_of(asked.hinge)
    earned, unearned = _test_claim(loaded, verdict)
    findings = list(unearned)
    chances, by_case = [], []
    for asked in loaded.demands if is_stated else ():
        if chord := chord_of(asked):
            by_case.append(_judge(asked, chord, earned, verdict))
            chances.append(failure_chance(asked.hinge, chord))
        else:
            by_case.append(_without_response(asked, verdict))
    if loaded.directions.skew and by_case:
        findings += about_both_axes(loaded, by_case, verdict)
    else:
        findings += [found for own in by_case for found in own]
    if loaded.hinge.member.bond.anchorage_length:
        # With no demand, a sound anchorage alone is no pass.
        anchorages = (by_anchorage(asked.hinge) for asked in loaded.demands)
        findings += [found for found in anchorages if found.fails or is_stated]
    if not findings:
        verdict.values["reason"] = "no demand is stated"
        return verdict
    if verdict.values.get("required_class"):
        verdict.values["rule_set"] = loaded.hinge.options.rules.name
    known = [chance for chance in chances if chance is not None]
    verdict.values["failure_probability"] = max(known, default=None)
    _conclude(verdict, findings)
    if loaded.hinge.options.figures:
        verdict.figures += chart_of(loaded.demands, by_case, str(verdict.values["direction"]))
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
    each_case(_assess),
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
    directions=as_checked,
)
