"""The rings in which formulas are derived, and the way from them to SymPy."""

import math
from collections.abc import Callable, Sequence
from functools import cmp_to_key
from operator import itemgetter
from typing import Any, NamedTuple

import flint
import sympy

from symconfig import limits
from symconfig.shells import Groups
from symconfig.symbols import C

_CANONICAL = cmp_to_key(sympy.Basic.compare)


class Ring(NamedTuple):
    """A FLINT ring that holds the power sums C_k of eq. (82)."""

    one: Any
    power_sum: Callable[[int], Any]
    generators: Sequence[sympy.Expr] = ()
    """What each of the ring's variables stands for; none for the rationals."""

    def cumulant(self, k: int) -> Any:
        """κ_k = B_k C_k / k."""
        return bernoulli(k) / k * self.power_sum(k) if k and bernoulli(k) else 0 * self.one

    def cumulants(self, order: int) -> list[Any]:
        return [self.cumulant(k) for k in range(order + 1)]

    def primitive(self, element: Any) -> tuple[sympy.Rational, Any]:
        """A rational, and the polynomial with coprime whole coefficients that it multiplies."""
        if not self.generators or element == 0:
            return sympy.S.One, element
        weights = element.coeffs()
        content = flint.fmpq(
            math.gcd(*(int(each.p) for each in weights)),
            math.lcm(*(int(each.q) for each in weights)),
        )
        return rational(content), element / content

    def expression(self, element: Any) -> sympy.Expr:
        if not self.generators:
            return rational(element)
        if all(each.is_Symbol for each in self.generators):
            return polynomial(element.terms(), self.generators)
        variables = [sympy.Dummy() for _ in self.generators]
        general = polynomial(element.terms(), variables)
        return sympy.expand(general.xreplace(dict(zip(variables, self.generators, strict=True))))


def bernoulli(k: int) -> Any:
    """B_k, with B_1 = +1/2 where FLINT has −1/2."""
    return flint.fmpq(1, 2) if k == 1 else flint.fmpq.bernoulli(k)


def rational(number: Any) -> sympy.Rational:
    return sympy.Rational.from_coprime_ints(int(number.p), int(number.q))


def variables(count: int) -> tuple[Any, tuple[Any, ...]]:
    """The 1 and the variables of a polynomial ring over the rationals."""
    context = flint.fmpq_mpoly_ctx.get(("v", count), "lex")
    return context.constant(1), context.gens()


def general_ring(order: int) -> Ring:
    """Polynomials in C_1, C_2, C_4, ..., the only power sums that have a cumulant."""
    indices = [1, *range(2, max(order, 2) + 1, 2)]
    one, sums = variables(len(indices))
    return Ring(one, dict(zip(indices, sums, strict=True)).__getitem__, [C(k) for k in indices])


def shell_ring(groups: Groups, order: int) -> Ring:
    """The rationals, or polynomials in whichever of the g_j and N_j are symbolic."""
    symbolic = list(dict.fromkeys(v for group in groups for v in group if type(v) is not int))
    largest = max((v for group in groups for v in group if type(v) is int), default=0)
    limits.FORMULA_DIGITS.enforce(order * math.log10(largest + 1))
    one, values = variables(len(symbolic)) if symbolic else (flint.fmpq(1), ())
    lift = dict(zip(symbolic, values, strict=True))
    lifted = [(lift.get(g, g) + one, lift.get(times, times)) for g, times in groups]
    return Ring(one, lambda k: sum((n * (h**k - 1) for h, n in lifted), 0 * one), symbolic)


def polynomial(terms: Any, symbols: Sequence[sympy.Symbol]) -> sympy.Expr:
    """The expression for FLINT's `terms`, equal to what SymPy's arithmetic would build.

    The terms are distinct, so all that `Add` and `Mul` would do, slowly, is sort them.
    """
    terms = [(tuple(map(int, exponents)), rational(weight)) for exponents, weight in terms]
    used = {(i, e) for exponents, _ in terms for i, e in enumerate(exponents) if e}
    powers = {(i, e): symbols[i] ** e for i, e in used}
    ranked = sorted(powers, key=lambda key: _CANONICAL(powers[key]))
    rank = {key: place for place, key in enumerate(ranked)}
    constants, products = [], []
    for exponents, weight in terms:
        places = sorted(rank[key] for key in enumerate(exponents) if key[1])
        factors = [powers[ranked[place]] for place in places]
        if not factors:
            constants.append(weight)
            continue
        if weight is not sympy.S.One:
            factors.insert(0, weight)
        # Nearly SymPy's own order, which leaves the exact sort about one comparison a term.
        hint = len(factors), type(weight).__name__, weight.p, weight.q, places
        products.append((hint, sympy.Mul._from_args(factors, is_commutative=True)))
    products.sort(key=itemgetter(0))
    ordered = sorted((term for _, term in products), key=_CANONICAL)
    return sympy.Add._from_args(constants + ordered, is_commutative=True)
