"""Gram-Charlier and Edgeworth values: exact coefficients, rounded once."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from operator import mul
from typing import Any, NamedTuple

import numpy as np
import sympy

from symconfig._hermite import hermite_values
from symconfig.numeric import _precision
from symconfig.numeric._electrons import LAST_EXACT_DOUBLE, Doubles
from symconfig.numeric._lambdify import lambdified
from symconfig.numeric._precision import DOUBLE_BITS, context, real
from symconfig.shells import Groups, total_bits
from symconfig.symbolic import expansion_parts, hermite_series
from symconfig.symbols import G, Q

_HIGHEST_DEGREE_IN_DOUBLES = 40
_MOST_BITS_LOST_IN_DOUBLES = 2
_MOST_TOTAL_BITS = 1000


class Series(NamedTuple):
    """One supershell's expansion. `coefficients[j]` goes with He_2j."""

    groups: Groups
    mean: Fraction
    variance: Fraction
    coefficients: tuple[Fraction, ...]

    @property
    def lost_bits(self) -> int:
        """How far the terms can exceed the peak, from |He_n(x)| e^(−x²/4) ≤ 1.09 √n!."""
        return math.ceil(max(_term_bits(c, 2 * j) for j, c in enumerate(self.coefficients) if c))


def _term_bits(coefficient: Fraction, degree: int) -> float:
    size = math.log2(abs(coefficient.numerator)) - math.log2(coefficient.denominator)
    return size + math.lgamma(degree + 1) / math.log(4)


@lru_cache(maxsize=32)
def exact_series(groups: Groups, method: str, order: int) -> Series:
    parts = expansion_parts(groups, method, order)
    numbers = (parts.mean, parts.variance, *parts.even_coefficients)
    mean, variance, *coefficients = (Fraction(each.numerator, each.denominator) for each in numbers)
    return Series(groups, mean, variance, tuple(coefficients))


@cache
def _law(precise: bool) -> Callable[..., Any]:
    """`expansion` with its numbers as arguments, which would overflow as literals."""
    mean, variance = sympy.symbols("mean variance", positive=True)
    correction = sympy.Function("correction")
    expression = hermite_series(G, mean, variance, correction)
    return lambdified([Q, G, mean, variance, correction], expression, precise=precise)


def evaluate(
    electrons: Any, total: Any, mean: Any, variance: Any, coefficients: Sequence[Any], precise: bool
) -> Any:
    def correction(x: Any) -> Any:
        even_values = islice(hermite_values(x), 0, None, 2)
        return sum(map(mul, coefficients, even_values))

    return _law(precise)(electrons, total, mean, variance, correction)


def in_doubles(series: Series, electrons: Doubles) -> Doubles:
    """The values, with NaN wherever doubles cannot be trusted."""
    if (
        2 * len(series.coefficients) > _HIGHEST_DEGREE_IN_DOUBLES
        or series.lost_bits > _MOST_BITS_LOST_IN_DOUBLES
        or exceeds_doubles(series.groups)
        or series.mean > LAST_EXACT_DOUBLE
    ):
        return np.full(electrons.shape, np.nan)
    total = math.prod((g + 1) ** times for g, times in series.groups)
    mean, variance, *coefficients = map(float, (series.mean, series.variance, *series.coefficients))
    with np.errstate(all="ignore"):
        values = evaluate(electrons, float(total), mean, variance, coefficients, precise=False)
    return np.where(gaussian_underflows(electrons, mean, variance), np.nan, values)


def exceeds_doubles(groups: Groups) -> bool:
    """Whether the total of the counts is too near the top of the range of doubles."""
    return total_bits(groups) > _MOST_TOTAL_BITS


def gaussian_underflows(electrons: Doubles, mean: Any, variance: Any) -> Any:
    """Where exp(−x²/2) is 0 in doubles, although G may lift the value back into range."""
    return (electrons - mean) ** 2 > 1400 * variance


def precisely(
    series: Series, electrons: Sequence[Fraction], bits: int = DOUBLE_BITS
) -> Iterator[Any]:
    """The values as mpmath numbers, right to `bits`."""

    @lru_cache(maxsize=4)
    def rounded(precision: int) -> list[Any]:
        total = context.fprod(context.mpf(g + 1) ** times for g, times in series.groups)
        return [total, real(series.variance), *map(real, series.coefficients)]

    def value_at(distance: Fraction) -> Any:
        total, variance, *coefficients = rounded(context.prec)
        return evaluate(real(distance), total, 0, variance, coefficients, precise=True)

    @cache  # The law is symmetric, so a whole row costs half.
    def settled(distance: Fraction) -> Any:
        exponent_bits = int(distance**2 / series.variance).bit_length()
        return _precision.settled(lambda: value_at(distance), bits, lost_bits + exponent_bits)

    lost_bits = series.lost_bits
    return (settled(abs(each - series.mean)) for each in electrons)
