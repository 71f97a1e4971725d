"""Whether the two sides of a formula agree at one point."""

import numbers
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import mpmath
import sympy
from flint import acb, arb, fmpq
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from symconfig._digits import brief
from symconfig.errors import InvalidTypeError
from symconfig.numeric import flint_precision
from symconfig.proof.formulas._values import (
    SYMPY_FAILS,
    Point,
    PoleError,
    UnknownValueError,
    value_at,
)

DIGITS = 300

_FIRST_BITS, _MOST_BITS = 1200, 80_000
_ELEMENTARY_BITS = 19_200  # These are cheap, and tanh(1000) is within 10^-868 of 1.
_GUARD_DIGITS = 3  # That a computation in floats may lose.
_ROUGH_DIGITS = 30
_ENDLESS = sympy.Sum, sympy.Product  # SymPy may take minutes over one, or sum one that diverges.


class Outcome(NamedTuple):
    kind: Literal["agree", "differ", "pole", "unsure"]
    digits: int | None = None
    """To which they agree; None if exactly."""
    sides: tuple[sympy.Expr, ...] = ()
    """Where they differ: the left, the right, and the gap between them."""


def compared(left: sympy.Expr, right: sympy.Expr, point: Point) -> Outcome:
    """They differ only if that is certain. They agree only far below both 1 and their own size."""
    is_quick = all(_is_elementary(side) for side in (left, right))
    bits, is_finite = _ELEMENTARY_BITS if is_quick else _FIRST_BITS, False
    first_bits = bits
    while bits <= _MOST_BITS:
        with flint_precision(bits):
            try:
                first, second = value_at(left, point), value_at(right, point)
            except PoleError:
                return Outcome("pole")
            except UnknownValueError:
                return _roughly(left, right, point)
            gap, is_finite = first - second, acb(first).is_finite() and acb(second).is_finite()
            if is_finite and gap != 0:
                return Outcome("differ", sides=tuple(map(_shown, (first, second, gap))))
            if type(gap) is fmpq:
                return Outcome("agree")
            size = min(max(abs(acb(first)).lower(), abs(acb(second)).lower()), arb(1))
            if is_finite and abs(gap) * arb(10) ** DIGITS < (
                size if size > 0 else arb(10) ** -DIGITS
            ):
                return Outcome("agree", DIGITS)
        bits *= 4 if is_finite or bits == first_bits else _MOST_BITS
    return Outcome("unsure" if is_finite else "pole")


@lru_cache(maxsize=16)
def _is_elementary(formula: sympy.Expr) -> bool:
    kinds = sympy.exp, sympy.log, HyperbolicFunction, TrigonometricFunction
    functions = formula.atoms(sympy.Function)
    return not formula.has(*_ENDLESS) and all(isinstance(each, kinds) for each in functions)


def _shown(value: Any) -> sympy.Expr:
    if type(value) is fmpq:
        return sympy.Rational(int(value.p), int(value.q))
    real, imaginary = (
        0
        if part.contains(0)
        else sympy.Float(mpmath.mpf(tuple(map(int, part.mid().man_exp()))), 15)
        for part in (value.real, value.imag)
    )
    return sympy.S(real + sympy.I * imaginary)


def _roughly(left: sympy.Expr, right: sympy.Expr, point: Point) -> Outcome:
    """For a function that Arb lacks. SymPy's value can confirm, but is too unsure to refute."""
    if left.has(*_ENDLESS) or right.has(*_ENDLESS):
        return Outcome("unsure")
    try:
        first, second = (each.evalf(_ROUGH_DIGITS + 20, subs=dict(point)) for each in (left, right))
    except SYMPY_FAILS:
        return Outcome("unsure")
    if not all(
        part.is_Number and part.is_finite
        for each in (first, second)
        for part in each.as_real_imag()
    ):
        return Outcome("unsure")
    is_close = abs(first - second) * 10**_ROUGH_DIGITS <= min(abs(first), 1)
    return Outcome("agree", _ROUGH_DIGITS) if is_close else Outcome("unsure")


def compared_with_function(left: sympy.Expr, function: Callable[..., Any], point: Point) -> Outcome:
    """A float that it returns is trusted to all but its last few digits."""
    try:
        result = function(**{str(s): int(v) if v.is_Integer else v for s, v in point.items()})
    except (ArithmeticError, ValueError):
        return Outcome("pole")
    result = (
        result.item()
        if getattr(result, "shape", None) == () and result.dtype.kind in "iO"
        else result
    )
    digits = _digits_of(result)
    right = sympy.sympify(result[()] if hasattr(result, "ndim") else result, strict=True)
    if right.free_symbols:
        raise InvalidTypeError(f"the reference must return a number, not {brief(result)}")
    exact = right.xreplace({each: sympy.Rational(each) for each in right.atoms(sympy.Float)})
    outcome = compared(left, exact, point)
    if digits is None or outcome.kind != "differ":
        return outcome
    (ours, _, gap), digits = outcome.sides, digits - _GUARD_DIGITS
    gap, size = abs(gap), abs(ours)
    if digits >= _GUARD_DIGITS and gap * 10**digits <= (size or 1):
        return Outcome("agree", digits)
    # Rounding error alone, where terms cancel, could explain a smaller gap.
    is_certain = gap * 10 ** max(digits // 2, 1) > max(size, 1) and digits >= -1
    return outcome._replace(sides=(ours, right, gap)) if is_certain else Outcome("unsure")


def _digits_of(result: Any) -> int | None:
    """Those of the type of `result`; None if it is exact."""
    if isinstance(result, sympy.Expr):
        return min((int(each._prec * 0.301) for each in result.atoms(sympy.Float)), default=None)
    if hasattr(result, "_mpf_") or hasattr(result, "_mpc_"):
        return min(int(result.context.dps), 15)
    if getattr(getattr(result, "dtype", None), "kind", "") in ("f", "c") and result.shape == ():
        import numpy as np

        return min(int(np.finfo(result.dtype).precision), 15)
    if isinstance(result, bool) or not isinstance(result, numbers.Complex | Decimal):
        raise InvalidTypeError(f"the reference must return a number, not {brief(result)}")
    return None if isinstance(result, numbers.Rational) else 15
