"""Comparing two values at one point, and reporting a point at which they differ."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from symconfig.proof._verdict import UndecidedError, Verdict
from symconfig.render import expression_text

_LONGEST_VALUE = 40


def is_finite_number(value: sympy.Expr) -> bool:
    return bool(value.is_number and value.is_finite)


def agree_to_digits(left: sympy.Expr, right: sympy.Expr, digits: int) -> bool:
    first, second = left.evalf(digits + 10), right.evalf(digits + 10)
    if not (is_finite_number(first) and is_finite_number(second)):
        raise UndecidedError(f"{shown(left)} and {shown(right)} are not both finite numbers")
    return bool(abs(first - second) * 10**digits <= max(abs(first), abs(second)))


def difference_at(left: sympy.Expr, right: sympy.Expr) -> dict[sympy.Symbol, Any] | None:
    """None if the two are one rational function, and else values at which they differ."""
    if left == right or sympy.together(left - right).as_numer_denom()[0].expand() == 0:
        return None
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    for start in range(2, 6):
        point = {symbol: sympy.Integer(start + i) for i, symbol in enumerate(symbols)}
        values = left.xreplace(point), right.xreplace(point)
        if all(each.is_Rational for each in values):
            if values[0] != values[1]:
                return point
        elif not agree_to_digits(*values, digits=20):
            return point
    raise UndecidedError("there is neither a proof nor a counterexample")


def refutation(
    point: Mapping[str, Any], left: sympy.Expr, right: sympy.Expr, gap: sympy.Expr | None = None
) -> Verdict:
    place = ", ".join(f"{name} = {shown(value)}" for name, value in point.items())
    sides = f"the left side is {shown(left)} and the right {shown(right)}"
    if gap is not None and abs(gap) * 10**4 < abs(left):  # Six digits may not show it.
        sides += f", which differ by {shown(abs(gap))}"
    return Verdict("refuted", f"at {place}, {sides}" if place else sides, dict(point))


def shown(value: Any) -> str:
    if not isinstance(value, sympy.Expr):
        return str(value).replace(",)", ")")
    text = expression_text(value)
    if value.is_number and (not value.is_Rational or len(text) > _LONGEST_VALUE):
        return str(value.evalf(6))
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."


def axis_text(name: str, values: Sequence[Any]) -> str:
    if isinstance(values, range) and len(values) > 2 and values.step == 1:
        return f"{name} = {values[0]}..{values[-1]}"
    listed = ", ".join(map(shown, values))
    return f"{name} = {listed}" if len(values) == 1 else f"{name} in {{{listed}}}"
