"""The saddle-point estimate from the tilted cumulants, in either arithmetic."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import sympy

from symconfig.numeric.evaluation import plain_function
from symconfig.symbolic import leading_logarithm, saddle_point_terms


@lru_cache(maxsize=16)
def _functions(order: int, precise: bool) -> tuple[Callable[..., Any], Callable[..., Any]]:
    symbols, terms = saddle_point_terms(order)
    arguments = sympy.symbols("generating tilt electrons variance")
    return (
        plain_function(arguments, [leading_logarithm(*arguments)], precise=precise),
        plain_function(symbols, terms, precise=precise),
    )


def estimate(
    cumulants: Sequence[Any], tilt: Any, electrons: Any, *, precise: bool
) -> tuple[Any, list[Any]]:
    """The logarithm of the leading factor, and the corrections 1, ... whose sum multiplies it.

    `cumulants[0]` is the logarithm of the generating function at e^−tilt.
    """
    leading, corrections = _functions(len(cumulants) - 1, precise)
    variance = cumulants[2]
    deviation, scale, reduced = variance**0.5, variance, []
    for cumulant in cumulants[3:]:
        scale = scale * deviation
        reduced.append(cumulant / scale)
    return leading(cumulants[0], tilt, electrons, variance)[0], corrections(*reduced)


def has_diverged(term: Any, partial_sum: Any) -> Any:
    """Whether `term` rivals all before it. The series stops there, and so stays positive."""
    return abs(term) > partial_sum / 4
