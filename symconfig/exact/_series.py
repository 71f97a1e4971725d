"""Coefficients of Π_h (1 − x^h)^e_h, the form of every generating function counted here."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import cycle
from operator import add, mul

import gmpy2

from symconfig.shells import Groups, subshell_count

Exponents = Mapping[int, int]


def exponents_of(groups: Groups) -> Counter[int]:
    """Eq. (4): each subshell gives (1 − x^(g+1)) / (1 − x)."""
    exponents: Counter[int] = Counter()
    for degeneracy, times in groups:
        exponents[degeneracy + 1] += times
        exponents[1] -= times
    return exponents


def alternating(exponents: Exponents) -> Counter[int]:
    """The exponents after x → −x, from 1 + x^h = (1 − x^2h) / (1 − x^h)."""
    flipped: Counter[int] = Counter()
    for h, exponent in exponents.items():
        flipped[h] += -exponent if h % 2 else exponent
        flipped[2 * h] += exponent if h % 2 else 0
    return flipped


def coefficients(exponents: Exponents, length: int) -> Iterator[gmpy2.mpz]:
    """The first `length` coefficients, holding only Σh numbers at a time.

    The logarithmic derivative gives Q c(Q) = −Σ_h h e_h Σ_{m≥1} c(Q − mh). Each inner sum is
    kept running, in a ring with one place for each residue of Q modulo h.
    """
    factors = {h: exponent for h, exponent in exponents.items() if exponent and h < length} or {
        1: 0
    }
    weights = [gmpy2.mpz(-h * exponent) for h, exponent in factors.items()]
    rings = [[gmpy2.xmpz(0) for _ in range(h)] for h in factors]
    places = zip(*map(cycle, rings), strict=True)
    coefficient, sums = gmpy2.mpz(1), next(places)
    for electrons in range(1, length):
        yield coefficient
        for running_sum in sums:
            running_sum += coefficient  # In place: an xmpz is mutable.
        sums = next(places)
        coefficient = gmpy2.divexact(reduce(add, map(mul, weights, sums)), electrons)
    yield coefficient


def packed_coefficients(groups: Groups, length: int) -> list[gmpy2.mpz]:
    """The first `length` counts, held side by side in one integer; fastest for few subshells.

    The series of (1 − x)^−N is packed, and each factor 1 − x^h is a shift and a subtraction.
    """
    subshells = subshell_count(groups)
    ways = 1
    unbounded = [1] + [ways := ways * (subshells - 1 + q) // q for q in range(1, length)]
    width = max(ways, 1).bit_length()  # No count exceeds the last unbounded one.
    packed = gmpy2.pack(unbounded, width)
    for degeneracy, times in groups:
        shift = width * (degeneracy + 1)
        for _ in range(times if degeneracy + 1 < length else 0):
            packed -= packed << shift
        packed = gmpy2.f_mod_2exp(packed, width * length)
    return list(gmpy2.unpack(packed, width))
