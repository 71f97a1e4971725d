"""The functions that have a fast route. Any other is left to SymPy."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import sympy
from flint import fmpq

from symconfig import limits
from symconfig._arguments import whole_number


class Function(NamedTuple):
    symbolic: Any
    in_doubles: Callable[[Any], Any]
    slope: Callable[[Any, Any], Any] | None
    """A bound on |f'| near x, from x and |f(x)|; None where `Doubles` has a rule of its own."""
    ball_method: str


def _elementwise(
    function: Callable[[float], float], low: float, high: float
) -> Callable[[Any], Any]:
    """NumPy lacks these. They are NaN outside the range, and for complex numbers."""

    def apply(points: Any) -> Any:
        inside = np.where(
            (points.real > low) & (points.real < high) & (points.imag == 0), points.real, np.nan
        )
        values = np.fromiter(map(function, inside.ravel().tolist()), np.float64, inside.size)
        return values.reshape(inside.shape)

    return apply


def _real_only(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda points: points * np.nan if np.iscomplexobj(points) else function(points)


def bernoulli_number(k: int) -> Any:
    """B_k, with SymPy's B_1 = +1/2."""
    if whole_number(k, "the index of a Bernoulli number", minimum=0) % 2:
        return fmpq(int(k == 1), 2)
    limits.COUNT_DIGITS.enforce(min(k, 10**18) * math.log10(k // 17 + 1), "use a lower order")
    return fmpq.bernoulli(k)


def _gaussian(x: Any, _: Any) -> Any:
    return 1.2 * np.exp(-abs(x * x))


FUNCTIONS = {
    each.symbolic: each
    for each in [
        Function(sympy.exp, np.exp, None, "exp"),
        Function(sympy.log, np.log, None, "log"),
        Function(sympy.Abs, np.abs, lambda x, y: 1, "__abs__"),
        Function(sympy.floor, _real_only(np.floor), None, "floor"),
        Function(sympy.ceiling, _real_only(np.ceil), None, "ceil"),
        Function(sympy.sin, np.sin, lambda x, y: 1 + y, "sin"),
        Function(sympy.cos, np.cos, lambda x, y: 1 + y, "cos"),
        Function(sympy.tan, np.tan, lambda x, y: 1 + y * y, "tan"),
        Function(sympy.sinh, np.sinh, lambda x, y: 1 + y, "sinh"),
        Function(sympy.cosh, np.cosh, lambda x, y: 1 + y, "cosh"),
        Function(sympy.tanh, np.tanh, lambda x, y: 1 + y * y, "tanh"),
        Function(sympy.atan, _real_only(np.arctan), lambda x, y: 1 / (1 + x * x), "atan"),
        Function(sympy.erf, _elementwise(math.erf, -np.inf, np.inf), _gaussian, "erf"),
        Function(sympy.erfc, _elementwise(math.erfc, -np.inf, 26), _gaussian, "erfc"),
        Function(
            sympy.gamma,
            _elementwise(math.gamma, 1e-300, 171),
            lambda x, y: y * (abs(np.log(x)) + 1 / abs(x)),
            "gamma",
        ),
    ]
}
