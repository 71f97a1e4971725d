"""The saddle point in doubles, for many supershells or electron counts at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symconfig.numeric._electrons import Doubles
from symconfig.numeric.methods.saddle_point._terms import estimate, has_diverged
from symconfig.numeric.methods.tilt import saddle_tilts, subshell_cumulants, totals

HIGHEST_ORDER = 8  # Above it, taking the pole out of b_k costs too many digits.
_CHUNK = 16000  # Numbers in one temporary array, so that the work stays in the cache.
# By order: with so many times the variance of the widest subshell, and so much variance, the error
# is under 4%. `benchmarks/accuracy.py` measures it.
_SURE_FROM = {2: (8.0, 6.0), 4: (3.5, 0.9), 6: (3.5, 0.9), 8: (3.5, 0.9)}


class Found(NamedTuple):
    logarithms: Doubles
    cut_short: int
    """In how many the series was."""
    is_in_doubt: NDArray[np.bool_]


def log_counts(degeneracies: Doubles, times: Doubles, electrons: Doubles, order: int) -> Found:
    """For each row of `times`."""
    capacity = times @ degeneracies
    nearer = np.minimum(electrons, capacity - electrons)
    logarithms = np.where(nearer < 0, -np.inf, 0.0)
    cut_short, is_in_doubt = 0, np.zeros(len(nearer), dtype=bool)
    h = degeneracies[degeneracies > 0, None] + 1
    interior = np.flatnonzero((nearer > 0) & (capacity > 1))
    size = max(_CHUNK // (len(h) + 1), 1)
    for rows in (interior[start : start + size] for start in range(0, len(interior), size)):
        columns = np.ascontiguousarray(times[rows].T[degeneracies > 0])
        whole = np.maximum(nearer[rows], 1)
        tilt = saddle_tilts(h, columns, whole)
        own = subshell_cumulants(h, tilt, range(order + 1))
        cumulants = totals(columns, own)
        leading, terms = estimate(cumulants, tilt, whole, precise=False)
        total, is_cut = np.ones(len(rows)), np.zeros(len(rows), dtype=bool)
        for term in terms[1:]:
            is_cut |= has_diverged(term, total)
            total += np.where(is_cut, 0, term)
        # The series fails below one electron, so the logarithm runs straight down to Q = 0.
        logarithms[rows] = (leading + np.log(total)) * np.minimum(nearer[rows], 1)
        cut_short += int(is_cut.sum())
        subshells, variance = _SURE_FROM[order]
        is_spread = cumulants[2] >= subshells * np.where(columns > 0, own[2], 0).max(0)
        is_in_doubt[rows] = is_cut | ~is_spread | (cumulants[2] < variance)
    return Found(logarithms, cut_short, is_in_doubt)
