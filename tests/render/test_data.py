import csv
import io
import json
import sys
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy

import symconfig as sc
from symconfig.symbols import C, g


def read(table, format):
    text = table.render(format)
    rows = json.loads(text)["rows"] if format == "json" else csv.DictReader(io.StringIO(text, ""))
    return [row["value"] for row in rows]


@pytest.mark.parametrize("format", ["csv", "json"])
def test_precise_numbers_keep_every_digit_after_their_precision_is_gone(format):
    with mpmath.workdps(60):
        values = [-mpmath.pi / 3, mpmath.mpf(2) ** 150, mpmath.mpf("1e-500") / 7]
    others = [sympy.Float(0.1 + 0.2), sympy.pi.evalf(40), np.longdouble(1) / 3]
    *texts, first, second, third = read(sc.Table(["value"], zip(values + others)), format)
    with mpmath.workdps(60):
        assert list(map(mpmath.mpf, texts)) == values
    assert [float(first), sympy.Float(second, 40), np.longdouble(third)] == [0.1 + 0.2, *others[1:]]


def test_a_spreadsheet_runs_no_cell():
    cells = [
        -C(4) / 120,
        sympy.Rational(-1, 2),
        Fraction(-1, 2),
        "-1",
        -1,
        sympy.S(-1),
        -0.5,
        "a\rb",
    ]
    expected = ["'-C_4/120", "'-1/2", "'-1/2", "'-1", "-1", "-1", "-0.5", "a\rb"]
    assert read(sc.Table(["value"], zip(cells)), "csv") == expected


def test_a_frame_keeps_integers_exact():
    rows = [(1, 2**53 + 1, 10**400, 0.5, g / 2, "a"), (2, None, 1, 1.5, sympy.S.One, "b")]
    frame = sc.Table(list("abcdef"), rows).to_pandas()
    assert list(frame.itertuples(index=False, name=None)) == rows
    assert (frame["a"].dtype, frame["d"].dtype) == (np.int64, np.float64)
    counts = sc.counts("n<=6")
    assert sc.Table(["count"], zip(counts)).to_pandas()["count"].sum() == sum(counts)
    assert isinstance(sc.Table(["a"], []).to_pandas(), pd.DataFrame)


def test_without_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(sc.MissingPackageError, match="pip install"):
        sc.table(80).to_pandas()
