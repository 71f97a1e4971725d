"""Formulas as functions of numbers."""

import inspect
from collections.abc import Callable, Iterable, Set
from functools import partial
from typing import Any

import sympy

from symconfig._arguments import flag
from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.numeric._precision import bits_for
from symconfig.numeric.evaluation import Evaluator


def lambdify(
    arguments: Any, expression: Any, *, exact: bool = False, digits: int | None = None
) -> Callable[..., Any]:
    """`expression` as a function of `arguments`, which are a symbol or a list of them.

    The function takes numbers of any type, or arrays that broadcast together, by place or by
    name. It returns floats that are right to 1e-12, relative, or for a series to 1e-12 of its
    peak: where terms cancel it raises its precision. `exact` gives ints and Fractions, and
    `digits` mpmath numbers of any size. A list of expressions gives a list of results.

    >>> from symconfig import count_formula, gram_charlier_coefficient
    >>> from symconfig.symbols import N, Q, g
    >>> lambdify([g, N, Q], count_formula({g: N}))(2, 3, [0, 1, 2, 3])
    array([1., 3., 6., 7.])
    >>> lambdify([g, N], gram_charlier_coefficient(4, {g: N}), exact=True)(g=2, N=5)
    Fraction(-1, 80)
    """
    symbols = _checked_arguments(arguments)
    if flag(exact, "exact") and digits is not None:
        raise InvalidValueError("give either exact or digits")
    bits = None if digits is None else bits_for(digits)

    def compiled(part: Any) -> Callable[..., Any]:
        if isinstance(part, list | tuple | sympy.Tuple):
            functions, kind = list(map(compiled, part)), list if isinstance(part, list) else tuple
            return lambda *values: kind(each(*values) for each in functions)
        evaluator = Evaluator(symbols, _checked_expression(part))
        method = (
            partial(evaluator.to_bits, bits)
            if bits
            else evaluator.exactly
            if exact
            else evaluator.doubles
        )
        return lambda *values: result if (result := method(*values)).ndim else result.item()

    evaluate, names = compiled(expression), list(map(str, symbols))

    def function(*values: Any, **named: Any) -> Any:
        rest = names[len(values) :]
        if len(values) > len(names) or sorted(named) != sorted(rest):
            given = ", ".join(
                [*(brief(each) for each in values), *(f"{name}=..." for name in named)]
            )
            raise InvalidTypeError(f"this function takes ({', '.join(names)}), and got ({given})")
        return evaluate(*values, *map(named.get, rest))

    function.__name__ = function.__qualname__ = "lambdified"
    function.__doc__ = (
        f"A formula as a function of ({', '.join(names)}), from `symconfig.lambdify`."
    )
    _sign(function, names)
    return function


def _sign(function: Any, names: list[str]) -> None:
    """Name the parameters, for `help` and for fitting routines, if Python allows those names."""
    try:
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        function.__signature__ = inspect.Signature([inspect.Parameter(n, kind) for n in names])
    except ValueError:
        return


def _checked_arguments(arguments: Any) -> list[sympy.Expr]:
    if isinstance(arguments, Set) and len(arguments) > 1:
        raise InvalidTypeError("a set of arguments has no order; give a list")
    is_list = isinstance(arguments, Iterable) and not isinstance(arguments, str)
    symbols = list(arguments) if is_list else [arguments]
    for each in symbols:
        if not isinstance(each, sympy.Symbol | sympy.Function | sympy.Indexed):
            raise InvalidTypeError(f"an argument is a SymPy symbol, not {brief(each)}")
        if symbols.count(each) > 1:
            raise InvalidValueError(f"the argument {each} is given twice")
    return symbols


def _checked_expression(expression: Any) -> sympy.Expr:
    """Text is refused, as SymPy would run it."""
    try:
        checked = sympy.sympify(expression, strict=True)
    except sympy.SympifyError:
        checked = None
    if isinstance(checked, sympy.Poly):
        return checked.as_expr()
    if not isinstance(checked, sympy.Expr) or checked.is_Matrix:
        raise InvalidTypeError(
            f"lambdify takes a SymPy expression or a list of them, not {brief(expression)}"
        )
    if checked.has(sympy.Order):
        raise InvalidValueError("a series with its O() term has no value; call removeO first")
    return checked
