import re
from fractions import Fraction

import mpmath
import pytest
import sympy
from support import MAIN, needs, typeset

import symconfig as sc
from symconfig.symbols import N, g

COLUMN = r"\documentclass{article}\usepackage{amsmath,amssymb}\setlength{\textwidth}{246pt}"
NAMES = [1, 2, 65, 79, 80, 83, 88, 91]


@needs("pdflatex")
def test_every_kind_of_table_and_formula_fits_a_column(tmp_path):
    tables = [
        *map(sc.table, NAMES),
        sc.table(1, order=14),
        sc.table(1, "{g_1: N_1, g_2: N_2}", order=5),
        sc.table(1, "n<=7", order=20),
        sc.table(2, "n<=4"),
        sc.table(83, order=20),
        sc.table(88, "s[a]p[b]d[c]"),
        sc.table(91, "n<=7", order=30),
        sc.compare(MAIN),
        sc.verify(7, 28, 60, 90).errata,
        sc.Table(["Q", "count"], [(700, sc.count("n<=16", 700))]),
        sc.Table(["a heading of many words, to be wrapped", "x"], [["W" * 50, "é«þ漢 " * 9]]),
        sc.Table(["left", "right"], [], equations=True),
        sc.Table(["alone"], [[g]], equations=True),
    ]
    formulas = [
        sc.expansion({g: N}, method="edgeworth", order=8),
        sc.expansion("n=a..b", method="edgeworth", order=4),
        sc.count_formula("n<=7"),
        sc.count_polynomial(MAIN),
        sc.saddle_point({g: N}, order=4),
        sc.generating_function("n<=9"),
        sc.gram_charlier_coefficient(40, MAIN),
        sympy.Add(*sympy.symbols(r"N_{1} \sigma γ \hat{x}_1 x' a%b é")) ** 2,
    ]
    parts = [table.render("latex", two_column=True) for table in tables]
    parts += [rf"\[{sc.latex(formula, two_column=True)}\]" for formula in formulas]
    body = "\\clearpage\n".join(parts)
    (tmp_path / "a.tex").write_text(rf"{COLUMN}\begin{{document}}{body}\end{{document}}", "utf-8")
    assert typeset(tmp_path, "a.tex") == []


@pytest.mark.parametrize("name", [1, 79, 80, 83, 88, 91])
def test_the_papers_tables_break_only_between_terms(name):
    for line in sc.table(name).render("latex", two_column=True).splitlines():
        assert r"\times" not in line
        assert line.count("(") == line.count(")")


def test_a_broken_number_keeps_its_digits():
    number = sc.count("n<=16", 700)
    text = sc.Table(["count"], [[number]]).render("latex", two_column=True)
    assert "".join(re.findall(r"(\d+)(?:\\backslash)?\$", text)) == str(number)


def test_each_part_of_a_split_table_names_its_rows():
    latex = sc.compare("2s2p").errors.render("latex", two_column=True)
    assert latex.count("method & order &") == latex.count(r"\begin{tabular}") > 1


def test_numbers_that_we_return_are_typeset():
    assert sc.latex(Fraction(-1, 80)) == r"-\frac{1}{80}"
    assert r"-\frac{1}{80}$" in sc.Table(["c"], [[Fraction(-1, 80)]]).render("latex")
    assert sc.latex(mpmath.mpf(0.25)) == "0.25"


@needs("pdflatex")
def test_a_wide_absolute_value_breaks(tmp_path):
    latex = sc.latex(abs(sympy.expand(sum(sympy.symbols("a b c")) ** 4)), two_column=True)
    (tmp_path / "a.tex").write_text(rf"{COLUMN}\begin{{document}}\[{latex}\]\end{{document}}")
    assert typeset(tmp_path, "a.tex") == []
