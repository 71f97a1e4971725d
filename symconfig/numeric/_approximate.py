"""Approximate counts for one supershell."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symconfig.errors import InvalidValueError
from symconfig.numeric import _precision, _saddle_doubles, _series
from symconfig.numeric._electrons import LAST_EXACT_DOUBLE, Doubles, electron_array
from symconfig.numeric._methods import SADDLE_POINT, checked_method, out_of_range, warn_of_failures
from symconfig.numeric._precision import DOUBLE_BITS
from symconfig.numeric._saddle_precise import precise_count
from symconfig.shells import ShellLike, Supershell, numeric_shell


class Estimates(NamedTuple):
    """A flat array of values, and at how many of them the method failed."""

    values: NDArray[Any]
    failures: int


def approximate(
    shell: ShellLike,
    electrons: Any,
    *,
    method: str = "saddle-point",
    order: int | None = None,
    digits: int | None = None,
    relativistic: bool = False,
) -> Any:
    """An estimate of the count: a float, or an array of the shape of `electrons`.

    "saddle-point" finishes eqs. (10) and (11): with K'(t) = Q it is
    G exp(K(t) − tQ) / √(2π K''(t)), times the Edgeworth series of the tilted distribution at
    its mean. It is positive, exact at Q = 0 and at capacity, and 0 outside. It is poor where
    one subshell holds most of the variance: 16% off for the degeneracies 2 and 26.

    "gram-charlier" (84) and "edgeworth" (92a) evaluate `expansion`. They fail in the wings; a
    negative value is returned as it is, with an `AccuracyWarning`.

    `order` is the highest cumulant used, 6 by default. With `digits` the values are mpmath
    numbers of any size that follow the formula to so many digits; `mpmath.nstr` shows them.
    `relativistic` splits each nl into its j subshells.

    >>> round(approximate("1s2s2p3s3p3d", 14), 1)  # The exact count is 1217.
    1224.6
    >>> round(approximate("1s2s2p3s3p3d", 14, method="edgeworth", order=10), 2)
    1221.79
    """
    method, order = checked_method(method, order)
    supershell, array = numeric_shell(shell, relativistic), electron_array(electrons)
    if digits is None:
        values, failures = double_estimates(supershell, array.ravel(), method, order)
    else:
        bits = _precision.bits_for(digits)
        values, failures = _precise_estimates(supershell, array.ravel(), method, order, bits)
    warn_of_failures(method, order, failures)
    return values.reshape(array.shape) if array.ndim else values.item()


def log_approximate(
    shell: ShellLike,
    electrons: Any,
    *,
    method: str = "saddle-point",
    order: int | None = None,
    relativistic: bool = False,
) -> Any:
    """The natural logarithm of `approximate`, for counts of any size; −inf where that is 0.

    For the saddle point it is log G + K(t) − tQ − log(2π K''(t))/2 + ..., from eq. (11).

    >>> round(log_approximate({10: 10**9}, 5 * 10**9))
    2397895260
    """
    method, order = checked_method(method, order)
    supershell, array = numeric_shell(shell, relativistic), electron_array(electrons)
    if _suits_saddle_in_doubles(supershell, array, method, order):
        logarithms, failures = _saddle_logarithms(supershell, array.ravel(), order)
    else:
        values, failures = _precise_estimates(supershell, array.ravel(), method, order)
        if failures and method != SADDLE_POINT:
            raise InvalidValueError(
                f"the {method} series of order {order} is negative here, and has no logarithm; "
                "the saddle point (method='saddle-point') is always positive"
            )
        logarithms = np.array([_precision.logarithm(value) for value in values])
    warn_of_failures(method, order, failures)
    return logarithms.reshape(array.shape) if array.ndim else logarithms.item()


def double_estimates(
    shell: Supershell, electrons: NDArray[Any], method: str, order: int
) -> Estimates:
    """Doubles, computed in doubles where those suffice."""
    if method != SADDLE_POINT:
        return _of_series(_series.in_doubles(shell.groups, method, order, electrons))
    if _suits_saddle_in_doubles(shell, electrons, method, order):
        logarithms, failures = _saddle_logarithms(shell, electrons, order)
        with np.errstate(over="ignore"):
            values = np.exp(logarithms)
    else:
        precise, failures = _precise_estimates(shell, electrons, method, order)
        values = np.array([float(value) for value in precise])
    if np.isinf(values).any():
        raise out_of_range()
    return Estimates(values, failures)


def _of_series(values: NDArray[Any]) -> Estimates:
    return Estimates(values, int(np.count_nonzero(values < 0)))


def _suits_saddle_in_doubles(
    shell: Supershell, electrons: NDArray[Any], method: str, order: int
) -> bool:
    return bool(
        method == SADDLE_POINT
        and order <= _saddle_doubles.HIGHEST_ORDER
        and electrons.dtype != object
        and shell.capacity <= LAST_EXACT_DOUBLE
    )


def _saddle_logarithms(shell: Supershell, electrons: Doubles, order: int) -> Estimates:
    degeneracies, times = np.array(shell.groups, dtype=np.float64).reshape(-1, 2).T
    rows = np.broadcast_to(times, (len(electrons), len(times)))
    return Estimates(*_saddle_doubles.log_counts(degeneracies, rows, electrons, order))


def _precise_estimates(
    shell: Supershell, electrons: NDArray[Any], method: str, order: int, bits: int = DOUBLE_BITS
) -> Estimates:
    if method != SADDLE_POINT:
        return _of_series(_series.precisely(shell.groups, method, order, electrons, bits))
    results = [precise_count(shell.groups, Fraction(each), order, bits) for each in electrons]
    values = np.array([value for value, _ in results], dtype=object)
    return Estimates(values, sum(has_failed for _, has_failed in results))
