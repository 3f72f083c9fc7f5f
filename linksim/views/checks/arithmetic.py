"""The value of a formula as it is printed, so that a report never shows one that does not give its result."""

import ast
import math
import operator
from collections.abc import Callable
from typing import Any

_SIGNS = str.maketrans(
    {"×": "*", "−": "-", "^": "**", "²": "**2", "√": "sqrt", "π": repr(math.pi), ";": ",", "≤": "<=", "≥": ">="}
)
_FUNCTIONS: dict[str, Callable[..., float]] = {"sqrt": math.sqrt, "min": min, "max": max}
_OPERATORS: dict[type, Callable[[Any, Any], float]] = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv},
    **{ast.Pow: math.pow, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge},
}


def evaluate(expression: str) -> float:
    """Of numbers and signs alone. A comparison gives 1 or 0, and what has no value gives NaN."""
    try:
        return float(_value(ast.parse(expression.translate(_SIGNS), mode="eval").body))
    except (ArithmeticError, ValueError):
        return math.nan


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(float() | int() as number):
            return number
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand)
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left), _value(right))
        case ast.Compare(left, [relation], [right]):
            return _OPERATORS[type(relation)](_value(left), _value(right))
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*map(_value, arguments))
    raise ValueError(ast.unparse(node))
