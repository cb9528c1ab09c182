"""An equation's text: with numbers put in, without terms that are nothing, or worked out."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

NAME = re.compile(r"(?<![\w.])(?!(?:if|else)\b)[A-Za-z_]\w*\b(?!\()")
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "abs": abs,
    "total": lambda *choices: sum(map(abs, choices)),
}
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Eq: operator.eq,
}


def with_numbers(text: str, inputs: Mapping[str, float]) -> str:
    numbers = {name: f"({v:.5g})" if v < 0 else f"{v:.5g}" for name, v in inputs.items()}
    return NAME.sub(lambda name: numbers.get(name[0], name[0]), text)


@lru_cache(maxsize=2048)
def _parsed(text: str) -> ast.expr:
    # With a prefix, `lambda` is a name like any other.
    return ast.parse(NAME.sub(r"_\g<0>", text).replace("^", "**"), mode="eval").body


def evaluated(text: str, inputs: Mapping[str, float]) -> float | None:
    """None if it is not plain arithmetic in these inputs."""

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Name(name):
                return math.pi if name == "_pi" else inputs[name[1:]]
            case ast.Constant(number):
                return number
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), arguments):
                return _FUNCTIONS[name](*map(value, arguments))
            case ast.IfExp(test, body, other):
                return value(body if value(test) else other)
        raise SyntaxError(text)

    try:
        return float(value(_parsed(text)))
    except (SyntaxError, KeyError, ValueError, ArithmeticError):
        return None


def with_every_choice(text: str) -> str:
    """With a total for each least and greatest, so that what is not chosen counts as well."""
    return re.sub(r"\b(min|max)\(", "total(", text)


def without_dummies(text: str, inputs: Mapping[str, float]) -> str:
    """Drops each term that is nothing by an input of 0 or two that cancel, and each factor of 1."""
    differences = re.findall(r"\((\w+) - (\w+)\)\*", text)
    zeros = frozenset(
        [name for name, value in inputs.items() if value == 0]
        + [f"{a} - {b}" for a, b in differences if inputs.get(a, math.nan) == inputs.get(b)]
    )
    return (
        _without_dummies(text, zeros) if zeros or re.search(r"(?<![\w.])1\*|\*1\b", text) else text
    )


@lru_cache(maxsize=2048)
def _without_dummies(text: str, zeros: frozenset[str]) -> str:
    def is_nothing(node: ast.expr) -> bool:
        match node:
            case ast.Name(name):
                return name[1:] in zeros
            case ast.BinOp(ast.Name(first), ast.Sub(), ast.Name(second)):
                return f"{first[1:]} - {second[1:]}" in zeros
            case ast.BinOp(left, ast.Mult(), right):
                return is_nothing(left) or is_nothing(right)
            case ast.BinOp(left, ast.Div(), _):
                return is_nothing(left)
            case ast.Call(ast.Name("max"), [ast.Constant(0), other]):
                return is_nothing(other)
        return False

    def is_one(node: ast.expr) -> bool:
        match node:
            case ast.BinOp(_, ast.Pow(), power):
                return is_nothing(power)
            case ast.Call(ast.Name("sqrt"), [inside]):
                return is_one(inside)
        return isinstance(node, ast.Constant) and node.value == 1

    class Pruner(ast.NodeTransformer):
        def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
            self.generic_visit(node)
            match node:
                case ast.BinOp(kept, ast.Add() | ast.Sub(), term) if is_nothing(term):
                    return kept
                case ast.BinOp(term, ast.Add(), kept) if is_nothing(term):
                    return kept
                case ast.BinOp(factor, ast.Mult(), kept) if is_one(factor):
                    return kept
                case ast.BinOp(kept, ast.Mult(), factor) if is_one(factor):
                    return kept
            return node

    try:
        whole = ast.unparse(_parsed(text))
    except SyntaxError:
        return text
    pruned = ast.unparse(Pruner().visit(ast.parse(whole, mode="eval")))
    if pruned == whole:
        return text
    pruned = pruned.replace(" ** ", "^").replace(" * ", "*").replace(" / ", "/")
    return re.sub(r"(?<![\w.])_", "", pruned)
