"""Checking a formula of one's own."""

import math
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice, product
from typing import Any

import sympy

from symconfig import limits
from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.proof._compare import agree_to_digits, axis_text, is_finite_number, refutation
from symconfig.proof._identity import is_identity
from symconfig.proof._verdict import Verdict

_DIGITS = 30
_SEARCHED_POINTS = 300


def check_formula(
    formula: sympy.Expr,
    reference: sympy.Expr | Callable[..., Any],
    *,
    over: Mapping[sympy.Symbol, Iterable[Any]] | None = None,
) -> Verdict:
    """Prove `formula` = `reference`, or find values at which they differ, as `verify` does.

    `reference` is a SymPy expression, or a function that takes the symbols by name. Failing a
    proof, the two are compared at each point of `over`, which maps symbols to their values:
    exactly if rational, and else to 30 digits. Agreement there gives "checked". Without `over`,
    small whole numbers are searched for a counterexample, and finding none is "undecided".

    >>> from symconfig import central_moment
    >>> from symconfig.symbols import g, N
    >>> print(check_formula(N * g * (g + 2) / 12, central_moment(2, {g: N})))
    proved: an identity in N, g
    >>> print(check_formula(N * g * (g + 1) / 12, central_moment(2, {g: N})))
    refuted: at N = 1, g = 1, the left side is 1/6 and the right 1/4
    """
    left = _exact(formula)
    is_function = callable(reference) and not isinstance(reference, sympy.Basic)
    right = sympy.S.Zero if is_function else _exact(reference)
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    if not is_function and is_identity(left, right):
        return Verdict("proved", f"an identity in {', '.join(map(str, symbols)) or 'numbers'}")
    axes = _search_axes(symbols) if over is None else _given_axes(over, symbols)
    compared, is_exact = 0, True
    for values in islice(product(*axes.values()), _SEARCHED_POINTS if over is None else None):
        point = dict(zip(axes, map(_exact, values), strict=True))
        named = {str(symbol): int(v) if v.is_Integer else v for symbol, v in point.items()}
        first = left.subs(point).doit()
        second = _exact(reference(**named)) if is_function else right.subs(point).doit()
        if not (is_finite_number(first) and is_finite_number(second)):
            if over is None:
                continue
            return Verdict("undecided", f"the two sides are not both finite numbers at {named}")
        is_rational = first.is_Rational and second.is_Rational
        if not (first == second if is_rational else agree_to_digits(first, second, _DIGITS)):
            return refutation(named, first, second)
        compared, is_exact = compared + 1, is_exact and is_rational
    if over is None:
        problem = f"no proof, and no counterexample among {compared} points"
        return Verdict("undecided", f"{problem}; pass over to check a range")
    scope = ", ".join(axis_text(str(symbol), values) for symbol, values in axes.items())
    return Verdict("checked", f"{'exactly' if is_exact else f'to {_DIGITS} digits'} for {scope}")


def _exact(value: Any) -> sympy.Expr:
    """`value` as an expression in which 0.1 is 1/10. Text is refused, as SymPy would run it."""
    if isinstance(value, bool) or not isinstance(value, sympy.Expr | numbers.Real):
        raise InvalidTypeError(f"a formula is a SymPy expression or a number, not {brief(value)}")
    expression = sympy.sympify(value, strict=True)
    return expression.xreplace({f: sympy.Rational(str(f)) for f in expression.atoms(sympy.Float)})


def _search_axes(symbols: list[sympy.Symbol]) -> dict[sympy.Symbol, Sequence[Any]]:
    size = min(max(int(_SEARCHED_POINTS ** (1 / max(len(symbols), 1))), 2), 12)
    # With many symbols, all values near 1 would hide a wrong exponent.
    first = 1 if size > 2 else 2
    return dict.fromkeys(symbols, range(first, first + size))


def _given_axes(
    over: Mapping[sympy.Symbol, Iterable[Any]], symbols: list[sympy.Symbol]
) -> dict[sympy.Symbol, Sequence[Any]]:
    if not isinstance(over, Mapping) or not all(
        isinstance(key, sympy.Symbol) and isinstance(values, Iterable)
        for key, values in over.items()
    ):
        raise InvalidTypeError("over maps each symbol to its values, as in {Q: range(10)}")
    most = limits.CHECKED_POINTS.maximum
    axes: dict[sympy.Symbol, Sequence[Any]] = {
        symbol: values[: most + 1] if isinstance(values, range) else list(islice(values, most + 1))
        for symbol, values in over.items()
    }
    if missing := [str(symbol) for symbol in {*symbols, *axes} if not axes.get(symbol)]:
        raise InvalidValueError(f"over gives no values for {', '.join(sorted(missing))}")
    limits.CHECKED_POINTS.enforce(math.prod(map(len, axes.values())))
    return axes
