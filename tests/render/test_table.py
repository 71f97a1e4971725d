import csv
import io
import json
import sys
from html.parser import HTMLParser

import pytest
import sympy
from support import MAIN, needs, typeset

import symconfig as sc
from symconfig.render._table import FORMATS
from symconfig.symbols import N, g

HOSTILE = r"=1+1 \input{x} $a$ <b>&amp; | % # _ ^ ~ ≤² é«þ漢 " + '"\nnext'


def test_csv_and_json_keep_the_values():
    table = sc.Table(
        ["a", "b", "c", "d"], [(-3, 0.1 + 0.2, g / 2, "text"), (2**53, None, N, "x,y")]
    )
    assert list(csv.reader(io.StringIO(table.render("csv"))))[1:] == [
        ["-3", "0.30000000000000004", "g/2", "text"],
        ["9007199254740992", "", "N", "x,y"],
    ]
    assert json.loads(table.render("json"))["rows"] == [
        {"a": -3, "b": 0.1 + 0.2, "c": "g/2", "d": "text"},
        {"a": "9007199254740992", "b": None, "c": "N", "d": "x,y"},
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_numbers_of_any_length_print_whole(format):
    limit, number, digits = sys.get_int_max_str_digits(), 10**5000 + 7, "1" + "0" * 4999 + "7"
    for cell in number, sympy.Rational(number, 3) * g:
        assert digits in sc.Table(["count"], [[cell]]).render(format)
    assert sys.get_int_max_str_digits() == limit


def test_text_stays_text():
    table = sc.Table(["name"], [[HOSTILE]], title=HOSTILE, note=HOSTILE)
    assert list(csv.reader(io.StringIO(table.render("csv"))))[1] == [f"'{HOSTILE}"]
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(table._repr_html_())
    assert "b" not in tags
    assert "".join(texts).count(HOSTILE) == 3
    assert all(text.count("$") <= 1 for text in texts)
    row = table.render("markdown").splitlines()[4]
    assert row.replace(r"\|", "").count("|") == 2
    assert "<b>" not in row
    code = [line for line in table.render("latex").splitlines() if not line.startswith("%")]
    assert r"\input" not in "".join(code)


@needs("pdflatex")
def test_fragments_fit_a_plain_article(tmp_path):
    tables = [
        sc.table(1, order=16),
        sc.table(1, "{g_1: N_1, g_2: N_2}", order=5),
        sc.table(2, MAIN, order=24),
        sc.table(2, "n<=5"),
        sc.table(65, order=14),
        sc.table(83, order=20),
        sc.table(88, order=18),
        sc.table(91, order=22),
        sc.Table(
            ["name", "x"], [[HOSTILE, sympy.Symbol(r"\evil}")], ["[a]*", 1e-30]], title=HOSTILE
        ),
        sc.compare(MAIN),
    ]
    formulas = [
        sc.expansion(method="edgeworth", order=8),
        sc.moment(10, {g: N}),
        sc.count_formula(MAIN),
    ]
    body = "\\clearpage\n".join(table.render("latex") for table in tables)
    body += "".join(f"\n\\[{sc.latex(formula)}\\]\n" for formula in formulas)
    document = (
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "all.tex").write_text(document, encoding="utf-8")
    assert typeset(tmp_path, "all.tex") == []


def test_save_follows_the_suffix(tmp_path):
    table = sc.table(91)
    table.save(tmp_path / "c.tex")
    assert (tmp_path / "c.tex").read_text() == table.render("latex")
    with pytest.raises(sc.InvalidValueError, match="suffix"):
        table.save(tmp_path / "c.doc")


@pytest.mark.parametrize(("columns", "rows"), [([], []), (["a", "a"], []), (["a"], [[1, 2]])])
def test_bad_tables(columns, rows):
    with pytest.raises(sc.InvalidValueError):
        sc.Table(columns, rows)
