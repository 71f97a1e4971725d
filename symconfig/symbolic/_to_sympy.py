"""The way from FLINT's polynomials to SymPy's expressions."""

import math
from collections.abc import Iterable, Sequence
from functools import cmp_to_key
from itertools import chain
from operator import itemgetter
from typing import Any

import flint
import sympy

_CANONICAL = cmp_to_key(sympy.Basic.compare)

Generators = Sequence[sympy.Expr]
Monomial = Sequence[tuple[int, int]]
"""The place of each variable that it holds, with its exponent."""
Terms = Iterable[tuple[Sequence[Any], Any]]


def rational(number: Any) -> sympy.Rational:
    return sympy.Rational.from_coprime_ints(int(number.p), int(number.q))


def expanded(element: Any, generators: Generators) -> sympy.Expr:
    """A rational or a polynomial, each of whose variables stands for one of `generators`."""
    if not generators:
        return rational(element)
    if all(each.is_Symbol for each in generators):
        return polynomial(element.terms(), generators)
    stand_ins = [sympy.Dummy() for _ in generators]
    general = polynomial(element.terms(), stand_ins)
    return sympy.expand(general.xreplace(dict(zip(stand_ins, generators, strict=True))))


def factors(element: Any, generators: Generators) -> list[sympy.Expr]:
    """A rational, and then the powers of the irreducible factors that it multiplies."""
    if not generators:
        return [rational(element)]
    content, irreducible = element.factor()
    powers = (expanded(factor, generators) ** int(times) for factor, times in irreducible)
    return [rational(content), *powers]


def product(*parts: sympy.Expr) -> sympy.Expr:
    """Like `Mul`, which would turn 12 (h^8 − 1) into 12 h^8 − 12."""
    number = sympy.Mul(*(part for part in parts if part.is_Rational))
    rest = sympy.Mul(*(part for part in parts if not part.is_Rational))
    if rest.is_Add and number not in (0, 1):
        return sympy.Mul(number, rest, evaluate=False)
    return number * rest


def content_of(element: Any) -> Any:
    """The positive rational that leaves coprime whole coefficients when it is divided out."""
    weights = element.coeffs()
    return flint.fmpq(
        math.gcd(*(int(each.p) for each in weights)), math.lcm(*(int(each.q) for each in weights))
    )


def polynomial(terms: Terms, symbols: Sequence[sympy.Symbol]) -> sympy.Expr:
    """The expression for FLINT's `terms`."""
    monomials = [
        ([(i, e) for i, e in enumerate(map(int, exponents)) if e], rational(weight))
        for exponents, weight in terms
    ]
    return sum_of_monomials(monomials, symbols)


def sum_of_monomials(
    terms: Sequence[tuple[Monomial, sympy.Rational]], symbols: Sequence[sympy.Symbol]
) -> sympy.Expr:
    """The very expression that SymPy's arithmetic would build.

    The terms are distinct, so all that `Add` and `Mul` would do, slowly, is sort them.
    """
    used = set(chain.from_iterable(monomial for monomial, _ in terms))
    powers = {(i, e): symbols[i] ** e for i, e in sorted(used)}
    order = sorted(powers, key=lambda key: _CANONICAL(powers[key]))
    ranked, ranks = [powers[key] for key in order], {key: i for i, key in enumerate(order)}
    constants, products = [], []
    for monomial, weight in terms:
        places = sorted(map(ranks.__getitem__, monomial))
        parts = list(map(ranked.__getitem__, places))
        if not parts:
            constants.append(weight)
            continue
        if weight is not sympy.S.One:
            parts.insert(0, weight)
        # Nearly SymPy's own order, which leaves the exact sort about one comparison a term.
        hint = len(parts), type(weight).__name__, weight.p, weight.q, places
        products.append((hint, sympy.Mul._from_args(parts, is_commutative=True)))
    products.sort(key=itemgetter(0))
    ordered = sorted((term for _, term in products), key=_CANONICAL)
    return sympy.Add._from_args(constants + ordered, is_commutative=True)
