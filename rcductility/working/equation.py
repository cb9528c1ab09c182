"""Lets an equation's text and citation travel with the function that computes it."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

Function = TypeVar("Function", bound=Callable[..., float])


class Equation(NamedTuple):
    """`text` is in the function's own parameter names, so a sheet can put the numbers in."""

    symbol: str
    unit: str
    text: str
    source: str
    verified: bool


# A text may name these. With them, an equation for inches and kips keeps its own constants.
UNITS = {"ksi": 6.894757293168361}
EQUATIONS: dict[Callable[..., float], Equation] = {}


def equation(
    symbol: str, unit: str, text: str, source: str, *, verified: bool = True
) -> Callable[[Function], Function]:
    """`verified=False` marks constants that were not checked against a second source."""

    def register(function: Function) -> Function:
        EQUATIONS[function] = Equation(symbol, unit, text, source, verified)
        return function

    return register
