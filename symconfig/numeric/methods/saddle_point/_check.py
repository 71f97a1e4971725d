"""Whether the saddle point may be more than 5% off. Where that is in doubt, the contour says."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from symconfig.errors import LimitError
from symconfig.numeric._electrons import Doubles
from symconfig.numeric._precision import context, working_precision
from symconfig.numeric.methods.contour import (
    LARGEST_IN_DOUBLES,
    contour_logarithms,
    precise_contour,
)
from symconfig.numeric.methods.saddle_point._doubles import Found, log_counts
from symconfig.numeric.methods.saddle_point._precise import precise_count
from symconfig.shells import Groups, capacity_of

_LOWEST, _HIGHEST = math.log(0.96), math.log(1.04)  # So that a near miss is not passed in silence.


def is_off(error: Any) -> Any:
    """From the logarithm of an estimate over the count. One that is unknown may be."""
    return np.logical_not((error > _LOWEST) & (error < _HIGHEST))


def misses_in_doubles(
    degeneracies: Doubles,
    times: Doubles,
    electrons: Doubles,
    order: int,
    found: Found,
) -> int:
    """A Q that is not whole is judged by the nearest that is."""
    rows = np.flatnonzero(found.is_in_doubt)
    misses = 0
    for own in np.split(rows, range(100_000, len(rows), 100_000)) if rows.size else ():
        shells, whole, estimates = times[own], electrons[own].round(), found.logarithms[own]
        if (whole != electrons[own]).any():
            estimates = log_counts(degeneracies, shells, whole, order).logarithms
        fits = shells @ degeneracies <= LARGEST_IN_DOUBLES
        counts = contour_logarithms(degeneracies, shells[fits], whole[fits], is_hurried=True)
        misses += int(is_off(estimates[fits] - counts).sum() + (~fits).sum())
    return misses


def error_of(groups: Groups, electrons: Fraction, order: int, estimate: Any) -> float:
    """The logarithm of a precise `estimate` over the count, or NaN."""
    if (whole := round(electrons)) != electrons:
        estimate, _ = precise_count(groups, Fraction(whole), order, 20)
    if not 0 < whole < capacity_of(groups):
        return 0.0
    with working_precision(60 + capacity_of(groups).bit_length()):
        if capacity_of(groups) <= LARGEST_IN_DOUBLES:
            degeneracies, times = np.array(groups, dtype=np.float64).T
            point = times[None], np.array([float(whole)])
            logarithm = contour_logarithms(degeneracies, *point, is_hurried=True)[0]
        else:
            try:
                logarithm = context.log(precise_contour(groups, Fraction(whole), 20))
            except LimitError:
                return math.nan
        return float(context.log(estimate) - logarithm)
