"""What we typeset is read back by SymPy's LaTeX parser, so that no sign or bracket can slip."""

import re

import pytest
import sympy
from sympy.parsing.latex import parse_latex

import symconfig as sc
from symconfig.symbols import N, g, h, x


def read_back(latex):
    latex = re.sub(r"\\(begin|end)\{aligned\}|\\\\|&|\\quad \{\}|\\Big[lr]", "", latex)
    return parse_latex(latex.replace(r"\,", r" \cdot "))


@pytest.mark.parametrize("width", [12, 34])
@pytest.mark.parametrize(
    "formula",
    [
        sc.moment(8, {g: N}, form="factored"),
        sc.moment(5, {g: N}),
        sc.central_moment(6, {g: N}, form="h"),
        sc.gram_charlier_coefficient(4, {g: N}, form="h"),
        sc.gram_charlier_coefficient(12, {g: N}, form="h"),
        sc.gram_charlier_coefficient(6, {g: N}),
        sc.generating_function("2s 2p"),
        3 * 2**N - (g - x) ** -1 + 1 / sympy.sqrt(N) - sympy.Rational(1, 2),
        sympy.Mul(-1, g + 1, evaluate=False) + N,
        -1.5 * g * (h - 1) ** 2,
    ],
    ids=lambda formula: str(formula)[:20],
)
def test_latex_means_the_expression(formula, width):
    point = {g: 3, N: 5, h: 7, x: 2}
    value = read_back(sc.latex(formula, width=width)).subs(point)
    assert float(value) == pytest.approx(float(formula.subs(point)), rel=1e-13)


def test_text_is_not_evaluated():
    with pytest.raises(sc.InvalidTypeError):
        sc.latex("1 + 1")
