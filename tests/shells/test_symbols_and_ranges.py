import pickle

import numpy as np
import pandas as pd
import pytest
import sympy
from support import MAIN_DEGENERACIES

import symconfig as sc

a, b, l, m, n, N = sympy.symbols("a b l m n N")


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("s[a]p[b]", {2: a, 6: b}),
        ("s[n] p[n-1] d[2*(n-2)]", {2: n, 6: n - 1, 10: 2 * n - 4}),
        ("p-[a]p+[3]", {2: a, 4: 3}),
        ("{2*(2*l+1): N}", {4 * l + 2: N}),
        ("{ (l+1)*(l - 1) : (N) }", {(l + 1) * (l - 1): N}),
        ("[2*n**2, 2*n^2, 2*n²]", {2 * n**2: 3}),
        ("{2*(1+2): 3**2}", {6: 9}),
        ("n<=5,l<=2", {2: 5, 6: 4, 10: 3}),
        ("n ≤ 5, ℓ < 2", {2: 5, 6: 4}),
        ("n=3..5,l=1..2", {6: 3, 10: 3}),
        ("n<5 l>=2", {10: 2, 14: 1}),
        ("n<=3,l=0 4f", {2: 3, 14: 1}),
        ("n<=2,j", {2: 3, 4: 1}),
        ("n=1,L", {2: 2, 6: 1}),
    ],
)
def test_texts(text, groups):
    shell = sc.Supershell(text)
    assert dict(shell.groups) == groups
    assert sc.parse(str(shell)) == shell == pickle.loads(pickle.dumps(shell))


def test_a_range_takes_electrons_and_conditions():
    assert sc.count("(n<=3,l<=1)4") == sc.count("1s2s2p3s3p", 4)
    assert sc.count("(n=2..4)3;n=2+M<1") == sc.count("4*3")


@pytest.mark.parametrize(
    ("text", "numeric"),
    [("n=n", "n=5"), ("n<=n", "n<=5"), ("(n<n)", "n<5"), ("n=m..n", "n=2..5"),
     ("n=3..n", "n=3..5"), ("n<=2*m", "n<=4")],
)  # fmt: skip
def test_shells_in_a_symbol(text, numeric):
    shell = sc.Supershell(text)
    assert shell.is_symbolic
    assert shell.capacity.subs({m: 2, n: 5}) == sc.Supershell(numeric).capacity
    for each in shell, shell.to_relativistic():
        assert sc.parse(str(each)) == each == pickle.loads(pickle.dumps(each))
    assert shell not in (shell.to_relativistic(), sc.Supershell([]))
    for call in lambda: shell.groups, lambda: sc.count(shell, 2), lambda: sc.count_formula(shell):
        with pytest.raises(sc.InvalidValueError, match="symbol"):
            call()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("n<=n,l<=2", "needs numbers"), ("n<=5,l<=m", "needs numbers"), ("1s n=n", "stands alone"),
        ("(n=n)2", "stands alone"), ("n<=2,l=2", "no subshell"), ("n=n..n-1", "no shell"),
        ("n=0..n", "starts at 1"), ("{2*(l+1: N}", "close the bracket"), ("s[a", "close"),
        ("{(a**9)**9: 1}", "power of a power"), ("[a**10]", "one digit"), ("s[1-2]", "negative"),
        ("[" + "(" * 5000 + "a]", "too long"), ("(s[a])2", "symbols"), ("[2s]", "close"),
    ],
    ids=lambda value: value[:20],
)  # fmt: skip
def test_bad_texts(text, cause):
    with pytest.raises(sc.NotationError, match=cause):
        sc.parse(text)


TABLE = pd.DataFrame({"n": [1, 2, 2, 3, 3, 3], "g": MAIN_DEGENERACIES})


@pytest.mark.parametrize(
    "series",
    [
        TABLE.g.value_counts(),
        TABLE.groupby("g").size(),
        TABLE.groupby("g").n.count(),
        pd.Series({2: 3, 6: 2, 10: 1}),
        pd.Series({2: 3, 6: 2, 10: 1}, name="how many"),
        pd.Series({1: 3, 5: 2}, name="N"),
        pd.Series([0, 0, 1]).value_counts(),
    ],
)
def test_a_series_that_may_count_subshells_is_refused(series):
    with pytest.raises(sc.InvalidValueError, match=r"to_dict\(\).*tolist\(\)"):
        sc.count(series, 3)


def test_what_pandas_gives_without_doubt():
    named = pd.Series(MAIN_DEGENERACIES, index=["1s", "2s", "2p", "3s", "3p", "3d"])
    for shell in TABLE.g, named, TABLE.g.value_counts().to_dict(), TABLE.g[::-1]:
        assert sc.count(shell, 3) == 53
    assert sc.Supershell(TABLE.g[TABLE.n == 3]) == sc.Supershell([2, 6, 10])
    with pytest.raises(sc.InvalidTypeError, match="table"):
        sc.count(pd.DataFrame(np.ones((2, 3), dtype=int)), 1)
