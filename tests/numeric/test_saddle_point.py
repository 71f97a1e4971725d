import math

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MAIN, MAIN_DEGENERACIES, enumerated_counts

import symconfig as sc

pytestmark = pytest.mark.filterwarnings("error", "ignore:the saddle point may be")

shells = st.dictionaries(st.integers(0, 40) | st.integers(0, 10**7), st.integers(0, 8), max_size=4)


@pytest.mark.parametrize(
    ("shell", "tolerance"), [(MAIN, 0.0064), ("n<=10", 0.0023), ([2, 26], 0.16)]
)
def test_worst_relative_error(shell, tolerance):
    exact = np.array(sc.counts(shell), dtype=float)
    assert np.abs(sc.approximate(shell, np.arange(len(exact))) / exact - 1).max() < tolerance


@pytest.mark.parametrize("electrons", [1, 5, 13, 14, 20])
def test_against_daniels_formula_on_the_enumerated_counts(electrons):
    """Daniels (1954) gives the first correction; the cumulants come from numerical derivatives."""
    row = enumerated_counts(MAIN_DEGENERACIES)
    with mpmath.workdps(50):

        def k(t):
            return mpmath.log(mpmath.fsum(count * mpmath.exp(q * t) for q, count in enumerate(row)))

        t = mpmath.findroot(lambda t: mpmath.diff(k, t) - electrons, 0)
        k0, _, k2, k3, k4 = mpmath.diffs(k, t, 4)
        leading = mpmath.exp(k0 - t * electrons) / mpmath.sqrt(2 * mpmath.pi * k2)
        expected = leading * (1 + k4 / (8 * k2**2) - 5 * k3**2 / (24 * k2**3))
        assert abs(sc.approximate(MAIN, electrons, order=4, digits=40) / expected - 1) < 1e-40
    assert sc.approximate(MAIN, electrons, order=4) == pytest.approx(float(expected), rel=1e-13)


def test_higher_orders_follow_stirlings_series():
    """With a vast number of subshells the tilted distribution is Poisson's."""
    size, q = 10**40, 3
    stirling = [1, -1 / 12, 1 / 288, 139 / 51840, -571 / 2488320, -163879 / 209018880]
    leading = (size * math.e / q) ** q / math.sqrt(2 * math.pi * q)
    for terms in range(1, 7):
        expected = leading * sum(c / q**i for i, c in enumerate(stirling[:terms]))
        assert sc.approximate({5: size}, q, order=2 * terms) == pytest.approx(expected, rel=1e-14)


@given(shells, st.floats(0, 1), st.sampled_from([2, 4, 6]))
def test_positive_symmetric_exact_at_the_ends_and_equal_in_both_arithmetics(groups, filling, order):
    capacity = sc.Supershell(groups).capacity
    q = round(filling * capacity)
    points = [-1, capacity + 0.5, 0, capacity, q, capacity - q]
    values = sc.approximate(groups, points, order=order)
    assert values[:4].tolist() == [0, 0, 1, 1]
    assert values[4] == values[5] > 0
    precise = sc.approximate(groups, points, order=order, digits=20).astype(float)
    assert values == pytest.approx(precise, rel=2e-12)


@pytest.mark.parametrize("offset", [1e-13, 1e-9, 1e-6, 1e-3])
def test_no_cancellation_near_the_centre(offset):
    ratio = sc.approximate(MAIN, 14 - offset) / sc.approximate(MAIN, 14)
    assert abs(ratio - 1) < offset**2 / 20 + 1e-14


def test_below_one_electron_it_runs_down_to_1():
    values = sc.approximate(MAIN, [0, 1e-9, 0.5, 1])
    assert values[1] == pytest.approx(1)
    assert values[2] == pytest.approx(math.sqrt(values[3]))


@pytest.mark.parametrize("electrons", [50, 10**5, 3 * 10**8, 5 * 10**8, 10**9 - 50])
def test_a_billion_subshells(electrons):
    with mpmath.workdps(40):
        expected = float(mpmath.log(mpmath.binomial(10**9, electrons)))
    assert sc.log_approximate({1: 10**9}, electrons) == pytest.approx(expected, rel=1e-14, abs=1e-7)


def test_electrons_past_the_last_exact_double():
    size = 10**20
    assert sc.approximate({1: size}, size - 2) == pytest.approx(math.comb(size, 2), rel=1e-3)
    assert sc.log_approximate([2], 3) == -math.inf


def test_a_diverging_series_is_cut_short_with_a_warning():
    with pytest.warns(sc.AccuracyWarning, match="diverges"):
        assert sc.approximate([26], range(27), order=16).min() > 0
