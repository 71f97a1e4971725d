import numpy as np
import pytest
import sympy
from support import MAIN

import symconfig as sc
from symconfig.symbols import C, G, He, N, Q, g, x

pytestmark = pytest.mark.filterwarnings("ignore::symconfig.AccuracyWarning")


@pytest.mark.parametrize("method", ["gram-charlier", "edgeworth"])
@pytest.mark.parametrize("order", [2, 3, 8])
def test_every_expansion_lambdifies_to_the_numeric_values(method, order):
    electrons = np.arange(0, 19, 1.5)
    expected = sc.approximate({6: 3}, electrons, method=method, order=order)
    general = {G: 7**3} | {C(k): 3 * (7**k - 1) for k in range(1, 9)}
    for shell, values in (None, general), ({g: N}, {g: 6, N: 3}), ({6: 3}, {}):
        formula = sc.expansion(shell, method=method, order=order).subs(values)
        assert sympy.lambdify(Q, formula)(electrons) == pytest.approx(expected, abs=1e-12)


def test_an_expansion_is_an_ordinary_expression():
    law = sc.expansion(MAIN, method="edgeworth", order=10)
    assert round(law.subs(Q, 0).evalf(), 3) == sympy.Float("-0.519", 3)
    assert not law.doit().has(He)
    slope = law.diff(Q).subs(Q, 9).evalf()
    assert float(slope) == pytest.approx(float(law.doit().diff(Q).subs(Q, 9)))
    assert r"\mathit{He}_{16}" in sympy.latex(law)


def test_hermite_polynomials_do_not_cancel():
    exact = sympy.hermite_prob(100, sympy.Rational(103, 10))
    for value in (
        He(100, 10.3),
        sympy.lambdify(x, He(100, x))(10.3),
        He(100, x).evalf(subs={x: 10.3}),
    ):
        assert float(value / exact) == pytest.approx(1, rel=1e-11)


@pytest.mark.parametrize(
    ("shell", "method", "order", "cause"),
    [
        ([], "edgeworth", 4, "no variance"),
        ([2], "saddle-point", 4, "unknown method"),
        ([2], "edgeworth", 1, "at least 2"),
    ],
)
def test_bad_input(shell, method, order, cause):
    with pytest.raises(sc.InvalidValueError, match=cause):
        sc.expansion(shell, method=method, order=order)
