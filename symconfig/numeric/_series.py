"""Gram-Charlier and Edgeworth values: `expansion`, evaluated as `lambdify` would."""

from functools import lru_cache
from typing import Any

import sympy
from numpy.typing import NDArray

from symconfig.errors import FloatRangeError
from symconfig.numeric._methods import out_of_range
from symconfig.numeric.evaluation import Evaluator
from symconfig.shells import Groups, total_bits
from symconfig.symbolic import expansion_parts
from symconfig.symbols import Q

_MOST_TOTAL_BITS = 1000


@lru_cache(maxsize=32)
def _evaluator(groups: Groups, method: str, order: int) -> Evaluator:
    """In Q and the N_j, since SymPy would write out G, which may have billions of digits."""
    exponents = [sympy.Dummy("N") for _ in groups]
    total = sympy.Mul(*((g + 1) ** n for (g, _), n in zip(groups, exponents, strict=True)))
    return Evaluator([Q, *exponents], expansion_parts(dict(groups), method, order).law(total))


def in_doubles(groups: Groups, method: str, order: int, electrons: Any) -> NDArray[Any]:
    try:
        return _evaluator(groups, method, order).doubles(electrons, *(n for _, n in groups))
    except FloatRangeError:
        raise out_of_range() from None


def precisely(groups: Groups, method: str, order: int, electrons: Any, bits: int) -> NDArray[Any]:
    """The values as mpmath numbers, right to `bits`."""
    return _evaluator(groups, method, order).to_bits(bits, electrons, *(n for _, n in groups))


def exceeds_doubles(groups: Groups) -> bool:
    """Whether the total of the counts is too near the top of the range of doubles."""
    return total_bits(groups) > _MOST_TOTAL_BITS
