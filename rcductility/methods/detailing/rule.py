"""A detailing rule: a clause, a comparison, and how well it is sourced."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from rcductility.methods.detailing.facts import HingeFacts, Lacks

NOMINAL, LIMITED, DUCTILE = LEVELS = range(3)
HIGHER = LIMITED, DUCTILE

TWO_SOURCES, ONE_SOURCE, CONFLICTING = "two-sources", "one-source", "sources-conflict"
FROM_MEMORY, OWN, USERS = "from-memory", "own-rule", "rule-file"

_SLACK = 1e-6
RuleStatus = Literal["pass", "fail", "needs-input", "not-checked"]


class Comparison(NamedTuple):
    provided: float
    required: float
    sense: Literal["at most", "at least"]

    @property
    def ratio(self) -> float:
        """Over 1 is a breach."""
        over, under = self[:2] if self.sense == "at most" else self[1::-1]
        return over / under if under > 0 else math.inf if over > under else 0.0

    @property
    def holds(self) -> bool:
        return self.ratio <= 1 + _SLACK


def at_most(provided: float, limit: float) -> Comparison:
    return Comparison(provided, limit, "at most")


def at_least(provided: float, limit: float) -> Comparison:
    return Comparison(provided, max(0.0, limit), "at least")


# None where the rule does not apply.
Test = Callable[[HingeFacts], Comparison | None]


class Rule(NamedTuple):
    """With no `test`, a section cannot show it. If `optional`, a missing input only skips it."""

    clause: str
    title: str
    unit: str
    confidence: str
    test: Test | None
    optional: bool = False
    constants: tuple[str, ...] = ()


class RuleFinding(NamedTuple):
    rule: Rule
    status: RuleStatus
    comparison: Comparison | None = None
    lacks: str = ""

    @property
    def withholds(self) -> bool:
        return self.status in ("fail", "needs-input")


class Standard:
    """`classes` are its own names for the paper's three."""

    def __init__(self, name: str, title: str, classes: tuple[str, str, str]) -> None:
        self.name, self.title, self.classes = name, title, classes
        self._rules: dict[tuple[str, int], list[Rule]] = {}

    def add(self, rule: Rule, kinds: str, levels: Iterable[int]) -> None:
        for level in levels:
            for kind in kinds.split():
                self._rules.setdefault((kind, level), []).append(rule)

    def rules_for(self, kinds: str) -> "Registrar":
        return Registrar(self, kinds)

    def findings(self, hinge: HingeFacts) -> Iterator[RuleFinding]:
        """For the class at `hinge.level`."""
        for rule in self._rules[hinge.kind, hinge.level]:
            if rule.test is None:
                yield RuleFinding(rule, "not-checked")
                continue
            try:
                if compared := rule.test(hinge):
                    yield RuleFinding(rule, "pass" if compared.holds else "fail", compared)
            except Lacks as lacks:
                yield RuleFinding(
                    rule, "not-checked" if rule.optional else "needs-input", None, str(lacks)
                )


class Registrar(NamedTuple):
    """A decorator that makes a function a rule for some kinds of member."""

    standard: Standard
    kinds: str

    def __call__(
        self,
        clause: str,
        title: str,
        unit: str,
        confidence: str,
        *levels: int,
        optional: bool = False,
        constants: str = "",
    ) -> Callable[[Test], Test]:
        """With no levels, the rule is for every class."""

        def register(test: Test) -> Test:
            rule = Rule(clause, title, unit, confidence, test, optional, tuple(constants.split()))
            self.standard.add(rule, self.kinds, levels or LEVELS)
            return test

        return register

    def not_checked(self, clause: str, title: str, *levels: int) -> None:
        self.standard.add(Rule(clause, title, "", "", None), self.kinds, levels or LEVELS)
