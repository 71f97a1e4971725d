"""What a table's cell can hold, and how each kind is written."""

import math
import numbers
from collections.abc import Iterable
from typing import Any, NamedTuple

from symconfig._arguments import is_expression
from symconfig._digits import decimal

_SAFE_JSON_INTEGER = 2**53 - 1


class Math(NamedTuple):
    """Mathematics of our own making, in both its spellings."""

    text: str
    latex: str


ELECTRONS = Math("Q", "Q")


def numeral(text: str) -> Math:
    """A number from its decimal text."""
    mantissa, _, exponent = text.partition("e")
    power = rf" \times 10^{{{int(exponent)}}}" if exponent else ""
    return Math(text, mantissa.replace("inf", r"\infty") + power)


def plain(cell: Any) -> Any:
    """`cell` as a Python number, if it is one of NumPy's or another library's."""
    if isinstance(cell, bool) or is_expression(cell):
        return cell
    if isinstance(cell, numbers.Integral):
        return int(cell)
    if hasattr(cell, "_mpf_"):
        return cell
    is_float = isinstance(cell, numbers.Real) and not isinstance(cell, numbers.Rational)
    return float(cell) if is_float else cell


def is_numeric_column(cells: Iterable[Any]) -> bool:
    """Whether a column holds only numbers and blanks, and so is set flush right."""
    return all(
        cell is None
        or type(cell) in (int, float)
        or (isinstance(cell, Math) and cell.text[-1:].isdigit())
        for cell in cells
    )


def inline_style(latex: str) -> str:
    """What keeps a cell's fractions full size."""
    return r"\displaystyle " if r"\frac" in latex else ""


def text_of(cell: Any, float_format: str = "") -> str:
    if isinstance(cell, Math):
        return cell.text
    if is_expression(cell):
        from symconfig.render._expressions import expression_text

        return expression_text(cell)
    if type(cell) is int:
        return decimal(cell)
    if type(cell) is float:
        return format(cell, float_format)
    return "" if cell is None else str(cell)


def latex_of(cell: Any, float_format: str) -> str | None:
    """The cell as mathematics, or None if it is text."""
    if isinstance(cell, Math):
        return cell.latex
    if is_expression(cell):
        from symconfig.render._expressions import expression_latex

        return expression_latex(cell)
    return numeral(text_of(cell, float_format)).latex if type(cell) in (int, float) else None


def json_of(cell: Any) -> Any:
    """Integers past 2^53 become strings, as many JSON readers would silently round them."""
    if type(cell) is int:
        return cell if abs(cell) <= _SAFE_JSON_INTEGER else decimal(cell)
    if cell is None or type(cell) is bool or (type(cell) is float and math.isfinite(cell)):
        return cell
    return text_of(cell)
