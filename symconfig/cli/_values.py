"""Numbers as they are typed, and a formula's values at them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import product
from typing import Any

import click
import mpmath
import sympy

from symconfig import limits
from symconfig._digits import brief
from symconfig.numeric import lambdify
from symconfig.render import Table, numeral
from symconfig.symbols import C, K

Number = int | Fraction


def exact_number(text: str) -> Number:
    """The number as typed: a float would round a long one, and 0.1 under --digits."""
    try:
        parts = text.split("/", 1)
        if all(math.isfinite(float(p)) and abs(Decimal(p).adjusted()) < 400 for p in parts):
            above, below = (Fraction(Decimal(part)) for part in [*parts, "1"][:2])
            number = above / below
            return int(number) if number.denominator == 1 else number
    except (ValueError, ArithmeticError):
        pass
    raise click.BadParameter(f"{brief(text)} is not a finite number")


def to_digits(value: Any, digits: int) -> Any:
    return numeral(mpmath.nstr(value, digits, strip_zeros=False))


def values_table(
    formula: sympy.Expr, settings: Sequence[str], exact: bool, digits: int | None
) -> Table:
    """`formula` at each combination of the values that texts such as "Q=0..4" give."""
    axes = _axes(settings)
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


def _axes(settings: Sequence[str]) -> dict[str, Sequence[Number]]:
    axes: dict[str, Sequence[Number]] = {}
    for setting in settings:
        name, _, values = (part.strip() for part in setting.partition("="))
        if not (name and values):
            raise click.UsageError(f"--at takes NAME=VALUES, such as g=2, not {brief(setting)}")
        if name in axes:
            raise click.UsageError(f"--at gives {name} twice; list its values, as in {name}=2,6")
        axes[name] = [number for part in values.split(",") for number in _numbers(part)]
    return axes


def _numbers(text: str) -> Sequence[Number]:
    if not (ends := re.fullmatch(r"\s*(-?\d{1,99})\.\.(-?\d{1,99})\s*", text)):
        if ".." in text:
            raise click.BadParameter(f"a range needs whole numbers, unlike {brief(text)}")
        return [exact_number(text)]
    first, last = map(int, ends.groups())
    if first > last:
        raise click.BadParameter(f"the range {text} is empty")
    limits.TABLE_ROWS.enforce(last - first + 1)
    return range(first, last + 1)
