"""Approximate counts for many supershells at once."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from symconfig import limits
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.numeric import _saddle_doubles
from symconfig.numeric._electrons import Doubles, electron_array
from symconfig.numeric._estimates import double_estimates, logarithms_of_rows
from symconfig.numeric._methods import (
    CONTOUR,
    SADDLE_POINT,
    checked_method,
    out_of_range,
    warn_of_failures,
)
from symconfig.numeric.contour import LARGEST_IN_DOUBLES
from symconfig.numeric.evaluation import Evaluator
from symconfig.shells import Subshell, supershell_of
from symconfig.symbolic import SERIES, expansion
from symconfig.symbols import C, G, Q

_HIGHEST_SERIES_ORDER = 12  # Above it, coefficients computed in doubles lose digits.
_CHUNK = 16000


def approximate_batch(
    degeneracies: ArrayLike,
    multiplicities: ArrayLike,
    electrons: ArrayLike,
    *,
    method: str = "saddle-point",
    order: int | None = None,
) -> Doubles:
    """`approximate` for M supershells, which share t degeneracies g_j.

    Row m of the (M, t) array `multiplicities` holds the N_j of supershell m, which has
    `electrons[m]` electrons; one number serves for all. A row with no room for electrons gets
    its exact count. The contour is vectorised. So are orders up to 8 for the saddle point, and up
    to 12 for eqs. (84) and (92a); higher ones are taken a supershell at a time.

    >>> approximate_batch([2, 6, 10], [[3, 2, 1], [2, 2, 0]], [14, 8]).round()
    array([1225.,   54.])
    """
    method, order = checked_method(method, order)
    g, times, q = _checked_arrays(degeneracies, multiplicities, electrons)
    values, failures, misses = np.full(len(q), np.nan), 0, 0
    with np.errstate(all="ignore"):
        if method in (SADDLE_POINT, CONTOUR) and order <= _saddle_doubles.HIGHEST_ORDER:
            is_vast = method == CONTOUR and times @ g > LARGEST_IN_DOUBLES
            within = np.where(is_vast, 0, q)  # Those are taken one by one.
            found = logarithms_of_rows(g, times, within, method, order, checks=True)
            values, failures, misses = np.where(is_vast, np.nan, np.exp(found.values)), *found[1:]
        elif method in SERIES and order <= _HIGHEST_SERIES_ORDER:
            for rows in (slice(start, start + _CHUNK) for start in range(0, len(q), _CHUNK)):
                values[rows] = _series_values(g, times[rows], q[rows], method, order)
            failures = int(np.count_nonzero(values < 0))
    if np.isinf(values).any():
        raise out_of_range()
    more_failures, more_misses = _fill_one_by_one(values, g, times, q, method, order)
    warn_of_failures(method, order, failures + more_failures, misses + more_misses)
    return values


@lru_cache(maxsize=16)
def _general_series(method: str, order: int) -> tuple[list[int], Evaluator]:
    """The k of each power sum, and the series as a function of Q, G and those."""
    indices = [1, *range(2, order + 1, 2)]
    return indices, Evaluator([Q, G, *map(C, indices)], expansion(method=method, order=order))


def _series_values(g: Doubles, times: Doubles, q: Doubles, method: str, order: int) -> Doubles:
    """The values, with NaN wherever doubles do not suffice."""
    indices, series = _general_series(method, order)
    per_subshell = np.array([np.log1p(g), *((g + 1) ** k - 1 for k in indices)])
    log_total, *power_sums = per_subshell @ times.T
    values = series.sure_doubles(q, np.exp(log_total), *power_sums)
    return np.where(power_sums[0] == 0, q == 0, values)


def _fill_one_by_one(
    values: Doubles, g: Doubles, times: Doubles, q: Doubles, method: str, order: int
) -> tuple[int, int]:
    """Replace each NaN in `values`, and return the failures and the misses among them."""
    rows_by_shell: dict[bytes, list[int]] = {}
    for row in np.flatnonzero(np.isnan(values)).tolist():
        rows_by_shell.setdefault(times[row].tobytes(), []).append(row)
    failures = misses = 0
    for rows in rows_by_shell.values():
        runs = zip(map(Subshell, map(int, g)), map(int, times[rows[0]]), strict=True)
        shell = supershell_of(runs)
        if shell.capacity == 0:
            values[rows] = q[rows] == 0
        else:
            values[rows], failed, missed = double_estimates(
                shell, q[rows], method, order, checks=True
            )
            failures, misses = failures + failed, misses + missed
    return failures, misses


def _checked_arrays(
    degeneracies: ArrayLike, multiplicities: ArrayLike, electrons: ArrayLike
) -> tuple[Doubles, Doubles, Doubles]:
    g = _whole_array(degeneracies, "degeneracies")
    times = _whole_array(multiplicities, "multiplicities")
    q = electron_array(electrons)
    if g.ndim != 1 or times.shape[1:] != g.shape or q.shape not in ((), times.shape[:1]):
        raise InvalidValueError(
            "degeneracies, multiplicities and electrons must have the shapes (t,), (M, t) and "
            f"(M,), not {g.shape}, {times.shape} and {q.shape}"
        )
    limits.BATCH_CAPACITY.enforce(max((times @ g).max(initial=0), g.max(initial=0)))
    if q.dtype == object:
        limits.BATCH_CAPACITY.enforce(max(map(abs, q.flat), default=0) // 1)
    return g, times, np.broadcast_to(q.astype(np.float64, copy=False), times.shape[:1])


def _whole_array(values: ArrayLike, name: str) -> Doubles:
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "iufO":
            raise TypeError
        doubles = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InvalidTypeError(f"the {name} must be a regular array of whole numbers") from None
    is_whole = array.dtype.kind in "iu" or (np.isfinite(doubles).all() and not (doubles % 1).any())
    if not is_whole or doubles.min(initial=0) < 0:
        raise InvalidValueError(f"the {name} must be whole numbers, none of them negative")
    return doubles
