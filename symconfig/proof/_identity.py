"""Proofs of identities, by reduction to rational functions."""

from math import lcm

import sympy
from sympy.functions.elementary.hyperbolic import HyperbolicFunction

from symconfig.symbolic import LogSinhRatio
from symconfig.symbols import He


def is_identity(left: sympy.Expr, right: sympy.Expr) -> bool:
    """True only if the two are equal for all values of their symbols. False proves nothing."""
    if left.has(*_NOT_FINITE) or right.has(*_NOT_FINITE):
        return False
    left, right = (side.replace(LogSinhRatio, _closed_form) for side in (left, right))
    if left == right or _vanishes(left - right):
        return True
    if not left.has(sympy.exp) or right == 0:
        return False
    ratio = sympy.powsimp(left / right)
    return isinstance(ratio, sympy.exp) and _vanishes(ratio.exp)


_NOT_FINITE = (sympy.nan, sympy.zoo)


def _closed_form(*arguments: sympy.Expr) -> sympy.Expr:
    return LogSinhRatio(*arguments).doit()


def _vanishes(expression: sympy.Expr) -> bool:
    """A rational function that is 0 for independent variables is 0 for any values of them."""
    if expression.is_Rational:
        return bool(expression == 0)
    expression = expression.replace(
        lambda part: isinstance(part, HyperbolicFunction | He),
        lambda part: part.doit() if isinstance(part, He) else part.rewrite(sympy.exp),
    )
    rational = _without_powers(_without_exponentials(expression))
    return bool(sympy.expand(sympy.together(rational).as_numer_denom()[0]) == 0)


def _without_exponentials(expression: sympy.Expr) -> sympy.Expr:
    """Each exp(Σ c m) as Π w_m^(cL), where w_m stands for exp(m/L)."""
    exponents = {e: sympy.expand(e.exp).as_coefficients_dict() for e in expression.atoms(sympy.exp)}
    weights = [weight for terms in exponents.values() for weight in terms.values()]
    if not all(weight.is_Rational for weight in weights):
        return expression
    scale = lcm(*(weight.q for weight in weights))
    roots = {m: sympy.Dummy(positive=m.is_real) for terms in exponents.values() for m in terms}
    return expression.xreplace(
        {
            e: sympy.Mul(*(roots[m] ** (weight * scale) for m, weight in terms.items()))
            for e, terms in exponents.items()
        }
    )


def _without_powers(expression: sympy.Expr) -> sympy.Expr:
    """Each b^(Σ c m), for whole c, as Π w_(b,m)^c. A whole power is split over b's factors."""
    variables: dict[tuple[sympy.Expr, sympy.Expr], sympy.Dummy] = {}

    def split(power: sympy.Pow) -> sympy.Expr:
        terms = sympy.expand(power.exp).as_coefficients_dict()
        if not all(weight.is_Integer for weight in terms.values()):
            return power
        result = sympy.S.One
        for m, weight in terms.items():
            base = sympy.factor(power.base)
            number, rest = base.as_coeff_Mul() if m.is_integer else (sympy.S.One, base)
            result *= number ** (weight * m)
            for factor, times in rest.as_powers_dict().items() if m.is_integer else [(rest, 1)]:
                unit = factor if m == 1 else variables.setdefault((factor, m), sympy.Dummy())
                result *= unit ** (weight * times) if factor != 1 else 1
        return result

    return expression.replace(lambda part: part.is_Pow and not part.exp.is_number, split)
