"""`check`: every check that applies to a member's demands, and the one that governs."""

import math
from collections.abc import Callable
from typing import NamedTuple

from rcductility.checks import capacity, detailing_class, ductility, rotation
from rcductility.checks.case import Case
from rcductility.checks.command import Command
from rcductility.checks.sheet import Sheet
from rcductility.spec.member import Member


class _Check(NamedTuple):
    command: Command
    demand: str
    applies: Callable[[Member], bool]
    # Why it fails, from its own values.
    failure: str


def _is_plain_beam(member: Member) -> bool:
    described = bool(member.concrete and member.bars) and member.section.shape != "circle"
    return member.member == "beam" and not member.axial_load and described


_CHECKS = (
    _Check(
        detailing_class.COMMAND,
        "plastic rotation",
        lambda member: member.demand.has_rotation,
        "a plastic rotation of {plastic_rotation_rad:.3g} rad needs {needed}",
    ),
    _Check(
        rotation.COMMAND,
        "plastic rotation",
        lambda member: member.demand.has_rotation and _is_plain_beam(member),
        "a plastic rotation of {plastic_rotation_rad:.3g} rad is over the rotation capacity of "
        "{rotation_capacity_rad:.3g} rad",
    ),
    _Check(
        ductility.COMMAND,
        "ductility",
        lambda member: member.demand.ductility is not None,
        "a ductility of {ductility_demand:.3g} is over the factor of {ductility_factor:.3g}",
    ),
    _Check(
        capacity.COMMAND._replace(assess=capacity.assess_limit),
        "drift",
        lambda member: member.demand.drift is not None,
        "a drift of {drift_demand:.2%} is over the {limit_state} limit of {drift_limit:.2%}",
    ),
)


def _key(check: _Check) -> str:
    return f"{check.command.name.replace('-', '_')}_utilisation"


def _prepare(case: Case) -> None:
    for check in _CHECKS:
        if check.applies(case.member):
            check.command.prepare(case)


def _utilisation(sheet: Sheet) -> float:
    value = sheet.values.get("utilisation")
    return value if isinstance(value, float) else math.inf if sheet.status == "fail" else -1.0


def _assess(cases: list[Case]) -> Sheet:
    member = cases[0].member
    verdict = Sheet("Verdict", cases[0].options.explain)
    done = [(check, check.command.assess(cases)) for check in _CHECKS if check.applies(member)]
    if not done:
        verdict.values["reason"] = "no demand is stated"
        return verdict

    def settles(check: _Check, sheet: Sheet) -> bool:
        """A static formula can fail a reversing hinge, but is no ground for passing it."""
        is_static = check.command.name == "rotation" and member.hinge.action == "reversing"
        return sheet.status == "fail" or (sheet.status == "pass" and not is_static)

    settled = {check.demand for check, sheet in done if settles(check, sheet)}
    failed = [pair for pair in done if pair[1].status == "fail"]
    open_ended = [p for p in done if p[0].demand not in settled and p[1].status == "unchecked"]
    top, top_sheet = max(failed or open_ended or done, key=lambda pair: _utilisation(pair[1]))

    for check, sheet in done:
        verdict.values[_key(check)] = sheet.values.get("utilisation")
        if check.command.name == "rotation" and sheet.status != "fail":
            # A pass rests on the analysis or on the formula within its range: nothing to warn of.
            sheet.warnings.clear()
        verdict.absorb(sheet)
        if check.command.name == "detailing-class":
            verdict.values["required_class"] = sheet.values.get("required_class")
    reasons = [f"{check.command.name}: {_why_it_fails(check, sheet)}" for check, sheet in failed]
    for check, sheet in open_ended:
        causes = ", ".join(sheet.warnings or cases[0].sheet.warnings)
        reasons.append(f"no method could check the {check.demand} demand ({causes})")
        verdict.warn("demand-not-checked", f"No method could check the {check.demand} demand.")

    verdict.status = "fail" if reasons else "pass"
    verdict.values |= {
        "governing_check": top.command.name,
        "direction": top_sheet.values["direction"],
        "rule_set": cases[0].options.rules.name if member.demand.has_rotation else None,
        "reason": "; ".join(reasons) or None,
    }
    # A figure from a check that could not be made would read as a margin that is not there.
    utilisation = top_sheet.values.get("utilisation") if failed or not open_ended else None
    verdict.take(
        "utilisation", utilisation, "", f"greatest, in {top.command.name}", "", "utilisation"
    )
    return verdict


def _why_it_fails(check: _Check, sheet: Sheet) -> str:
    required, declared = sheet.values.get("required_class"), sheet.values.get("declared_class")
    needed = "more than any class allows" if required == "none" else f"{required}, not {declared}"
    return check.failure.format(**sheet.values, needed=needed)


COMMAND = Command(
    "check",
    (
        "governing_check",
        "utilisation",
        "direction",
        "reason",
        *map(_key, _CHECKS),
        "required_class",
        "rule_set",
    ),
    ("governing_check", "utilisation"),
    _prepare,
    _assess,
)
