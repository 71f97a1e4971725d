"""One Gram-Charlier coefficient in the power sums, straight from eq. (108b).

Each partition of the order is a term of its own, so that no lower order need be derived.
"""

from functools import reduce
from math import factorial
from typing import Any

import gmpy2
import sympy

from symconfig.symbolic._rings import bernoulli
from symconfig.symbolic._to_sympy import Monomial, product, sum_of_monomials
from symconfig.symbols import C


def general_coefficient(order: int) -> sympy.Expr:
    """c_order for an even order, over a common denominator."""
    if order == 0:
        return sympy.S.One
    indices = range(4, order + 1, 2)
    if not (terms := _terms(order, indices)):
        return sympy.S.Zero
    above = reduce(gmpy2.gcd, (weight.numerator for _, weight in terms), 0)
    below = reduce(gmpy2.lcm, (weight.denominator for _, weight in terms))
    content = gmpy2.mpq(-above if all(weight < 0 for _, weight in terms) else above, below)
    whole = [(powers, sympy.Integer(int(weight / content))) for powers, weight in terms]
    scale = content / _weight(2) ** (order // 2) / 2 ** (order // 2)
    return product(
        sympy.Rational(int(scale.numerator), int(scale.denominator)),
        sum_of_monomials(whole, list(map(C, indices))),
        C(2) ** -(order // 2),
    )


def _weight(k: int) -> Any:
    """κ_k / (k! C_k)."""
    return gmpy2.mpq(int(bernoulli(k).p), int(bernoulli(k).q) * k * factorial(k))


def _terms(order: int, parts: range) -> list[tuple[Monomial, Any]]:
    """A partition with a_k parts k gives Π_k (κ_k/k!)^(a_k) / a_k!."""
    weights = list(map(_weight, parts))
    terms: list[tuple[Monomial, Any]] = []

    def share_out(left: int, first: int, powers: Monomial, weight: Any) -> None:
        """The parts are taken in rising order, from `parts[first]` on."""
        for place in range(first, len(parts)):
            part, factor = parts[place], weight
            if 2 * part > left:
                last = parts.index(left)
                terms.append(((*powers, (last, 1)), weight * weights[last]))
                return
            for times, rest in enumerate(range(left - part, -1, -part), start=1):
                factor = factor * weights[place] / times
                if rest > part:
                    share_out(rest, place + 1, (*powers, (place, times)), factor)
                elif rest == 0:
                    terms.append(((*powers, (place, times)), factor))

    share_out(order, 0, (), gmpy2.mpq(1))
    return terms
