"""Each method's values for one supershell, in whichever arithmetic suits it."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symconfig.errors import InvalidValueError
from symconfig.numeric import _precision, _saddle_doubles, _series
from symconfig.numeric._electrons import LAST_EXACT_DOUBLE, Doubles
from symconfig.numeric._methods import CONTOUR, SADDLE_POINT, out_of_range
from symconfig.numeric._precision import DOUBLE_BITS
from symconfig.numeric._saddle_check import error_of, is_off, misses_in_doubles
from symconfig.numeric._saddle_precise import precise_count
from symconfig.numeric.contour import LARGEST_IN_DOUBLES, contour_logarithms, precise_contour
from symconfig.shells import Supershell
from symconfig.symbolic import SERIES


class Estimates(NamedTuple):
    """A flat array of values."""

    values: NDArray[Any]
    failures: int = 0
    """At how many a series was negative, or the saddle point's was cut short."""
    misses: int = 0
    """At how many the saddle point may be more than 5% off, if that was asked."""


def double_estimates(
    shell: Supershell, electrons: NDArray[Any], method: str, order: int, *, checks: bool = False
) -> Estimates:
    """Doubles, computed in doubles where those suffice."""
    if method in SERIES:
        return _of_series(_series.in_doubles(shell.groups, method, order, electrons))
    if _suits_doubles(shell, electrons, method, order):
        found = log_estimates(shell, electrons, method, order, checks=checks)
        with np.errstate(over="ignore"):
            values = np.exp(found.values)
    else:
        found = precise_estimates(shell, electrons, method, order, checks=checks)
        values = np.array([float(value) for value in found.values])
    if np.isinf(values).any():
        raise out_of_range()
    return found._replace(values=values)


def log_estimates(
    shell: Supershell, electrons: NDArray[Any], method: str, order: int, *, checks: bool = False
) -> Estimates:
    if _suits_doubles(shell, electrons, method, order):
        degeneracies, times = np.array(shell.groups, dtype=np.float64).reshape(-1, 2).T
        rows = np.broadcast_to(times, (len(electrons), len(times)))
        return logarithms_of_rows(degeneracies, rows, electrons, method, order, checks=checks)
    found = precise_estimates(shell, electrons, method, order, checks=checks)
    if found.failures and method in SERIES:
        raise InvalidValueError(
            f"the {method} series of order {order} is negative here, and has no logarithm; "
            "the saddle point (method='saddle-point') is always positive"
        )
    return found._replace(values=np.array([_precision.logarithm(each) for each in found.values]))


def logarithms_of_rows(
    degeneracies: Doubles,
    times: Doubles,
    electrons: Doubles,
    method: str,
    order: int,
    *,
    checks: bool,
) -> Estimates:
    """By the contour or the saddle point, for a supershell in each row of `times`."""
    if method == CONTOUR:
        return Estimates(contour_logarithms(degeneracies, times, electrons))
    found = _saddle_doubles.log_counts(degeneracies, times, electrons, order)
    misses = misses_in_doubles(degeneracies, times, electrons, order, found) if checks else 0
    return Estimates(found.logarithms, found.cut_short, misses)


def precise_estimates(
    shell: Supershell,
    electrons: NDArray[Any],
    method: str,
    order: int,
    bits: int = DOUBLE_BITS,
    *,
    checks: bool = False,
) -> Estimates:
    groups = shell.groups
    if method in SERIES:
        return _of_series(_series.precisely(groups, method, order, electrons, bits))
    points = list(map(Fraction, electrons))
    if method == CONTOUR:
        return Estimates(np.array([precise_contour(groups, q, bits) for q in points], dtype=object))
    results = [precise_count(groups, q, order, bits) for q in points]
    values = np.array([value for value, _ in results], dtype=object)
    errors = (error_of(groups, q, order, v) for q, v in zip(points, values, strict=True))
    misses = int(sum(map(is_off, errors))) if checks else 0
    return Estimates(values, sum(has_failed for _, has_failed in results), misses)


def _of_series(values: NDArray[Any]) -> Estimates:
    return Estimates(values, int(np.count_nonzero(values < 0)))


def _suits_doubles(shell: Supershell, electrons: NDArray[Any], method: str, order: int) -> bool:
    if method == SADDLE_POINT and order <= _saddle_doubles.HIGHEST_ORDER:
        return bool(electrons.dtype != object and shell.capacity <= LAST_EXACT_DOUBLE)
    return method == CONTOUR and electrons.dtype != object and shell.capacity <= LARGEST_IN_DOUBLES
