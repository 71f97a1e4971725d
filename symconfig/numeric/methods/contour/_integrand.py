"""The generating function on a circle, for arrays of doubles or of mpmath's numbers."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from symconfig.numeric._precision import context
from symconfig.symbolic import one_subshell_on_a_circle

_NAMES = ("exp", "expm1", "log", "log1p", "sqrt", "cos", "asin", "floor")


class Arithmetic:
    """Elementwise functions by their names in mpmath."""

    def __init__(self, functions: dict[str, Callable[..., Any]], constants: Any) -> None:
        self._functions, self.constants = functions, constants

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._functions[name]

    @cached_property
    def excess(self) -> Callable[[Any, Any], Any]:
        """One subshell's generating function less 1, from g and the logarithm of x."""
        g, w = sympy.symbols("g w")
        function: Callable[[Any, Any], Any] = sympy.lambdify(
            [g, w], one_subshell_on_a_circle(g, w), modules=[self._functions]
        )
        return function

    def log_generating(self, g: Any, times: Any, tilt: Any) -> Any:
        """log G(e^−tilt). Outside the unit circle, electrons and holes change places."""
        size = np.maximum(abs(tilt), SMALLEST_TILT)
        each = self.log1p(self.excess(g, -size)) + g * np.maximum(-tilt, 0)
        return (times * each).sum(0)


SMALLEST_TILT = 1e-150
"""Any circle will do, so this one stands in for that through the 0/0 at x = 1."""


def _polar_in_doubles(change: Any) -> tuple[Any, Any]:
    """The two parts of log(1 + change). NumPy's own loses the digits of a small change."""
    x, y = change.real, change.imag
    growth = x * (2 + x) + y * y
    is_far = growth < -0.5
    size = np.log1p(growth, out=np.empty_like(growth), where=~is_far)
    np.log(np.maximum((1 + x) ** 2 + y * y, 1e-300), out=size, where=is_far)
    return size / 2, np.arctan2(y, 1 + x)


def _expm1_in_doubles(w: Any) -> Any:
    """From two real functions, where NumPy's takes five."""
    if not np.iscomplexobj(w):
        return np.expm1(w)
    growth, tangent = np.expm1(w.real), np.tan(w.imag / 2)
    result = np.empty_like(w)
    result.imag = sine = (growth + 1) * (2 * tangent / (1 + tangent * tangent))
    result.real = growth - sine * tangent
    return result


def _polar_precisely(change: Any) -> tuple[Any, Any]:
    logarithm = context.log1p(change) if change != -1 else context.mpf(-2 * context.prec)
    return logarithm.real, logarithm.imag


DOUBLES = Arithmetic(
    {name: getattr(np, name.replace("asin", "arcsin")) for name in _NAMES}
    | {"polar": _polar_in_doubles, "expm1": _expm1_in_doubles},
    np,
)
PRECISE = Arithmetic(
    {name: np.frompyfunc(getattr(context, name), 1, 1) for name in _NAMES}
    | {"polar": np.frompyfunc(_polar_precisely, 1, 2)},
    context,
)
