"""The working of one calculation: its steps and its warnings."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple, TypeVar

from rcductility.working.equation import EQUATIONS, UNITS
from rcductility.working.formulas import NAME, with_numbers, without_dummies
from rcductility.working.result import Step, Value
from rcductility.working.traced import Line

Taken = TypeVar("Taken", bound=Value)

# Equations work in N and mm; results are shown in these units.
SHOWN_AS = {"1/mm": ("1/m", 1e3), "N": ("kN", 1e-3), "Nmm": ("kNm", 1e-6)}
# Limits are published to two or three figures, so a value this near one is on it.
_RANGE_SLACK = 0.003


# `working` is what a checker needs to reproduce a limit. `background` is the rest of what was
# worked out, a `default` stands for a field of the spec, and a `rule` is one of detailing.
Role = Literal["working", "background", "default", "rule"]


class WorkedStep(NamedTuple):
    """A step with its role, and the direction of bending if it is for one.

    `inputs` went into its equation. They are in N and mm, and so are its `value` and `unit`.
    """

    step: Step
    role: Role
    direction: str | None
    value: Value = None
    unit: str = ""
    inputs: tuple[tuple[str, float], ...] = ()


def published(steps: Iterable[WorkedStep], name_directions: bool) -> list[Step]:
    """As a result has them, with each default once."""
    shown, defaults = list[Step](), set[str]()
    for step, role, direction, *_ in steps:
        if role == "default":
            if step.symbol in defaults:
                continue
            defaults.add(step.symbol)
        named = direction and name_directions
        shown.append(step._replace(group=f"{step.group}, {direction}") if named else step)
    return shown


class Sheet:
    """`role` is that of its steps, unless one is given its own."""

    def __init__(
        self,
        title: str = "",
        explain: bool = False,
        role: Role = "working",
        direction: str | None = None,
    ) -> None:
        self.title, self.explain, self.role, self.direction = title, explain, role, direction
        self.steps: list[WorkedStep] = []
        self.warnings: dict[str, str] = {}
        self.extrapolated = False

    def calc(
        self,
        function: Callable[..., float],
        *inputs: float,
        symbol: str = "",
        role: Role | None = None,
    ) -> float:
        """Evaluates an `@equation` and, under --explain, keeps it as a step."""
        value = function(*inputs)
        if self.explain:
            equation = EQUATIONS[function]
            source = equation.source
            if not equation.verified:
                source += " (constants not checked)"
            named = UNITS | dict(zip(function.__code__.co_varnames, inputs, strict=False))
            self._keep(
                role, symbol or equation.symbol, value, equation.unit, equation.text, source, named
            )
        return value

    def formula(
        self,
        symbol: str,
        value: float,
        unit: str,
        text: str,
        source: str = "",
        role: Role | None = None,
        /,
        **inputs: float,
    ) -> float:
        """Records a value whose equation is no `@equation`: a definition, or a fitted one."""
        if self.explain:
            self._keep(role, symbol, value, unit, text, source or "definition", inputs)
        return value

    def line(self, line: Line, source: str, known: Mapping[str, float]) -> None:
        """Records a line of traced arithmetic, whose symbols have these values."""
        if self.explain:
            self._keep(
                None, *line[:4], source if line.numbers else "", known if line.numbers else {}
            )

    def take(
        self,
        symbol: str,
        value: Taken,
        unit: str,
        how: str,
        source: str,
        role: Role | None = None,
    ) -> Taken:
        """Records a value that comes from the spec, a table or the analysis."""
        if self.explain:
            self._keep(role, symbol, value, unit, how, source, {})
        return value

    def default(
        self, symbol: str, value: Taken, unit: str = "", how: str = "", source: str = ""
    ) -> Taken:
        """Records a value that stands for one that the spec does not give."""
        return self.take(
            symbol, value, unit, f"default, {how}" if how else "default", source, role="default"
        )

    def _keep(
        self,
        role: Role | None,
        symbol: str,
        value: Value,
        unit: str,
        text: str,
        source: str,
        inputs: Mapping[str, float],
    ) -> None:
        """With no inputs, the text is words."""
        if isinstance(value, float) and not math.isfinite(value):
            value = None
        text = without_dummies(text, inputs) if inputs else text
        used = (
            {name: float(inputs[name]) for name in NAME.findall(text) if name in inputs}
            if inputs
            else {}
        )
        shown_in, factor = SHOWN_AS.get(unit, (unit, 1))
        shown = value * factor if isinstance(value, int | float) and factor != 1 else value
        numbers = with_numbers(text, used) if inputs else ""
        step = Step(self.title, symbol, shown, shown_in, text, numbers, source)
        worked = WorkedStep(step, role or self.role, self.direction, value, unit, (*used.items(),))
        self.steps.append(worked)

    def warn(self, code: str, message: str, *, extrapolated: bool = False) -> None:
        earlier = self.warnings.get(code, "")
        if message not in earlier:
            self.warnings[code] = f"{earlier} {message}".lstrip()
        self.extrapolated |= extrapolated

    def check_range(
        self, code: str, label: str, value: float, limits: tuple[float, float], unit: str = ""
    ) -> None:
        least, most = limits
        if (
            not least - abs(least or most) * _RANGE_SLACK
            <= value
            <= most + abs(most) * _RANGE_SLACK
        ):
            unit = f" {unit}".rstrip()
            tested = f"{least:.3g} to {most:.4g}{unit}"
            message = f"{label} is {value:.4g}{unit}, outside the tested range of {tested}."
            self.warn(code, message, extrapolated=True)

    def absorb(self, other: "Sheet", steps: bool = True) -> None:
        """Takes in another sheet's working and warnings."""
        if steps:
            self.steps += other.steps
        for code, message in other.warnings.items():
            self.warnings.setdefault(code, message)

    def extend(self, *parts: "Sheet") -> None:
        """Like `absorb`, but each part may have its own message under one code."""
        for part in parts:
            self.steps += part.steps
            for code, message in part.warnings.items():
                self.warn(code, message)
