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
from rcductility.commands.command import EVERY_DEMAND, Assessed, Command, each_case
from rcductility.member.analysis import request_analysis
from rcductility.member.directions import as_checked
from rcductility.member.earned_class import STANDARDS, Audit, Auditor, beyond_the_rules, class_at
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection
from rcductility.methods.detailing.rule import RuleFinding
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.spec.load_case import NO_DEMAND
from rcductility.working.result import RuleCheck
from rcductility.working.sheet import Sheet

BEYOND_THE_RULES = "the rules are for walls, and for solid beams and columns with one cage"
_CLASS_KEYS = {name: f"{name.partition('-')[0]}_class" for name in STANDARDS}


def _drift_of(loaded: LoadedMember) -> float | None:
    """ACI 318 asks for a wall's drift, and the demand stands in for it."""
    chords = [chord_of(d) for d in loaded.demands if _needs_drift(d) and _carries(d.hinge)]
    return max((chord.drift for chord in chords if chord), default=None)


def _needs_drift(asked: HingeDemand) -> bool:
    is_wall = asked.hinge.member.member == "wall"
    return is_wall and asked.load_case.kind != NO_DEMAND and has_response(asked.hinge)


def _carries(hinge: LoadedSection) -> bool:
    return request_analysis(hinge).answer is not None


def auditor_of(load_cases: Sequence[LoadedMember]) -> Auditor:
    """A class must be earned under every load."""
    return Auditor(
        [
            (d.hinge, drift)
            for loaded in load_cases
            for drift in [_drift_of(loaded)]
            for d in loaded.demands
        ]
    )


def _prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    hinge.bent.need("detailing", "concrete", "steel", "bars")
    if _needs_drift(asked):
        request_analysis(hinge)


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
    rules = Sheet("Detailing", explain=True, role="rule")
    for row in rule_checks(audit):
        if row.required is not None:
            source = f"{audit.standard.title}, {row.clause} ({row.confidence})"
            rules.take(row.rule, row.provided, row.unit, f"{row.sense} {row.required:.4g}", source)
    sheet.absorb(rules)


def _assess(load_cases: Sequence[LoadedMember]) -> Assessed:
    sheet = _audit(load_cases)
    return each_case(lambda _: sheet)(load_cases)


def _audit(load_cases: Sequence[LoadedMember]) -> Sheet:
    loaded = load_cases[0]
    sheet, declared = (
        Sheet("Detailing", loaded.hinge.options.explain),
        loaded.hinge.member.hinge.detailing,
    )
    if beyond_the_rules(loaded.hinge.member):
        sheet.warn("untested-shape", f"{BEYOND_THE_RULES.capitalize()}.")
        if declared:
            sheet.status = "fail"
            sheet.values |= {
                "declared_class": declared,
                "judged": False,
                "reason": BEYOND_THE_RULES,
            }
        return sheet
    auditor = auditor_of(load_cases)
    audit = auditor.claim
    sheet.rules = [row for own in auditor.standards for row in rule_checks(auditor.claim_in(own))]
    if loaded.hinge.options.points:
        sheet.points = [row._asdict() for row in sheet.rules]
        for point in sheet.points:
            point["rule_status"] = point.pop("status")
    sheet.values |= {
        "standard": audit.standard.name,
        "declared_class": loaded.hinge.member.hinge.detailing,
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
    directions=as_checked,
)
