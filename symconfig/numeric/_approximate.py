"""Approximate counts for one supershell or superconfiguration."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import mpmath
import numpy as np

from symconfig.errors import InvalidValueError
from symconfig.numeric import _precision
from symconfig.numeric._electrons import electron_array
from symconfig.numeric._estimates import (
    Estimates,
    double_estimates,
    log_estimates,
    precise_estimates,
)
from symconfig.numeric._methods import SADDLE_POINT, checked_method, out_of_range, warn_of_failures
from symconfig.numeric._saddle_check import error_of, is_off
from symconfig.numeric._saddle_precise import precise_count
from symconfig.shells import (
    ConfigurationSet,
    Specification,
    Superconfiguration,
    Supershell,
    numeric_shell,
    parse,
    subject_of,
)


def approximate(
    shell: Specification,
    electrons: Any = None,
    *,
    method: str = "saddle-point",
    order: int | None = None,
    digits: int | None = None,
    relativistic: bool = False,
) -> Any:
    """An estimate of the count: a float, or an array of the shape of `electrons`.

    "contour" evaluates the integral (9), and is within 1e-10 of the count, relative, at every
    whole Q. Between two of them its logarithm is a straight line. It has no order.

    "saddle-point" finishes eqs. (10) and (11): with K'(t) = Q it is
    G exp(K(t) − tQ) / √(2π K''(t)), times the Edgeworth series of the tilted distribution at
    its mean. It is positive, exact at Q = 0 and at capacity, and 0 outside. Where it may be
    more than 5% off, it gives an `AccuracyWarning`.

    "gram-charlier" (84) and "edgeworth" (92a) evaluate `expansion`. They fail in the wings; a
    negative value is returned as it is, with an `AccuracyWarning`.

    `order` is the highest cumulant used, 6 by default. With `digits` the values are mpmath
    numbers of any size, which `mpmath.nstr` shows. They have so many digits of the count for the
    contour, and of the formula for the others. `relativistic` splits each nl into its j subshells.
    A superconfiguration with no condition gives the product of the estimates of its factors.

    >>> round(approximate("1s2s2p3s3p3d", 14), 1)  # The exact count is 1217.
    1224.6
    >>> round(approximate("1s2s2p3s3p3d", 14, method="contour"), 8)
    1217.0
    >>> round(approximate("1s2s2p3s3p3d", 14, method="edgeworth", order=10), 2)
    1221.79
    """
    if digits is None:
        return _estimate(shell, electrons, method, order, relativistic, double_estimates, _product)
    bits = _precision.bits_for(digits)
    estimates, product = partial(precise_estimates, bits=bits), partial(_precise_product, bits)
    return _estimate(shell, electrons, method, order, relativistic, estimates, product)


def log_approximate(
    shell: Specification,
    electrons: Any = None,
    *,
    method: str = "saddle-point",
    order: int | None = None,
    relativistic: bool = False,
) -> Any:
    """The natural logarithm of `approximate`, for counts of any size; −inf where that is 0.

    For the saddle point it is log G + K(t) − tQ − log(2π K''(t))/2 + ..., from eq. (11). For the
    contour it is within 1e-10 of that of the count, or a few units in its last place.

    >>> round(log_approximate({10: 10**9}, 5 * 10**9))
    2397895260
    """
    return _estimate(shell, electrons, method, order, relativistic, log_estimates, math.fsum)


def _estimate(
    shell: Specification,
    electrons: Any,
    method: str,
    order: int | None,
    relativistic: bool,
    estimates: Callable[..., Estimates],
    combine: Callable[[list[Any]], Any],
) -> Any:
    method, order = checked_method(method, order)
    subject = parse(shell) if isinstance(shell, str) else shell
    if electrons is not None and not isinstance(subject, Superconfiguration | ConfigurationSet):
        supershell, array = numeric_shell(subject, relativistic), electron_array(electrons)
        values, *failures = estimates(supershell, array.ravel(), method, order, checks=True)
        warn_of_failures(method, order, *failures)
        return values.reshape(array.shape) if array.ndim else values.item()
    factors = _factors(subject if electrons is None else shell, electrons, relativistic)
    found = [estimates(each, electron_array([q]), method, order) for each, q in factors]
    is_missed = method == SADDLE_POINT and is_off(sum(_saddle_error(*f, order) for f in factors))
    warn_of_failures(method, order, int(any(each.failures for each in found)), int(is_missed))
    return combine([each.values.item() for each in found])


def _factors(
    shell: Specification, electrons: Any, relativistic: bool
) -> list[tuple[Supershell, int]]:
    factors = subject_of(shell, electrons)
    if isinstance(factors, ConfigurationSet) or any(each.conditions for each in factors):
        raise InvalidValueError("an estimate takes no condition and no set; use count")
    return [(numeric_shell(each.supershell, relativistic), each.electrons) for each in factors]


def _saddle_error(shell: Supershell, electrons: int, order: int) -> float:
    """The errors of the factors add up, so each is measured, however small."""
    estimate, _ = precise_count(shell.groups, Fraction(electrons), order, 20)
    return error_of(shell.groups, Fraction(electrons), order, estimate)


def _product(values: list[float]) -> float:
    if np.isinf(product := math.prod(values)):
        raise out_of_range()
    return product


def _precise_product(bits: int, values: list[Any]) -> Any:
    with _precision.working_precision(bits + 40):
        return mpmath.mp.make_mpf(_precision.context.fprod(values)._mpf_)
