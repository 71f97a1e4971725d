"""SymPy expressions as functions of doubles, or of numbers in the private mpmath context."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy
from sympy.printing.numpy import NumPyPrinter
from sympy.printing.pycode import MpmathPrinter

from symconfig.numeric._electrons import Doubles
from symconfig.numeric._precision import context

_NAMES = ("exp", "log", "sqrt", "pi")
_SETTINGS = {"fully_qualified_modules": False, "allow_unknown_functions": True}


class _ArrayPrinter(NumPyPrinter):  # type: ignore[misc]
    def _print_Pow(self, power: sympy.Pow, rational: bool = False) -> str:
        """Whole powers as products: NumPy's general power is some fifty times slower."""
        if power.base.is_Symbol and power.exp.is_Integer and power.exp > 2:
            return f"({'*'.join([self._print(power.base)] * int(power.exp))})"
        return str(super()._print_Pow(power, rational))


def lambdified(arguments: Sequence[Any], expression: Any, *, precise: bool) -> Callable[..., Any]:
    """The names are passed one by one: SymPy's own mpmath target ignores a private context."""
    names = {name: getattr(context if precise else np, name) for name in _NAMES}
    function: Callable[..., Any] = sympy.lambdify(
        arguments,
        expression,
        [names | {"mpf": context.mpf}],
        printer=(MpmathPrinter if precise else _ArrayPrinter)(_SETTINGS),
        use_imps=False,
        docstring_limit=0,
    )
    return function


def polynomial_in_doubles(polynomial: sympy.Poly) -> Callable[[Doubles], Doubles]:
    """Horner's rule in place. Lambdifying a long nested form is slow, and so is running it."""
    leading, *rest = map(float, polynomial.all_coeffs())

    def evaluate(points: Doubles) -> Doubles:
        values = np.full_like(points, leading)
        for coefficient in rest:
            values *= points
            if coefficient:
                values += coefficient
        return values

    return evaluate
