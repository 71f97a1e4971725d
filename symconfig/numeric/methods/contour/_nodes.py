"""How many nodes the rule needs, and which of them matter, from the bounds in the manual.

In each array a column is one supershell with its electrons, and a row is one degeneracy.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from symconfig.numeric.methods.contour._integrand import Arithmetic

_NEWTON_STEPS = 3


class Circle(NamedTuple):
    """Of radius e^−tilt, through the saddle point for `electrons`, at most half the capacity."""

    g: Any
    times: Any
    electrons: Any
    tilt: Any
    variances: Any
    """That of one subshell of each degeneracy, under the tilt."""

    def of(self, columns: Any) -> "Circle":
        return Circle(self.g, *(each[..., columns] for each in self[1:]))


class Nodes(NamedTuple):
    total: Any
    """An odd number, so that they pair off but for the one on the real axis."""
    kept: Any
    """On each side of that one."""


def nodes_for(circle: Circle, bits: int, math_of: Arithmetic) -> Nodes:
    """Each of the two tails, and all the dropped nodes, add less than a third of 2^−bits."""
    variance = (circle.times * circle.variances).sum(0)
    floor = 1 + math_of.log1p(12 * variance) / 2  # Less the logarithm of the least p(Q).
    exponent = bits * math.log(2) + math.log(3) + floor
    total = 2 * math_of.floor(_period(circle, variance, exponent, math_of) / 2 + 0.5) + 1
    angle = 2 * math_of.asin(math_of.sqrt(_reach(circle, variance, exponent, math_of)))
    kept = math_of.floor(angle * total / (2 * math_of.constants.pi))
    return Nodes(total, np.minimum(kept, (total - 1) / 2))


def _period(circle: Circle, variance: Any, exponent: Any, math_of: Arithmetic) -> Any:
    """A distance from Q beyond which each tail is below e^−exponent, by Chernoff's bound."""
    g, times, electrons, tilt, _ = circle
    normal = math_of.sqrt(2 * exponent / variance)  # The best shift for a normal law.
    # Below Q the variance only shrinks, so there the normal law is itself a bound.
    below = np.minimum(normal * variance, electrons + 1)
    above, here = (g * times).sum(0) - electrons + 1, math_of.log_generating(g, times, tilt)
    # Any shift gives a bound. The smaller ones suit the tails of few electrons or few subshells.
    for shift in normal, normal / 4, np.clip(0.8 * tilt, normal / 16, normal):
        growth = math_of.log_generating(g, times, tilt - shift) - here
        above = np.minimum(above, (growth + exponent) / shift - electrons)
    return np.maximum(below, above)


def _reach(circle: Circle, variance: Any, exponent: Any, math_of: Arithmetic) -> Any:
    """A value of sin²(θ/2) beyond which the integrand is below e^−exponent of its peak.

    The logarithm of the envelope is convex in that of sin²(θ/2). So after one step of Newton's
    method, each further one stays on the safe side.
    """
    reach = np.minimum(exponent / (2 * variance), 1)
    for _ in range(_NEWTON_STEPS):
        each = 4 * circle.variances * reach
        missing = 2 * exponent - (circle.times * math_of.log1p(each)).sum(0)
        step = missing / (circle.times * each / (1 + each)).sum(0)
        reach = math_of.exp(np.minimum(math_of.log(reach) + step, 0))
    return reach
