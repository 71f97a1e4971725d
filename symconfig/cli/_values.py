"""A formula's values at numbers that were typed."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from typing import Any

import click
import mpmath
import sympy

from symconfig import limits
from symconfig._digits import brief
from symconfig.cli._numbers import numbers_in
from symconfig.numeric import lambdify
from symconfig.render import Table, numeral
from symconfig.symbols import C, K

Axes = dict[str, Sequence[Any]]


def to_digits(value: Any, digits: int) -> Any:
    return numeral(mpmath.nstr(value, digits, strip_zeros=False))


def values_table(formula: sympy.Expr, axes: Axes, exact: bool, digits: int | None) -> Table:
    """`formula` at each combination of the values of `axes`."""
    symbols = {str(symbol): symbol for symbol in formula.free_symbols}
    if formula.has(C, K):
        raise click.UsageError("this formula has a value only for a given --shell")
    if missing := sorted(set(symbols) - set(axes)):
        raise click.UsageError(f"the formula also needs --at {missing[0]}=VALUE")
    if unused := [name for name in axes if name not in symbols and symbols]:
        names = ", ".join(sorted(symbols))
        raise click.UsageError(f"the formula has no {unused[0]}; its symbols are {names}")
    limits.TABLE_ROWS.enforce(math.prod(map(len, axes.values())))
    arguments = [symbols.get(name, sympy.Dummy()) for name in axes]
    points = list(product(*axes.values()))
    found = lambdify(arguments, formula, exact=exact, digits=digits)(*zip(*points, strict=True))
    values = found.tolist() if axes else [found]
    values = values if digits is None else [to_digits(value, digits) for value in values]
    rows = ([*map(_cell, point), _cell(value)] for point, value in zip(points, values, strict=True))
    return Table([*axes, "value" + "_" * ("value" in axes)], rows, float_format=".12g")


def _cell(value: Any) -> Any:
    return sympy.Rational(*value.as_integer_ratio()) if isinstance(value, Fraction) else value


def axes_of(settings: Sequence[str]) -> Axes:
    """The values that texts such as "Q=0..4" give."""
    axes: Axes = {}
    for setting in settings:
        name, _, values = (part.strip() for part in setting.partition("="))
        if not (name and values):
            raise click.UsageError(f"--at takes NAME=VALUES, such as g=2, not {brief(setting)}")
        if name in axes:
            raise click.UsageError(f"--at gives {name} twice; list its values, as in {name}=2,6")
        axes[name] = numbers_in([values], is_whole=False).values
    return axes
