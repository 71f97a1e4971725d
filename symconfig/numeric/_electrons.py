"""Electron counts as callers give them: a scalar or an array, whole or not."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from mpmath.libmp import to_rational
from numpy.typing import NDArray

from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError

Doubles = NDArray[np.float64]

LAST_EXACT_DOUBLE = 2**52


def electron_array(electrons: Any) -> NDArray[Any]:
    """Doubles if they hold every value exactly, and else Fractions."""
    try:
        array = np.asarray(electrons)
    except ValueError:
        raise InvalidValueError("the electron counts do not form a regular array") from None
    if array.dtype.kind in "iuf" and array.dtype.itemsize <= 8:
        doubles = array.astype(np.float64)
        if np.all(np.abs(doubles) <= LAST_EXACT_DOUBLE):
            return doubles
    # Start again from the objects: NumPy rounds a list that mixes large ints with floats.
    given = np.asarray(electrons, dtype=object)
    return np.array([_exact(value) for value in given.flat], dtype=object).reshape(given.shape)


def _exact(value: Any) -> Fraction:
    is_real = isinstance(value, numbers.Real | Decimal) or hasattr(value, "_mpf_")
    if isinstance(value, bool) or not is_real:
        raise InvalidTypeError(f"the number of electrons must be a real number, got {brief(value)}")
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not math.isfinite(value):
        raise InvalidValueError(f"the number of electrons must be finite, got {brief(value)}")
    if hasattr(value, "_mpf_"):
        return Fraction(*map(int, to_rational(value._mpf_)))
    return Fraction(*value.as_integer_ratio())
