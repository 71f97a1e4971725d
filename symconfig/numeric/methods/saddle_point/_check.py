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
from symconfig.numeric.methods.saddle_point._doubles import HIGHEST_ORDER, Found, log_counts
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
    """A Q that is not whole is judged by the two beside it."""
    rows = np.flatnonzero(found.is_in_doubt)
    misses = 0
    for own in np.split(rows, range(100_000, len(rows), 100_000)) if rows.size else ():
        shells, points = times[own], electrons[own]
        if (points % 1 == 0).all():
            is_missed = _are_off(degeneracies, shells, points, found.logarithms[own])
        else:
            is_missed = np.zeros(len(own), dtype=bool)
            for whole in np.floor(points), np.ceil(points):
                estimates = log_counts(degeneracies, shells, whole, order).logarithms
                is_missed |= _are_off(degeneracies, shells, whole, estimates)
        misses += int(is_missed.sum())
    return misses


def _are_off(degeneracies: Doubles, times: Doubles, electrons: Doubles, estimates: Doubles) -> Any:
    fits, counts = times @ degeneracies <= LARGEST_IN_DOUBLES, np.full(len(electrons), np.nan)
    counts[fits] = contour_logarithms(degeneracies, times[fits], electrons[fits], is_hurried=True)
    return is_off(estimates - counts)


def error_of(groups: Groups, electrons: Fraction, order: int, estimate: Any) -> float:
    """The logarithm of a precise `estimate` over the count, or NaN."""
    if electrons.denominator == 1:
        return _error_at(groups, electrons, estimate)
    beside = Fraction(math.floor(electrons)), Fraction(math.ceil(electrons))
    errors = [_error_at(groups, q, precise_count(groups, q, order, 20)[0]) for q in beside]
    if order > HIGHEST_ORDER:  # There the series may diverge between them, and at neither.
        errors.append(_error_at(groups, electrons, estimate))
    return max(errors, key=lambda error: (is_off(error), abs(error)))


def _error_at(groups: Groups, electrons: Fraction, estimate: Any) -> float:
    if not 0 < electrons < capacity_of(groups):
        return 0.0
    with working_precision(60 + capacity_of(groups).bit_length()):
        if capacity_of(groups) <= LARGEST_IN_DOUBLES:
            degeneracies, times = np.array(groups, dtype=np.float64).T
            point = times[None], np.array([float(electrons)])
            logarithm = contour_logarithms(degeneracies, *point, is_hurried=True)[0]
        else:
            try:
                logarithm = context.log(precise_contour(groups, electrons, 20))
            except LimitError:
                return math.nan
        return float(context.log(estimate) - logarithm)
