"""The value of a formula at a point, for certain: a rational, or an interval that holds it."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

import sympy
from flint import acb, arb, fmpq

from symconfig._hermite import hermite_value
from symconfig.symbolic import CountSum, LogSinhRatio, whole_count
from symconfig.symbols import He

Point = Mapping[sympy.Symbol, sympy.Expr]

SYMPY_FAILS = (ArithmeticError, NotImplementedError, TypeError, ValueError)

_operands = lru_cache(maxsize=16)(CountSum.operands)
_MOST_EXACT_BITS = 10**6
_LARGEST_ARGUMENT = 10**5
_MOST_TERMS = 10**5

_SAME_NAME = (
    "exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch gamma erf erfc erfi zeta"
)
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(acb, name) for name in _SAME_NAME.split()},
    "factorial": lambda a: (a + 1).gamma(),
    "binomial": lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
    "Abs": lambda a: acb(abs(a)),
    "re": lambda a: acb(a.real),
    "im": lambda a: acb(a.imag),
    "conjugate": acb.conjugate,
    "floor": lambda a: acb(a.real.floor(), a.imag.floor()),
    "ceiling": lambda a: acb(a.real.ceil(), a.imag.ceil()),
}
# On a branch cut Arb and SymPy may take different sides, so only a real value of these is used.
_WHERE_REAL: dict[str, Callable[..., Any]] = {
    **{name: getattr(acb, name) for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    **{f"bessel{k}": (lambda n, a, k=k: getattr(a, f"bessel_{k}")(n)) for k in "jyik"},
    "loggamma": acb.lgamma,
    "LambertW": acb.lambertw,
    "Ei": acb.ei,
    "Si": acb.si,
    "Ci": acb.ci,
    "airyai": acb.airy_ai,
    "airybi": acb.airy_bi,
    "elliptic_k": acb.elliptic_k,
}
_CONSTANTS: dict[Any, Callable[[], Any]] = {
    sympy.pi: arb.pi,
    sympy.E: arb.const_e,
    sympy.I: lambda: acb(0, 1),
    sympy.EulerGamma: arb.const_euler,
    sympy.Catalan: arb.const_catalan,
    sympy.GoldenRatio: lambda: (arb(5).sqrt() + 1) / 2,
}


class PoleError(Exception):
    """The formula has no finite value here."""


class UnknownValueError(Exception):
    """It may have one, but we cannot be sure of it."""


def value_at(formula: sympy.Expr, point: Point) -> Any:
    """A rational of FLINT's, or an interval at FLINT's current precision."""
    if formula.is_Rational:
        return fmpq(formula.p, formula.q)
    if formula.is_Float:  # It stands for all that round to it.
        return acb(value_at(sympy.Rational(formula), {}) * arb(1, 2.0**-formula._prec))
    if formula in point:
        return value_at(point[formula], {})
    if formula in _CONSTANTS:
        return acb(_CONSTANTS[formula]())
    if formula in (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise PoleError
    if formula.is_Add or formula.is_Mul:
        return reduce(add if formula.is_Add else mul, (value_at(a, point) for a in formula.args))
    if formula.is_Pow:
        return _power(*(value_at(each, point) for each in formula.args))
    is_range = isinstance(formula, sympy.Sum | sympy.Product) and not isinstance(formula, CountSum)
    if is_range and not sympy.Tuple(*formula.limits).has(sympy.oo, -sympy.oo):
        return _over_range(formula, point)
    if isinstance(formula, He) and formula.args[0].is_Integer:
        return hermite_value(int(formula.args[0]), value_at(formula.args[1], point))
    if isinstance(formula, LogSinhRatio) and value_at(formula.args[2], point) != 0:
        return value_at(formula.closed_form, point)
    if isinstance(formula, sympy.Function) and all(isinstance(a, sympy.Expr) for a in formula.args):
        return _function(formula, [value_at(each, point) for each in formula.args])
    if isinstance(formula, CountSum) and (operands := _operands(formula)):
        whole = [value_at(each, point) for each in operands]
        if not all(type(each) is fmpq and each.q == 1 for each in whole) or min(whole[1:]) < 0:
            raise PoleError
        return fmpq(whole_count(*map(int, whole)))
    try:
        done = formula.subs(point, simultaneous=True).doit()
    except SYMPY_FAILS:
        raise UnknownValueError from None
    if done == formula or done.has(
        sympy.Sum, sympy.Product, sympy.Integral, sympy.Derivative, sympy.Subs
    ):
        raise UnknownValueError
    return value_at(done, {})


def _power(base: Any, exponent: Any) -> Any:
    is_whole = type(exponent) is fmpq and exponent.q == 1
    if base == 0 and exponent != 0:
        if not acb(exponent).real > 0:
            raise PoleError
        return fmpq(0)
    if is_whole and type(base) is fmpq and abs(base) == 1:
        return base ** int(exponent.p % 2)
    if is_whole and type(base) is fmpq and abs(exponent) * base.height_bits() <= _MOST_EXACT_BITS:
        return base ** int(exponent)
    if type(base) is fmpq and type(exponent) is fmpq and base > 0 and exponent.q < 100:
        root = fmpq(base.p.root(int(exponent.q)), base.q.root(int(exponent.q)))
        if exponent.q > 1 and root ** int(exponent.q) == base:
            return _power(root, fmpq(exponent.p))
    return acb(base) ** acb(exponent)


def _over_range(formula: Any, point: Point) -> Any:
    """As in SymPy, limits in the wrong order give the inverse."""
    *inner, (index, *ends) = formula.limits
    low, high = (value_at(each, point) for each in ends)
    if not all(type(each) is fmpq and each.q == 1 for each in (low, high)):
        raise PoleError
    first, stop = sorted([int(low), int(high) + 1])
    if stop - first > _MOST_TERMS:
        raise UnknownValueError
    body = formula.func(formula.function, *inner) if inner else formula.function
    terms = (value_at(body, {**point, index: sympy.Integer(i)}) for i in range(first, stop))
    if isinstance(formula, sympy.Sum):
        return reduce(add, terms, fmpq(0)) * (1 if first == low else -1)
    return _power(reduce(mul, terms, fmpq(1)), fmpq(1 if first == low else -1))


def _function(formula: sympy.Function, values: list[Any]) -> Any:
    name, exact = type(formula).__name__, [each for each in values if type(each) is fmpq]
    is_cheap = name in ("floor", "ceiling", "Abs", "Mod") or all(
        abs(a) <= _LARGEST_ARGUMENT for a in exact
    )
    if len(exact) == len(values) and is_cheap:
        try:
            known = formula.func(
                *(sympy.Rational(int(each.p), int(each.q)) for each in exact)
            ).doit()
        except (ValueError, TypeError, ArithmeticError):
            raise PoleError from None
        if not known.has(formula.func):
            return value_at(known, {})
    function = _FUNCTIONS.get(name) or _WHERE_REAL.get(name)
    is_sympys = getattr(sympy, name, None) is formula.func
    if not (
        function and is_sympys and len(values) == 1 + (name.startswith(("bessel", "binomial")))
    ):
        raise UnknownValueError
    result = function(*map(acb, values))
    if name in _WHERE_REAL and not result.imag.is_zero():
        raise UnknownValueError
    if name in ("floor", "ceiling") and result.is_exact() and result.imag.is_zero():
        return fmpq(result.real.unique_fmpz())
    return result
