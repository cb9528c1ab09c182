"""The class that a hinge's hoops and bars earn, rule by rule, in three standards.

It tests hinge.detailing against ACI 318-19, EN 1998-1 and NZS 3101, or against the one that is
named. No standard's own text was read, and nothing here is a statement of compliance.

Examples:
rcductility detailing column.yaml
rcductility detailing designs/ --standard aci318-19 --each-rule --format csv
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rcductility.commands.answer import Answer, each_case
from rcductility.commands.chord_demand import chord_of, has_response
from rcductility.commands.command import EVERY_DEMAND, Command
from rcductility.member.analysis import request_analysis
from rcductility.member.directions import as_checked
from rcductility.member.earned_class import STANDARDS, Audit, Auditor, beyond_the_rules, class_at
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.remembered import remembered
from rcductility.member.sections import CrossSection, LoadedSection
from rcductility.methods.detailing.rule import RuleFinding
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.spec.load_case import NO_DEMAND
from rcductility.working.result import RuleCheck
from rcductility.working.sheet import Sheet

BEYOND_THE_RULES = "the rules are for walls, and for solid beams and columns with one cage"
_RULE_KEYS = tuple("rule_status" if key == "status" else key for key in RuleCheck._fields)


@dataclass(kw_only=True)
class EarnedClass(Answer):
    standard: str | None = None
    declared_class: str | None = None
    earned_class: str | None = None
    governing_rule: str | None = None
    utilisation: float | None = None
    widest_hoop_spacing_mm: float | None = None
    aci318_class: str | None = None
    en1998_class: str | None = None
    nzs3101_class: str | None = None
    judged: bool | None = None
    reason: str | None = None


def _drift_of(loaded: LoadedMember) -> float | None:
    """ACI 318 asks for a wall's drift, and the demand stands in for it."""
    chords = [chord_of(d) for d in loaded.demands if _needs_drift(d) and _carries(d.hinge)]
    return max((chord.drift for chord in chords if chord), default=None)


def _needs_drift(demand: HingeDemand) -> bool:
    is_wall = demand.hinge.member.member == "wall"
    return is_wall and demand.load_case.kind != NO_DEMAND and has_response(demand.hinge)


def _carries(hinge: LoadedSection) -> bool:
    return request_analysis(hinge).answer is not None


def auditor_of(load_cases: Sequence[LoadedMember]) -> Auditor:
    """A class must be earned under every load that the section can carry."""
    hinges = {
        (demand.hinge, drift): None
        for loaded in [case for case in load_cases if not case.overload] or load_cases
        for drift in [_drift_of(loaded)]
        for demand in loaded.demands
    }
    return _auditor(load_cases[0].hinge.bent.cross_section, tuple(hinges))


@remembered
def _auditor(_: CrossSection, hinges: tuple[tuple[LoadedSection, float | None], ...]) -> Auditor:
    return Auditor(hinges)


def _prepare(demand: HingeDemand) -> None:
    hinge = demand.hinge
    hinge.bent.need("detailing", "concrete", "steel", "bars")
    if _needs_drift(demand):
        request_analysis(hinge)


def _shown(value: float, unit: str) -> float | None:
    return (value / 1e3 if unit == "N" else float(value)) if math.isfinite(value) else None


def rule_checks(audit: Audit) -> list[RuleCheck]:
    checks = []
    for rule, status, compared, lacks in audit.findings:
        provided, required = (
            (_shown(v, rule.unit) for v in compared[:2]) if compared else (None, None)
        )
        names = audit.standard.name, CLASSES[audit.level], rule.clause, rule.title
        values = provided, compared.sense if compared else None, required
        unit = "kN" if rule.unit == "N" else rule.unit
        checks.append(
            RuleCheck(*names, status, *values, unit, rule.confidence or None, lacks or None)
        )
    return checks


def rule_name(finding: RuleFinding) -> str:
    clause, title = finding.rule[:2]
    return title if clause == "-" else f"{clause} {title}"


def demand_and_limit(finding: RuleFinding) -> tuple[float | None, float | None, str]:
    """With their unit. Of a rule that asks for at least so much, that much is the demand."""
    unit = finding.rule.unit
    if not (comparison := finding.comparison):
        return None, None, ""
    provided, required = (_shown(value, unit) for value in comparison[:2])
    pair = (provided, required) if comparison.sense == "at most" else (required, provided)
    return *pair, "kN" if unit == "N" else unit


def _breach(finding: RuleFinding) -> str:
    if not (compared := finding.comparison):
        return f"{rule_name(finding)} needs {finding.lacks}"
    unit = {"N": " kN", "": ""}.get(finding.rule.unit, f" {finding.rule.unit}")
    provided, required = (_shown(value, finding.rule.unit) for value in compared[:2])
    has = "there are no hoops" if provided is None else f"{provided:.4g}{unit}"
    return f"{rule_name(finding)} ({has}; {compared.sense} {required or 0:.4g}{unit})"


def why_not_earned(auditor: Auditor) -> str:
    """For a declared class. With no standard named, it gives the nearest one's rules."""
    audit, declared = auditor.claim, class_at(auditor.declared)
    title = f"{audit.standard.title}, {audit.standard.classes[audit.level]}"
    if not audit.is_broken:
        return _what_it_lacks(audit, declared)
    broken = [f for f in audit.findings if f.status == "fail" and f is not audit.governing]
    listed = ", ".join(map(_breach, [audit.governing, *broken[:2]]))
    more = f" and {len(broken) - 2} more" if broken[2:] else ""
    where = f"in any standard. Nearest is {title}" if auditor.standards[1:] else f"in {title}"
    untested = [claim for claim in map(auditor.claim_in, auditor.standards) if not claim.is_broken]
    hint = f". Or else, {_what_it_lacks(untested[0], declared)}" if untested else ""
    return f"{declared} is not earned {where}: {listed}{more}{hint}"


def _what_it_lacks(audit: Audit, declared: str) -> str:
    lacking = " and ".join(dict.fromkeys(f.lacks for f in audit.findings if f.withholds))
    return f"to test the {declared} class in {audit.standard.title}, give {lacking}"


def warn_of_memory(sheet: Sheet, audit: Audit) -> None:
    if doubtful := audit.from_memory:
        verb = "is earned under" if audit.is_met else "is withheld by"
        message = (
            f"The {CLASSES[audit.level]} class {verb} rules of {audit.standard.title} that are "
            f"from memory: {', '.join(dict.fromkeys(f.rule.title for f in doubtful))}."
        )
        sheet.warn("unverified-constant", message)


def explain(sheet: Sheet, audit: Audit) -> None:
    rules = Sheet("Detailing", explain=True, role="rule")
    for row in rule_checks(audit) if sheet.explain else ():
        if row.required is not None:
            source = f"{audit.standard.title}, {row.clause} ({row.confidence})"
            rules.take(row.rule, row.provided, row.unit, f"{row.sense} {row.required:.4g}", source)
    sheet.absorb(rules)


def _assess(load_cases: Sequence[LoadedMember]) -> EarnedClass:
    if overload := next((loaded.overload for loaded in load_cases if loaded.overload), None):
        return EarnedClass(
            sheet=Sheet(), status="fail", judged=True, reason=f"axial-load: {overload}"
        )
    audited = _audit(load_cases)
    return each_case(EarnedClass, load_cases, lambda _: replace(audited))[0]


def _audit(load_cases: Sequence[LoadedMember]) -> EarnedClass:
    member, options = load_cases[0].hinge.member, load_cases[0].hinge.options
    sheet = Sheet("Detailing", options.explain)
    answer = EarnedClass(sheet=sheet, declared_class=member.hinge.detailing)
    if beyond_the_rules(member):
        sheet.warn("untested-shape", f"{BEYOND_THE_RULES.capitalize()}.")
        if answer.declared_class:
            answer.status, answer.judged, answer.reason = "fail", False, BEYOND_THE_RULES
        return answer
    auditor = auditor_of(load_cases)
    audit = auditor.claim
    answer.rules = [
        row for code in auditor.standards for row in rule_checks(auditor.claim_in(code))
    ]
    if options.points:
        answer.points = [dict(zip(_RULE_KEYS, row, strict=True)) for row in answer.rules]
    answer.standard, answer.governing_rule = audit.standard.name, rule_name(audit.governing)
    answer.earned_class = class_at(auditor.earned)
    answer.aci318_class, answer.en1998_class, answer.nzs3101_class = (
        class_at(auditor.earned_in(standard)) for standard in STANDARDS.values()
    )
    explain(sheet, audit)
    warn_of_memory(sheet, audit)
    if auditor.declared is None:
        sheet.warn("no-declared-class", "Set hinge.detailing to have the hinge passed or failed.")
        return answer
    spacings = filter(None, map(auditor.widest_spacing, auditor.standards))
    answer.widest_hoop_spacing_mm = max(spacings, default=None)
    if comparison := audit.governing.comparison:
        used = min(comparison.ratio, 1) if audit.is_met else comparison.ratio
        answer.utilisation = sheet.take("utilisation", used, "", "of the governing rule", "")
    answer.status, answer.judged = (
        "pass" if audit.is_met else "fail",
        audit.is_met or audit.is_broken,
    )
    answer.reason = None if audit.is_met else why_not_earned(auditor)
    return answer


COMMAND = Command(
    "detailing",
    EarnedClass,
    ("standard", "declared_class", "earned_class", "utilisation"),
    _prepare,
    _assess,
    _RULE_KEYS,
    lists_rules=True,
    demands=EVERY_DEMAND,
    directions=as_checked,
)
