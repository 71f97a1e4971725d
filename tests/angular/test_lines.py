import pytest
from determinants import lines_between, text_of
from hypothesis import given, settings
from hypothesis import strategies as st

import symconfig as sc

MULTIPOLES = ["E1", "M1", "E2", "M2", "E3", "M3", "E6"]
THREE_ELECTRONS = [
    {"2s": 2, "2p": 1},
    {"2s": 1, "2p": 2},
    {"2p": 3},
    {"2s": 2, "3d": 1},
    {"2s": 1, "2p": 1, "3d": 1},
]
TWO_ELECTRONS = [{"2s": 2}, {"2s": 1, "2p": 1}, {"2p": 2}, {"2s": 1, "4f": 1}, {"3d": 2}]


def texts(configurations):
    return list(map(text_of, configurations))


@pytest.mark.parametrize("multipole", MULTIPOLES)
@pytest.mark.parametrize(
    "own", [THREE_ELECTRONS, TWO_ELECTRONS, THREE_ELECTRONS[:2] + TWO_ELECTRONS, [{"3d+": 3}]]
)
def test_lines_within_a_set(own, multipole):
    assert sc.count_lines(texts(own), multipole=multipole) == lines_between(own, own, multipole)


@settings(max_examples=40)
@given(st.sampled_from([THREE_ELECTRONS, TWO_ELECTRONS]), st.sampled_from(MULTIPOLES), st.data())
def test_lines_between_sets_that_may_overlap(ion, multipole, data):
    first, second = (data.draw(st.lists(st.sampled_from(ion), min_size=1)) for _ in range(2))
    found = sc.count_lines(texts(first), texts(second), multipole=multipole)
    assert found == lines_between(first, second, multipole)


@pytest.mark.parametrize("multipole", MULTIPOLES[:3])
def test_overlap_is_seen_however_it_is_written(multipole):
    def lines(first, second):
        return sc.count_lines(first, second, multipole=multipole)

    assert lines("(2s2p)3", "2p3") == lines_between(THREE_ELECTRONS[:3], [{"2p": 3}], multipole)
    assert lines("2p2 2s1", "2s1 2p2 3s0") == lines_between(*[[{"2s": 1, "2p": 2}]] * 2, multipole)
    by_j = [{"2p-": 2}, {"2p-": 1, "2p+": 1}, {"2p+": 2}]
    assert lines("2p2", "2p+2") == lines_between(by_j, by_j[2:], multipole)


def test_a_transition_array():
    expected = lines_between([{"3d": 4}], [{"3d": 3, "4p": 1}], "E1")
    assert sc.count_lines("3d4", "3d3 4p1") == sc.count_lines("3d3 4p1", "3d4") == expected == 1718


def test_no_line_joins_two_levels_of_j_0():
    assert (
        sc.count_lines("1s2", "2s2", multipole="M1") == sc.count_lines("1s2", "2s1 2p-1") - 1 == 0
    )


@pytest.mark.parametrize("multipole", ["E0", "M0", "E", "1", "X1", "E-1", "E1.5", 1, None])
def test_a_bad_multipole(multipole):
    with pytest.raises(sc.InvalidValueError, match="a multipole is E or M"):
        sc.count_lines("2p2", multipole=multipole)


def test_two_ions_have_no_line():
    with pytest.raises(sc.InvalidValueError, match="22 and 4 electrons"):
        sc.count_lines("[Ar] 3d4", "3d3 4p1")
