import pytest
import sympy
from support import enumerated_counts
from sympy.polys.ring_series import rs_log

import symconfig as sc
from symconfig.paper.claims._catalogue import CLAIMS
from symconfig.proof._claim import each_of
from symconfig.symbols import N, g


def printed(ids):
    """The right sides of the paper's formulas."""
    relations = [relation for id in ids for relation in each_of(CLAIMS[id].printed)]
    scope = {"g": g, "N": N, "h": g + 1}
    if ids[0][:2] in ("83", "91"):  # In the power sums, which are then those of one group.
        scope = {"g": {1: g}, "N": {1: N}, "t": sympy.S.One}
    return [relation.sides[-1].value(scope) for relation in relations]


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        (1, ["table-1"]),
        *(
            (n, [f"{n}{letter}" for letter in parts])
            for n, parts in {65: "abcd", 83: "abcdef", 88: "abcd", 91: "abcd"}.items()
        ),
    ],
)
def test_derived_formulas_equal_the_printed_ones(name, ids):
    for (_, *formulas), expected in zip(sc.table(name).rows, printed(ids), strict=True):
        gaps = [sympy.cancel(sc.substitute(each, {g: N}) - expected) for each in formulas]
        assert gaps == [0] * len(formulas)


def test_table_1_is_arranged_as_printed():
    assert [formula for _, formula in sc.table(1).rows] == printed(["table-1"])


def test_table_2_has_the_printed_digits():
    found = [round(value, 3) for row in sc.table(2).rows for value in row[1:]]
    assert found == [float(value) for value in printed(["table-2"])]


def test_other_orders_and_shells():
    assert [k for k, _ in sc.table(1, order=16).rows] == list(range(2, 17))
    assert [row[1] for row in sc.table(2, "2s 2p").rows] == [1, 2, 3, 3, 3]
    assert sc.table(65, [1], order=4).rows == (("mu_2", sympy.S(1) / 4), ("mu_4", sympy.S(1) / 16))
    with pytest.raises(sc.InvalidValueError, match="unknown table"):
        sc.table(3)


@pytest.mark.parametrize(("name", "shell"), [(79, None), (80, None), (80, {g: 1, 3: N})])
def test_the_cumulants_in_bernoulli_form(name, shell):
    groups = {2: 1, 3: 2} if shell else {2: 2}
    degeneracies = [each for each, times in groups.items() for _ in range(times)]
    t = sympy.Symbol("t")
    row = enumerated_counts(degeneracies)
    moments = sum(
        c * (q * t) ** k / sympy.factorial(k) for q, c in enumerate(row) for k in range(13)
    )
    ring = sympy.QQ[t]
    logarithm = rs_log(ring(moments / sum(row)), ring(t), 13).as_expr()
    rows = sc.table(name, shell).rows
    assert [row[0] for row in rows] == [f"kappa_{k}" for k in range(2, 13, 2)]
    for k, (_, formula, bernoulli_form) in zip(range(2, 13, 2), rows, strict=True):
        assert bernoulli_form.has(sympy.bernoulli(k, evaluate=False))
        for each in formula, bernoulli_form.doit():
            value = sc.substitute(each.subs({g: 2, N: 2}), groups)
            assert value == logarithm.coeff(t, k) * sympy.factorial(k)


@pytest.mark.parametrize("name", [1, 2, 65, 79, 80, 83, 88, 91])
def test_relativistic_tables(name):
    found = sc.table(name, "2s 2p", order=4, relativistic=True)
    assert found.rows == sc.table(name, [2, 2, 4], order=4).rows
