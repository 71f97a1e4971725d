"""Checks that turn a caller's arguments into plain Python values."""

import operator
import sys
from collections.abc import Collection, Iterable
from typing import Any

from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError

_LAST_EXACT_FLOAT = 2**53


def is_expression(value: object) -> bool:
    """Whether `value` is a SymPy expression, found without importing SymPy."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Expr)


def is_symbolic(value: Any) -> bool:
    """Whether `value` is a SymPy expression that holds a symbol."""
    return is_expression(value) and bool(value.free_symbols)


def whole_number(value: Any, name: str, minimum: int | None = None) -> int:
    """`value` as a Python int, which unlike NumPy's cannot wrap."""
    number = value if type(value) is int else _to_int(value, name)
    if minimum is not None and number < minimum:
        rule = "cannot be negative" if minimum == 0 else f"must be at least {minimum}"
        raise InvalidValueError(f"{name} {rule}, got {brief(number)}")
    return number


def _to_int(value: Any, name: str) -> int:
    problem = f"{name} must be a whole number, got {brief(value)}"
    is_truth_value = type(value).__name__ in ("bool", "bool_")
    if is_truth_value or is_symbolic(value) or not hasattr(value, "__int__"):
        raise InvalidTypeError(problem)
    try:
        return int(operator.index(value))
    except TypeError:
        pass
    try:
        number, is_whole = int(value), bool(value % 1 == 0)
    except TypeError:
        raise (InvalidValueError if is_expression(value) else InvalidTypeError)(problem) from None
    except (ValueError, ArithmeticError):
        raise InvalidValueError(problem) from None
    if not is_whole:
        raise InvalidValueError(problem)
    if abs(number) > _LAST_EXACT_FLOAT:
        raise InvalidValueError(f"{name} must be an int: {brief(value)} may have been rounded")
    return number


def whole_numbers(values: Iterable[int], name: str, minimum: int) -> list[int]:
    """A list of at least one whole number."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InvalidTypeError(f"{name} must be a list of whole numbers, got {brief(values)}")
    numbers = [whole_number(value, f"each of {name}", minimum) for value in values]
    if not numbers:
        raise InvalidValueError(f"{name} is empty")
    return numbers


def choice(value: object, name: str, options: Collection[str]) -> str:
    """`value`, if it is one of `options`."""
    if not isinstance(value, str) or value not in options:
        raise InvalidValueError(f"unknown {name} {brief(value)}; choose from {', '.join(options)}")
    return value


def flag(value: object, name: str) -> bool:
    """`value` as a bool; a text such as "no" would otherwise pass for true."""
    if value not in (True, False):
        raise InvalidTypeError(f"{name} must be True or False, got {brief(value)}")
    return bool(value)
