"""The detailing class that a member earns, in each standard."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from rcductility.member.directions import is_own_opposite
from rcductility.member.hinge_facts import facts_of
from rcductility.member.sections import BentSection, LoadedSection
from rcductility.methods.detailing import aci318_19, en1998_1, nzs3101
from rcductility.methods.detailing.facts import HingeFacts
from rcductility.methods.detailing.rule import (
    FROM_MEMORY,
    LEVELS,
    USERS,
    Rule,
    RuleFinding,
    Standard,
)
from rcductility.methods.dhakal_fenwick import CLASSES
from rcductility.spec.description import layout_of
from rcductility.spec.member import Member

# The best sourced first.
STANDARDS = {s.name: s for s in (aci318_19.STANDARD, en1998_1.STANDARD, nzs3101.STANDARD)}
_WIDEST = 3000.0


def class_at(level: int | None) -> str:
    return "none" if level is None else CLASSES[level]


class Audit(NamedTuple):
    """One class of one standard: each rule, in the direction that is worse for it."""

    standard: Standard
    level: int
    findings: list[RuleFinding]

    @property
    def is_met(self) -> bool:
        return not any(finding.withholds for finding in self.findings)

    @property
    def is_broken(self) -> bool:
        """If it is neither met nor broken, a rule lacks an input."""
        return any(finding.status == "fail" for finding in self.findings)

    @property
    def governing(self) -> RuleFinding:
        """The worst breach. With none, counts and grades are passed over: they have no margin."""
        sizes = [
            finding
            for finding in self.findings
            if (compared := finding.comparison)
            and finding.rule.unit != "MPa"
            and (finding.rule.unit or compared.provided % 1)
        ]
        return max(sizes if self.is_met and sizes else self.findings, key=_severity)

    @property
    def from_memory(self) -> list[RuleFinding]:
        """The rules from memory that the outcome rests on."""
        doubtful = [f for f in self.findings if f.rule.confidence == FROM_MEMORY and f.comparison]
        if self.is_met:
            return doubtful
        broken = [finding for finding in self.findings if finding.status == "fail"]
        return broken if all(finding in doubtful for finding in broken) else []


def _severity(finding: RuleFinding) -> tuple[int, float]:
    order = ("not-checked", "pass", "needs-input", "fail").index(finding.status)
    return order, finding.comparison.ratio if finding.comparison else 0.0


def _distance(audit: Audit) -> tuple[bool, float]:
    """A standard that lacks an input is furthest: it may not be the one that was meant."""
    lacks = any(finding.status == "needs-input" for finding in audit.findings)
    return lacks, _severity(audit.governing)[1]


def lacking_for_audit(member: Member) -> list[str]:
    """The fields that the rules cannot do without, and that the spec lacks."""
    return [name for name in ("concrete", "steel", "bars") if not getattr(member, name)]


def beyond_the_rules(member: Member) -> bool:
    """The rules know walls, and beams and columns with one cage round a solid section."""
    return member.member != "wall" and layout_of(member).is_untested


def _on_axes(bent: BentSection) -> list[BentSection]:
    """The rules are for bending about a section's axes. A beam or flat wall has only one."""
    section, plan = bent.cross_section, bent.cross_section.plan
    axis, step = (plan.axes, 90) if plan.upright is None else (plan.upright, 180)
    step = 90 if plan.has_two_axes and bent.member.member == "column" else step
    turn = round(bent.angle - axis, 4) % step
    if not (turn and bent.layout.bands):
        return [bent]
    return [section.bent(round(bent.angle - turn + side, 4) % 360) for side in (0, step)]


def _audited(hinge: LoadedSection) -> Iterator[LoadedSection]:
    """A reversing hinge is audited both ways, whichever way it is bent."""
    for bent in _on_axes(hinge.bent):
        ways = [bent]
        reverses = bent.member.hinge.action == "reversing" and not is_own_opposite(bent)
        if reverses or not bent.has_tension_bars:
            ways.append(bent.opposite)
        yield from (way.under(hinge.axial_load) for way in ways if way.has_tension_bars)


class Auditor:
    """One standard must be met by all of these hinges. Each comes with its drift, if a wall's."""

    def __init__(self, hinges: Sequence[tuple[LoadedSection, float | None]]) -> None:
        member = hinges[0][0].member
        audited = {(way, drift): None for hinge, drift in hinges for way in _audited(hinge)}
        self._hinges = [facts_of(hinge, drift) for hinge, drift in audited]
        self.standards = [STANDARDS[member.standard]] if member.standard else [*STANDARDS.values()]
        self.declared = CLASSES.index(member.hinge.detailing) if member.hinge.detailing else None
        self._audits: dict[tuple[str, int], Audit] = {}
        self._earned: dict[str, int | None] = {}

    def audit(self, standard: Standard, level: int) -> Audit:
        if (standard.name, level) not in self._audits:
            self._audits[standard.name, level] = self._audit(standard, level)
        return self._audits[standard.name, level]

    def _audit(self, standard: Standard, level: int) -> Audit:
        worst: dict[Rule, RuleFinding] = {}
        for finding in _findings(standard, self._hinges, level):
            if (key := finding.rule) not in worst or _severity(finding) > _severity(worst[key]):
                worst[key] = finding
        return Audit(standard, level, [self._credited(f, level) for f in worst.values()])

    def _credited(self, finding: RuleFinding, level: int) -> RuleFinding:
        """A rule whose constants all come from a rule file no longer rests on memory."""
        rule, overrides = finding.rule, self._hinges[0].overrides
        if rule.constants and all((name, level) in overrides for name in rule.constants):
            return finding._replace(rule=rule._replace(confidence=USERS))
        return finding

    def earned_in(self, standard: Standard) -> int | None:
        if standard.name not in self._earned:
            met = (level for level in reversed(LEVELS) if _meets(standard, self._hinges, level))
            self._earned[standard.name] = next(met, None)
        return self._earned[standard.name]

    @cached_property
    def earned(self) -> int | None:
        best = None
        for standard in self.standards:
            if (level := self.earned_in(standard)) is not None:
                best = max(level, best or 0)
            if best == LEVELS[-1]:
                break
        return best

    def claim_in(self, standard: Standard) -> Audit:
        """The declared class, or a higher one that meets the claim. With none, the best earned."""
        earned = self.earned_in(standard)
        if self.declared is None:
            return self.audit(standard, earned or 0)
        audit = self.audit(standard, self.declared)
        earns_higher = not audit.is_met and earned is not None and earned > self.declared
        return self.audit(standard, earned or 0) if earns_higher else audit

    @cached_property
    def claim(self) -> Audit:
        """In the standard that meets it on the best sources, or else that comes nearest."""
        audits = []
        for standard in self.standards:
            audits.append(audit := self.claim_in(standard))
            if self.declared is not None and audit.is_met and not audit.from_memory:
                return audit
        if met := [audit for audit in audits if audit.is_met]:
            if self.declared is None:
                return max(met, key=lambda audit: (audit.level, not audit.from_memory))
            return min(met, key=lambda audit: len(audit.from_memory))
        return min(audits, key=_distance)

    def widest_spacing(self, standard: Standard) -> float | None:
        """Of the hoops, or a wall's end hoops, that earns the declared class. None if none does."""
        hinge = self._hinges[0]
        ties = hinge.cage.ties if hinge.cage.ties.legs else hinge.stirrups
        if self.declared is None or not ties.legs:
            return None
        levels = LEVELS[self.declared :]

        def earns(spacing: float) -> bool:
            hinges = [_with_spacing(hinge, spacing) for hinge in self._hinges]
            return any(_meets(standard, hinges, level) for level in levels)

        low, high = ties.diameter + 25, _WIDEST
        if not earns(low):
            return None
        while high - low > 1e-4:
            middle = (low + high) / 2
            low, high = (middle, high) if earns(middle) else (low, middle)
        return math.floor(10 * high) / 10


def _with_spacing(hinge: HingeFacts, spacing: float) -> HingeFacts:
    cage, stirrups = hinge.cage, hinge.stirrups
    if cage.ties.legs:
        cage = cage._replace(ties=cage.ties._replace(spacing=spacing))
    if not hinge.has_confined_ends:
        stirrups = stirrups._replace(spacing=spacing)
    return hinge._replace(cage=cage, stirrups=stirrups)


def _findings(
    standard: Standard, hinges: Sequence[HingeFacts], level: int
) -> Iterator[RuleFinding]:
    for hinge in hinges:
        yield from standard.findings(hinge._replace(level=level))


def _meets(standard: Standard, hinges: Sequence[HingeFacts], level: int) -> bool:
    return not any(finding.withholds for finding in _findings(standard, hinges, level))
