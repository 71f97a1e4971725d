"""A supershell as its pairs (g_j, N_j), which is all that the formulas see of it."""

import math
from typing import Any, TypeAlias

Groups: TypeAlias = tuple[tuple[Any, Any], ...]


def capacity_of(groups: Groups) -> Any:
    return sum(degeneracy * times for degeneracy, times in groups)


def subshell_count(groups: Groups) -> Any:
    return sum(times for _, times in groups)


def total_bits(groups: Groups) -> float:
    """The base-2 logarithm of the count summed over Q, eq. (87)."""
    return sum(times * math.log2(degeneracy + 1) for degeneracy, times in groups)


def binomial_bits(top: int, bottom: int) -> float:
    """An upper bound on the bits of a binomial coefficient."""
    smaller = min(bottom, top - bottom)
    return min(top, smaller * math.log2(math.e * top / smaller)) if smaller > 0 else 0


def count_bits(groups: Groups, electrons: int) -> float:
    """An upper bound on the bits of the counts up to `electrons`."""
    return min(total_bits(groups), binomial_bits(subshell_count(groups) + electrons - 1, electrons))
