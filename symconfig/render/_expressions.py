"""SymPy expressions as text, and as LaTeX that fits the page."""

import numbers
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from symconfig._arguments import flag, whole_number
from symconfig._digits import brief, decimal
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.render._latex_printer import Printer
from symconfig.render._line_breaks import aligned
from symconfig.render._numbers import every_digit
from symconfig.render._widths import page_width, width

_BESIDE_CASES = 2.5  # The brace, and the gap before the conditions.


def latex(expression: sympy.Expr, *, width: int | None = None, two_column: bool = False) -> str:
    r"""LaTeX for any expression, in the paper's style, broken to fit `width` ems.

    The default is the 34 ems of the article class, or with `two_column` a journal's column of
    246 pt. A broken formula needs amsmath. Unlike `sympy.latex`, this prints numbers of any length.

    >>> from symconfig import central_moment
    >>> print(latex(central_moment(4)))
    \frac{1}{48} C_{2}^{2} - \frac{1}{120} C_{4}
    """
    if not isinstance(expression, sympy.Basic | sympy.MatrixBase | numbers.Complex):
        raise InvalidTypeError(f"latex takes a SymPy expression, not {brief(expression)}")
    if flag(two_column, "two_column") and width is not None:
        raise InvalidValueError("give either width or two_column")
    room = page_width(two_column) if width is None else whole_number(width, "the width", minimum=1)
    if isinstance(expression, sympy.Piecewise):
        return _cases(expression, room, two_column)
    return aligned(
        expression_latex(sympy.sympify(expression, strict=True)), room, breaks_numbers=two_column
    )


def _cases(cases: sympy.Piecewise, room: float, breaks_numbers: bool) -> str:
    """Each piece is broken on its own, and its condition stands beside its last line."""
    conditions = [
        r"\text{otherwise}"
        if condition is sympy.true
        else rf"\text{{for }} {expression_latex(condition)}"
        for _, condition in cases.args
    ]
    room -= max(map(width, conditions)) + _BESIDE_CASES
    pieces = (
        aligned(expression_latex(piece), room, "[b]", breaks_numbers=breaks_numbers)
        for piece, _ in cases.args
    )
    rows = r" \\[0.5ex] ".join(map("{} & {}".format, pieces, conditions))
    return rf"\begin{{cases}} {rows} \end{{cases}}"


def expression_text(expression: sympy.Expr) -> str:
    return str(_TextPrinter().doprint(expression))


def expression_latex(expression: sympy.Expr) -> str:
    return str(Printer().doprint(expression))


class _TextPrinter(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: sympy.Rational) -> str:
        return decimal(number.p) + ("" if number.q == 1 else f"/{decimal(number.q)}")

    _print_Integer = _print_Rational

    def _print_Float(self, number: Any) -> str:
        return every_digit(number)
