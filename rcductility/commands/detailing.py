"""The class that a hinge's hoops and bars earn, rule by rule, in three standards.

It tests hinge.detailing against ACI 318-19, EN 1998-1 and NZS 3101, or against the one that is
named. No standard's own text was read, and nothing here is a statement of compliance.

Examples:
rcductility detailing column.yaml
rcductility detailing designs/ --standard aci318-19 --each-rule --format csv
"""

import math
from collections.abc import Sequence

from rcductility.commands.chord_demand import chord_of, has_response
from rcductility.commands.command import EVERY_DEMAND, Command
from rcductility.member.analysis import request_analysis
from rcductility.member.case import Case, once_for_a_family
from rcductility.member.earned_class import STANDARDS, Audit, Auditor, beyond_the_rules, class_at
from rcductility.methods.detailing.rule import RuleFinding
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.working.result import RuleCheck
from rcductility.working.sheet import Sheet

BEYOND_THE_RULES = "the rules are for walls, and for solid beams and columns with one cage"
_CLASS_KEYS = {name: f"{name.partition('-')[0]}_class" for name in STANDARDS}


def _needs_drift(case: Case) -> bool:
    """ACI 318 asks for a wall's drift, and the demand stands in for it."""
    return case.member.member == "wall" and case.demand.is_stated and has_response(case)


def prepare_audit(case: Case) -> None:
    if _needs_drift(case) or (case.family.groups and case.has_tension_bars):
        request_analysis(case)


@once_for_a_family
def auditor_of(cases: list[Case]) -> Auditor:
    """One for all of a member's load cases, since a class must be earned under each."""
    family = cases[0].family
    everyone = [case for group in family.groups for case in group] or cases
    standing = [case for case in everyone if not family.groups or _stands(case)] or cases
    chords = [chord_of(case) for case in standing if _needs_drift(case)]
    drift = max((chord.drift for chord in chords if chord), default=None)
    return Auditor(_at_telling_loads(standing), drift)


def _stands(case: Case) -> bool:
    return case.has_tension_bars and request_analysis(case).answer is not None


def _at_telling_loads(cases: Sequence[Case]) -> Sequence[Case]:
    """Each rule tightens with the load, or against it, or else with the hinge's moment."""
    loads = {case.axial_load for case in cases}
    if len(loads) <= 2:
        return cases
    moments = [(r.peak.moment, c.axial_load) for c in cases if (r := request_analysis(c).answer)]
    telling = min(loads), max(loads), max(moments)[1]
    return [case for case in cases if case.axial_load in telling]


def _prepare(case: Case) -> None:
    case.need("detailing", "concrete", "steel", "bars")
    prepare_audit(case)


def _shown(value: float, unit: str) -> float | None:
    return (value / 1e3 if unit == "N" else float(value)) if math.isfinite(value) else None


def rule_checks(audit: Audit) -> list[RuleCheck]:
    checks = []
    for rule, status, found, lacks in audit.findings:
        provided, required = (_shown(v, rule.unit) for v in found[:2]) if found else (None, None)
        names = audit.standard.name, CLASSES[audit.level], rule.clause, rule.title
        values = provided, found.sense if found else None, required
        unit = "kN" if rule.unit == "N" else rule.unit
        checks.append(
            RuleCheck(*names, status, *values, unit, rule.confidence or None, lacks or None)
        )
    return checks


def rule_name(finding: RuleFinding) -> str:
    clause, title = finding.rule[:2]
    return title if clause == "-" else f"{clause} {title}"


def _breach(finding: RuleFinding) -> str:
    if not (found := finding.comparison):
        return f"{rule_name(finding)} needs {finding.lacks}"
    unit = {"N": " kN", "": ""}.get(finding.rule.unit, f" {finding.rule.unit}")
    provided, required = (_shown(value, finding.rule.unit) for value in found[:2])
    has = "there are no hoops" if provided is None else f"{provided:.4g}{unit}"
    return f"{rule_name(finding)} ({has}; {found.sense} {required or 0:.4g}{unit})"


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
    untested = [own for own in map(auditor.claim_in, auditor.standards) if not own.is_broken]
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
    rules = Sheet("Detailing", explain=True)
    for row in rule_checks(audit):
        if row.required is not None:
            source = f"{audit.standard.title}, {row.clause} ({row.confidence})"
            rules.take(row.rule, row.provided, row.unit, f"{row.sense} {row.required:.4g}", source)
    sheet.absorb(rules)


@once_for_a_family
def _assess(cases: list[Case]) -> Sheet:
    sheet, declared = Sheet("Detailing", cases[0].options.explain), cases[0].member.hinge.detailing
    if beyond_the_rules(cases[0]):
        sheet.warn("untested-shape", f"{BEYOND_THE_RULES.capitalize()}.")
        if declared:
            sheet.status = "fail"
            sheet.values |= {
                "declared_class": declared,
                "judged": False,
                "reason": BEYOND_THE_RULES,
            }
        return sheet
    auditor = auditor_of(cases)
    audit = auditor.claim
    sheet.rules = [row for own in auditor.standards for row in rule_checks(auditor.claim_in(own))]
    if cases[0].options.points:
        sheet.points = [row._asdict() for row in sheet.rules]
        for point in sheet.points:
            point["rule_status"] = point.pop("status")
    sheet.values |= {
        "standard": audit.standard.name,
        "declared_class": cases[0].member.hinge.detailing,
        "earned_class": class_at(auditor.earned),
        "governing_rule": rule_name(audit.governing),
        **{_CLASS_KEYS[name]: class_at(auditor.earned_in(own)) for name, own in STANDARDS.items()},
    }
    if sheet.explain:
        explain(sheet, audit)
    warn_of_memory(sheet, audit)
    if auditor.declared is None:
        sheet.warn("no-declared-class", "Set hinge.detailing to have the hinge passed or failed.")
        return sheet
    spacings = filter(None, map(auditor.widest_spacing, auditor.standards))
    sheet.values["widest_hoop_spacing_mm"] = max(spacings, default=None)
    if found := audit.governing.comparison:
        how = "of the governing rule"
        sheet.take(
            "utilisation",
            min(found.ratio, 1) if audit.is_met else found.ratio,
            "",
            how,
            "",
            "utilisation",
        )
    if audit.is_met:
        sheet.status, sheet.values["judged"] = "pass", True
        return sheet
    sheet.status, sheet.values["reason"] = "fail", why_not_earned(auditor)
    sheet.values["judged"] = audit.is_broken
    return sheet


COMMAND = Command(
    "detailing",
    (
        "standard",
        "declared_class",
        "earned_class",
        "governing_rule",
        "utilisation",
        "widest_hoop_spacing_mm",
        *_CLASS_KEYS.values(),
        "judged",
        "reason",
    ),
    ("standard", "declared_class", "earned_class", "utilisation"),
    _prepare,
    _assess,
    tuple("rule_status" if key == "status" else key for key in RuleCheck._fields),
    lists_rules=True,
    demands=EVERY_DEMAND,
    resolves_skew=True,
)
