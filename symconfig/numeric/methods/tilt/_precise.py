"""The tilt and its cumulants in arbitrary precision."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy

from symconfig.numeric._precision import context, real
from symconfig.numeric.evaluation import plain_function
from symconfig.shells import Groups, capacity_of
from symconfig.symbolic import bose_cumulants, cumulant, occupation


@lru_cache(maxsize=16)
def _bose_cumulants(order: int) -> Callable[..., Any]:
    polynomials = [each.as_expr() for each in bose_cumulants(order)]
    return plain_function([occupation], [sympy.log(1 + occupation), *polynomials], precise=True)


def tilted_cumulants(groups: Groups, tilt: Any, order: int) -> list[Any]:
    if tilt == 0:
        exact = [cumulant(k, dict(groups)) for k in range(1, order + 1)]
        log_total = context.fsum(times * context.log(g + 1) for g, times in groups)
        return [log_total, *(context.mpf(int(each.p)) / int(each.q) for each in exact)]
    bose = _bose_cumulants(order)
    # The poles of b_k cancel, and take this many bits with them.
    with context.extraprec(order * max(4 - context.mag(tilt), 0) + 2 * int(tilt)):
        common = bose(1 / context.expm1(tilt))
        own = [(g + 1, times, bose(1 / context.expm1((g + 1) * tilt))) for g, times in groups]
        return [
            context.fsum(times * (common[k] - h**k * b[k]) for h, times, b in own)
            for k in range(order + 1)
        ]


def saddle_tilt(groups: Groups, electrons: Fraction) -> Any:
    """Newton's method from below, where the convex K' makes it rise steadily to the root."""
    tilt, goal = context.zero, real(electrons)
    if 2 * electrons == capacity_of(groups):
        return tilt
    while True:
        _, mean, variance = tilted_cumulants(groups, tilt, 2)
        if mean - goal <= context.ldexp(goal, 8 - context.prec):
            return tilt
        step = (mean - goal) / variance
        if step <= context.ldexp(tilt, 4 - context.prec):
            return tilt
        tilt += step
