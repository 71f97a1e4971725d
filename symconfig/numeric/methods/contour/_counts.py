"""The contour integral as counts: in doubles, in any precision, and between whole Q."""

import math
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from symconfig import limits
from symconfig.errors import LimitError
from symconfig.exact import count
from symconfig.numeric._electrons import Doubles
from symconfig.numeric._precision import context, real, working_precision
from symconfig.numeric.methods.contour._integrand import DOUBLES, PRECISE, SMALLEST_TILT
from symconfig.numeric.methods.contour._nodes import Circle, Nodes, nodes_for
from symconfig.numeric.methods.contour._rule import probabilities
from symconfig.numeric.methods.tilt import (
    saddle_tilt,
    saddle_tilts,
    subshell_cumulants,
    tilted_cumulants,
)
from symconfig.shells import Groups, capacity_of, count_bits, subshell_count

LARGEST_IN_DOUBLES = 10**12
"""The capacity above which doubles cannot place the nodes."""

_BITS = 42
_CHUNK = 16_000
_MANY_NODES = 2000  # Past this an exact count may be quicker.
_PRECISE_COST = 1000  # That of one node, in nodes of doubles.


def contour_logarithms(
    degeneracies: Doubles, times: Doubles, electrons: Doubles, *, is_hurried: bool = False
) -> Doubles:
    """For each row of `times`. In a hurry, one that would take long is NaN."""
    below = np.floor(electrons)
    logarithms = _at_whole(degeneracies, times, below, is_hurried)
    if (rows := np.flatnonzero(below != electrons)).size:
        above, part = (
            _at_whole(degeneracies, times[rows], below[rows] + 1, is_hurried),
            (electrons - below)[rows],
        )
        logarithms[rows] = (1 - part) * logarithms[rows] + part * above
    return logarithms


def _at_whole(
    degeneracies: Doubles, times: Doubles, electrons: Doubles, is_hurried: bool
) -> Doubles:
    # Holes count as electrons do, and the count is flat once all but one subshell can be full.
    largest = np.max(np.broadcast_to(degeneracies, times.shape), 1, where=times > 0, initial=0)
    nearer = np.minimum(electrons, times @ degeneracies - np.maximum(electrons, largest))
    logarithms, interior = np.where(nearer < 0, -np.inf, 0.0), np.flatnonzero(nearer > 0)
    g = degeneracies[degeneracies > 0, None]
    size = max(_CHUNK // (len(g) + 1), 1)
    for rows in (interior[start : start + size] for start in range(0, len(interior), size)):
        columns = np.ascontiguousarray(times[rows].T[degeneracies > 0])
        tilt = np.maximum(saddle_tilts(g + 1, columns, nearer[rows]), SMALLEST_TILT)
        (variances,) = subshell_cumulants(g + 1, tilt, range(2, 3))
        logarithms[rows] = _on_circles(
            Circle(g, columns, nearer[rows], tilt, variances), is_hurried
        )
    return logarithms


def _on_circles(circle: Circle, is_hurried: bool) -> Doubles:
    nodes = nodes_for(circle, _BITS, DOUBLES)
    logarithms, is_left = np.full(len(circle.tilt), np.nan), nodes.kept <= _MANY_NODES
    for column in np.flatnonzero(~is_left):
        pairs = zip(circle.g[:, 0], circle.times[:, column], strict=True)
        groups = tuple((int(g), int(times)) for g, times in pairs if times)
        electrons, work = int(circle.electrons[column]), nodes.kept[column] * len(circle.g)
        if _is_quicker_exactly(groups, electrons, _MANY_NODES if is_hurried else work):
            logarithms[column] = math.log(_exactly(groups, electrons))
        elif not is_hurried:
            limits.CONTOUR_NODES.enforce(work)
            is_left[column] = True
    circle, nodes = circle.of(is_left), Nodes(*(each[is_left] for each in nodes))
    # This term may be in the billions, so it gets whatever further digits the machine has.
    g, times, electrons, tilt = (each.astype(np.longdouble) for each in circle[:4])
    leading = DOUBLES.log_generating(g, times, tilt) + tilt * electrons
    logarithms[is_left] = leading + np.log(probabilities(circle, nodes, DOUBLES))
    return logarithms


def _is_quicker_exactly(groups: Groups, electrons: int, work: Any) -> bool:
    """As where a few vast subshells make the integrand fall off slowly."""
    terms = math.prod(min(times, electrons // (g + 1)) + 1 for g, times in groups)
    steps = min(terms * min(subshell_count(groups), electrons), electrons * len(groups))
    return bool(steps * (1 + int(count_bits(groups, electrons)) // 2000) <= work)


def _exactly(groups: Groups, electrons: int) -> int:
    totals = dict.fromkeys((g for g, _ in groups), 0)
    for g, times in groups:
        totals[g] += times
    try:
        return int(count(totals, electrons))
    except LimitError:
        raise LimitError(
            "the limit on the work of a contour integral is passed here, and so is that of an "
            f"exact count; {limits.CONTOUR_NODES.advice}"
        ) from None


def _nearer(groups: Groups, electrons: int) -> int:
    """The least Q with the same count, as `_at_whole` finds it for arrays."""
    largest = max((g for g, _ in groups), default=0)
    return int(min(electrons, capacity_of(groups) - max(electrons, largest)))


def narrowed(groups: Groups, electrons: int) -> tuple[Groups, int]:
    """A supershell and Q with the same count, in which no subshell has more room than Q fills."""
    nearer = _nearer(groups, electrons)
    return tuple((min(g, max(nearer, 0)), times) for g, times in groups), nearer


def precise_contour(groups: Groups, electrons: Fraction, bits: int) -> Any:
    """The count, right to `bits`."""
    groups = tuple(group for group in groups if group[0])
    below, size = math.floor(electrons), count_bits(groups, capacity_of(groups) // 2)
    if not 0 <= electrons <= capacity_of(groups):
        return mpmath.mp.zero
    # The count is the exponential of a large number, and the tilt a difference of others.
    with working_precision(bits + 30 + int(size).bit_length() + capacity_of(groups).bit_length()):
        value = _precisely(groups, below, bits + 4)
        if part := real(electrons - below):
            value *= (_precisely(groups, below + 1, bits + 4) / value) ** part
        return mpmath.mp.make_mpf(value._mpf_)


def _precisely(groups: Groups, electrons: int, bits: int) -> Any:
    electrons = _nearer(groups, electrons)
    if electrons == 0:
        return context.one
    tilt = saddle_tilt(groups, Fraction(electrons))
    variances = [tilted_cumulants(((g, 1),), tilt, 2)[2] for g, _ in groups]
    g, times = zip(*groups, strict=True)
    tilt = max(tilt, context.mpf(SMALLEST_TILT))
    circle = Circle(
        _column(g), _column(times), _column([electrons])[0], _column([tilt])[0], _column(variances)
    )
    nodes = nodes_for(circle, bits, PRECISE)
    work = int(nodes.kept[0]) * len(groups) * _PRECISE_COST
    if work > _MANY_NODES * _PRECISE_COST / 10 and _is_quicker_exactly(groups, electrons, work):
        return context.mpf(_exactly(groups, electrons))
    limits.CONTOUR_NODES.enforce(work)
    leading = PRECISE.log_generating(circle.g, circle.times, circle.tilt)[0] + tilt * electrons
    return context.exp(leading) * probabilities(circle, nodes, PRECISE)[0]


def _column(values: Any) -> Any:
    return np.array([[context.mpf(each)] for each in values], dtype=object)
