"""The trapezoid rule itself."""

from typing import Any

import numpy as np

from symconfig.numeric.methods.contour._integrand import Arithmetic
from symconfig.numeric.methods.contour._nodes import Circle, Nodes

_CHUNK = 12_000  # Numbers in one temporary array, so that the work stays in the cache.


def probabilities(circle: Circle, nodes: Nodes, math_of: Arithmetic) -> Any:
    """p(Q) under the tilt: the mean over the nodes of the integrand, relative to its peak."""
    g, times, electrons, tilt, _ = circle
    ends = np.cumsum(kept := nodes.kept.astype(np.int64))
    on_axis, spacing = math_of.excess(g, -tilt), 2 * math_of.constants.pi / nodes.total
    sums, size, count = 0 * tilt, max(_CHUNK // len(g), 1), int(kept.sum())
    for start in range(0, count, size):  # Over the nodes of all the columns, end to end.
        places = np.arange(start, min(start + size, count))
        column = np.searchsorted(ends, places, side="right")
        angle = (places - ends[column] + kept[column] + 1).astype(tilt.dtype) * spacing[column]
        peak, own = on_axis[:, column], times[:, column]
        change = (math_of.excess(g, 1j * angle - tilt[column]) - peak) * (1 / (1 + peak))
        size_of, phase = ((own * part).sum(0) for part in math_of.polar(change))
        values = math_of.exp(size_of) * math_of.cos(phase - electrons[column] * angle)
        firsts = np.flatnonzero(np.diff(column, prepend=-1))
        sums[column[firsts]] += np.add.reduceat(values, firsts)
    return (1 + 2 * sums) / nodes.total
