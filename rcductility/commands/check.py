"""Every check that applies to each member, and the one that governs.

A stated demand that no method can check is a failure.

Examples:
rcductility check designs/
rcductility check schedule.xlsx --demands drifts.csv --format github --strict
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from rcductility.commands import capacity, detailing_class, ductility, rotation
from rcductility.commands.command import Command
from rcductility.member.case import Case
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.spec.member import Member
from rcductility.working.sheet import Sheet

NOT_CHECKED = "no method could check"


class _Check(NamedTuple):
    command: Command
    demand: str
    applies: Callable[[Case], bool]
    # Why it fails, from its own values.
    failure: str


def is_plain_beam(member: Member) -> bool:
    described = bool(member.concrete and member.bars) and member.section.shape != "circle"
    return member.member == "beam" and not member.axial_load and described


_CLASS_DOUBTS = ("class-without-hoops", "shear-governs", "demand-beyond-analysis")
_CHECKS = (
    _Check(
        detailing_class.COMMAND,
        "plastic rotation",
        lambda case: case.demand.has_rotation,
        "a plastic rotation of {plastic_rotation_rad:.3g} rad {shortfall}",
    ),
    _Check(
        rotation.COMMAND,
        "plastic rotation",
        lambda case: case.demand.has_rotation and is_plain_beam(case.member),
        "a plastic rotation of {plastic_rotation_rad:.3g} rad is over the rotation capacity of "
        "{rotation_capacity_rad:.3g} rad",
    ),
    _Check(
        ductility.COMMAND,
        "ductility",
        lambda case: case.demand.ductility is not None,
        "a ductility of {ductility_demand:.3g} is over the factor of {ductility_factor:.3g}",
    ),
    _Check(
        capacity.COMMAND._replace(assess=capacity.assess_limit),
        "drift",
        lambda case: case.demand.drift is not None,
        "a drift of {drift_demand:.2%} is over the {limit_state} limit of {drift_limit:.2%}",
    ),
)


def _key(check: _Check) -> str:
    return f"{check.command.name.replace('-', '_')}_utilisation"


def _prepare(case: Case) -> None:
    for check in _CHECKS:
        if check.applies(case):
            check.command.prepare(case)


def _utilisation(sheet: Sheet) -> float:
    value = sheet.values.get("utilisation")
    return value if isinstance(value, float) else math.inf if sheet.status == "fail" else -1.0


def _class_doubts(case: Case, sheet: Sheet) -> list[str]:
    """Signs that the member described cannot be of its declared class, unless accepted."""
    accepted = case.options.accept.union(case.member.accept)
    doubts = [code for code in _CLASS_DOUBTS if code in sheet.warnings and code not in accepted]
    # The nominally ductile limit has already allowed for shear.
    is_nominal = case.member.hinge.detailing == "nominally-ductile"
    return [code for code in doubts if not (is_nominal and code == "shear-governs")]


def _settled_demands(done: list[tuple[_Check, Sheet]], rotation_may_pass: bool) -> set[str]:
    settled = set()
    for check, sheet in done:
        may_pass = rotation_may_pass or check.command.name != "rotation"
        if sheet.status == "fail" or (sheet.status == "pass" and may_pass):
            settled.add(check.demand)
        elif sheet.status == "unchecked" and "zhou-above-analysis" in sheet.warnings:
            settled.discard(check.demand)
    return settled


def _assess(cases: list[Case]) -> Sheet:
    member = cases[0].member
    verdict = Sheet("Verdict", cases[0].options.explain)
    done = [(check, check.command.assess(cases)) for check in _CHECKS if check.applies(cases[0])]
    if not done:
        verdict.values["reason"] = "no demand is stated"
        return verdict

    doubts = _class_doubts(cases[0], done[0][1])
    if doubts and done[0][1].status == "pass":
        done[0][1].status = "unchecked"
    # The static rotation check may stand alone only for a one-way hinge with nothing else amiss.
    stands_alone = member.hinge.action == "unidirectional" and not (
        doubts or done[0][1].extrapolated
    )
    settled = _settled_demands(done, stands_alone)
    failed = [pair for pair in done if pair[1].status == "fail"]
    open_ended = [p for p in done if p[0].demand not in settled and p[1].status == "unchecked"]
    deciding = [pair for pair in done if pair[1].status == "pass"] or done
    top, top_sheet = max(failed or open_ended or deciding, key=lambda pair: _utilisation(pair[1]))

    for check, sheet in done:
        verdict.values[_key(check)] = sheet.values.get("utilisation")
        if check.command.name == "rotation" and sheet.status == "pass" and check is not top:
            # Most frame beams are outside the study, which matters only where it governs.
            sheet.warnings.clear()
        verdict.absorb(sheet)
        if check.command.name == "detailing-class":
            verdict.values["required_class"] = sheet.values.get("required_class")
    reasons = [f"{check.command.name}: {_why_it_fails(check, sheet)}" for check, sheet in failed]
    for check, sheet in open_ended:
        causes = ", ".join(sheet.warnings or cases[0].sheet.warnings)
        reasons.append(f"{NOT_CHECKED} the {check.demand} demand ({check.command.name}: {causes})")
        verdict.warn("demand-not-checked", f"No method could check the {check.demand} demand.")

    verdict.status = "fail" if reasons else "pass"
    verdict.values |= {
        "governing_check": top.command.name,
        "direction": top_sheet.values["direction"],
        "rule_set": cases[0].options.rules.name if cases[0].demand.has_rotation else None,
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
    if required == "none":
        shortfall = "is more than any class allows"
    elif declared and CLASSES.index(str(required)) > CLASSES.index(str(declared)):
        shortfall = f"needs {required}, not {declared}"
    else:
        shortfall = f"is more than this member can take as {declared}"
    return check.failure.format(**sheet.values, shortfall=shortfall)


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
