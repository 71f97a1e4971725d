from math import comb

import numpy as np
import pandas as pd
import pytest
from support import MAIN, MAIN_DEGENERACIES, enumerated_counts

import symconfig as sc

ROW = enumerated_counts(MAIN_DEGENERACIES)


@pytest.mark.parametrize("kind", [list, tuple, np.int8, np.float32, pd.Series])
@pytest.mark.parametrize("electrons", [[3], [-1, 28, 3, 3, 29], list(range(29))])
def test_any_kind_of_array(kind, electrons):
    found = sc.count(MAIN, kind(electrons))
    assert found.tolist() == [ROW[q] if 0 <= q <= 28 else 0 for q in electrons]
    assert {type(each) for each in found} == {int}


def test_shapes_and_options():
    assert sc.count(MAIN, np.full((2, 3), 14)).tolist() == [[1217] * 3] * 2
    assert sc.count(MAIN, []).shape == (0,)
    assert sc.count(MAIN, range(29), method="recurrence").tolist() == ROW
    assert sc.count("2s 2p", range(9), parity="odd").tolist() == [0, 1, 1, 2, 1, 2, 1, 1, 0]
    assert sc.count("2p", range(7), relativistic=True).tolist() == enumerated_counts([2, 4])
    assert sc.count_states("3d", range(12)).tolist() == [comb(10, q) for q in range(12)]


def test_a_few_counts_of_a_row_that_is_past_the_limits():
    assert sc.count({1: 10**9}, [2, 10**9 - 3]).tolist() == [comb(10**9, 2), comb(10**9, 3)]


@pytest.mark.parametrize(
    ("shell", "electrons"),
    [(MAIN, [1.5]), (MAIN, [[1], [1, 2]]), (MAIN, ["1"]), (MAIN, [True]), ("3*4", [1]),
     (MAIN, range(10**30))],
)  # fmt: skip
def test_bad_input(shell, electrons):
    with pytest.raises(sc.SymconfigError):
        sc.count(shell, electrons)
