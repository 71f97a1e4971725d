"""The tilt and its cumulants in doubles, for many supershells or electron counts at once."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import sympy

from symconfig.numeric._electrons import Doubles
from symconfig.numeric.evaluation import plain_function
from symconfig.symbolic import bose_cumulants, regular_part, singular_part, u

_MOST_ITERATIONS = 200


class _Parts(NamedTuple):
    """One b_k of `symbolic._tilted`: whole in n, and its singular and regular parts in u."""

    whole: Callable[[Doubles], Doubles]
    singular: Callable[[Doubles], Doubles]
    regular: Callable[[Doubles], Doubles]


def _polynomial(polynomial: sympy.Poly) -> Callable[[Doubles], Doubles]:
    """Horner's rule in place, as the search for the saddle point spends its time here."""
    leading, *rest = map(float, polynomial.all_coeffs())

    def evaluate(points: Doubles) -> Doubles:
        values = np.full_like(points, leading)
        for coefficient in rest:
            values *= points
            if coefficient:
                values += coefficient
        return values

    return evaluate


@lru_cache(maxsize=32)
def _parts(k: int, terms: int) -> _Parts:
    singular = plain_function([u], [singular_part(k)], precise=False)
    return _Parts(
        _polynomial(bose_cumulants(k)[-1]) if k else np.log1p,
        lambda points: singular(points)[0],
        _polynomial(regular_part(k, terms)),
    )


def totals(times: Doubles, cumulants: list[Doubles]) -> list[Doubles]:
    return [np.einsum("jm,jm->m", times, each) for each in cumulants]


def subshell_cumulants(h: Doubles, tilt: Doubles, orders: range) -> list[Doubles]:
    """Each κ_k of one subshell, with a row for each of the column vector `h`."""
    # The series serves where u < radius. A higher pole cancels more, so it needs a wider one.
    radius, terms = (0.25, 6) if orders[-1] <= 2 else (2.0, 18 + orders[-1])
    arguments = np.vstack([[1.0], h]) * tilt
    is_small = np.flatnonzero(arguments < radius)
    small, large = arguments.take(is_small), np.maximum(arguments, radius)
    occupations = 1 / np.expm1(np.minimum(large, 700))
    # Far from the centre the poles would swamp the result, so there they stay in and cancel.
    is_central = tilt < radius
    cumulants = []
    for k in orders:
        whole, singular, regular = _parts(k, terms)
        values = whole(occupations) - is_central * singular(large)
        values.put(is_small, regular(small))
        each = values[0] - h**k * values[1:]
        if k == 0:
            each += is_central * np.log(h)  # The logarithmic poles leave this behind.
        cumulants.append(each)
    return cumulants


def saddle_tilts(h: Doubles, times: Doubles, electrons: Doubles) -> Doubles:
    """The s ≥ 0 with K'(−s) = Q, for 0 < Q ≤ capacity / 2, by Newton's method in a bracket."""
    mean, variance = ((h - 1) * times).sum(0) / 2, ((h * h - 1) * times).sum(0) / 12
    # K' is convex, so its tangent at 0 falls short; subshells that never fill overshoot.
    low, high = (mean - electrons) / variance, np.log1p(times.sum(0) / electrons)
    tilt: Doubles = low + (high - low) * (1 - electrons / mean) ** 3
    active = np.arange(len(tilt))
    for _ in range(_MOST_ITERATIONS):
        now, goal = tilt[active], electrons[active]
        mean, variance = totals(times[:, active], subshell_cumulants(h, now, range(1, 3)))
        step = np.log(mean / goal) * mean / variance
        floor = low[active] = np.where(step > 0, now, low[active])
        ceiling = high[active] = np.where(step < 0, now, high[active])
        # Convergence is quadratic, so the step after this small a one is below rounding.
        is_done = np.abs(step) <= 1e-7 * np.minimum(now + np.sqrt(1 / variance), 1)
        is_inside = (floor <= now + step) & (now + step <= ceiling)
        middle = np.where(is_done, now, np.sqrt(floor * ceiling))
        tilt[active] = np.where(is_inside, now + step, middle)
        active = active[~is_done & (ceiling - floor > 1e-15 * ceiling)]
        if not active.size:
            return tilt
    raise AssertionError("the bracket of the saddle point did not close")
