from fractions import Fraction
from math import comb

import numpy as np
import pytest
import sympy
from determinants import determinants, levels_in, of_configuration, spin_orbitals, terms_in
from hypothesis import given, settings
from hypothesis import strategies as st
from support import python

import symconfig as sc

PARITIES = [None, "even", "odd"]


def moved(occupations, reference):
    return sum(max(q - occupations[name], 0) for name, q in reference.items())


WITH_TERMS = [
    ("3d4 4p1", of_configuration({"3d": 4, "4p": 1})),
    ("[Ne] 3s1 3p5 4f13", of_configuration({"3s": 1, "3p": 5, "4f": 13})),
    ("(2s2p)7 (3s3p)1", determinants("2s 2p 3s 3p", 8, lambda q: q["2s"] + q["2p"] == 7)),
    ("3*4;3d<=2", determinants("3s 3p 3d", 4, lambda q: q["3d"] <= 2)),
    ("3*3;3s>0;3p<2", determinants("3s 3p 3d", 3, lambda q: q["3s"] > 0 and q["3p"] < 2)),
    ("3*16;3p>4", determinants("3s 3p 3d", 16, lambda q: q["3p"] > 4)),
    (
        "(2s2p)2 | (2p3s)2",
        determinants("2s 2p 3s", 2, lambda q: not (q["2s"] and q["3s"])),
    ),
    (
        "2s2 2p2 move 2 in 2s 2p 3s 3p",
        determinants("2s 2p 3s 3p", 4, lambda q: moved(q, {"2s": 2, "2p": 2}) <= 2),
    ),
    (
        "1s2 2p1 move 1 in 2p 3d",
        determinants("1s 2p 3d", 3, lambda q: q["1s"] == 2),
    ),
    ("(p[2]s[1])3", determinants("2p 3p 1s", 3)),
]
BY_J = [
    ("5g+4", of_configuration({"5g+": 4})),
    ("2p-1 2p+3 3d-2 4s1", of_configuration({"2p-": 1, "2p+": 3, "3d-": 2, "4s": 1})),
    ("(2p+ 3d- 3d+)3", determinants("2p+ 3d- 3d+", 3)),
    ("(2p- 2p+ 3s)3;2p+<2", determinants("2p- 2p+ 3s", 3, lambda q: q["2p+"] < 2)),
    ("2p2 | 2p+1 3s1", determinants("2p- 2p+ 3s", 2, lambda q: q["2p+"] >= q["3s"])),
]


def named(cases):
    return [pytest.param(text, states, id=text) for text, states in cases]


@pytest.mark.parametrize(("text", "states"), named(WITH_TERMS + BY_J))
def test_levels_are_those_of_the_determinants(text, states):
    for parity in PARITIES:
        assert sc.levels(text, parity=parity) == levels_in(states, parity)


@pytest.mark.parametrize(("text", "states"), named(WITH_TERMS))
def test_terms_are_those_of_the_determinants(text, states):
    for parity in PARITIES:
        assert sc.terms(text, parity=parity) == terms_in(states, parity)


@settings(max_examples=25)
@given(st.sets(st.sampled_from(["1s", "2s", "2p", "3p", "3d", "4f"]), min_size=1), st.data())
def test_any_supershell_with_few_electrons_or_few_holes(names, data):
    names = " ".join(sorted(names))
    capacity = sum(len(spin_orbitals(name)) for name in names.split())
    few = data.draw(st.integers(0, 3 if 3 <= capacity <= 20 else 2))
    electrons = data.draw(st.sampled_from([few, capacity - few] if capacity <= 20 else [few]))
    states, parity = determinants(names, electrons), data.draw(st.sampled_from(PARITIES))
    assert sc.levels(names, electrons, parity=parity) == levels_in(states, parity)
    assert sc.terms(names, electrons, parity=parity) == terms_in(states, parity)


# Cowan, The Theory of Atomic Structure and Spectra (1981), p. 110 and table 4-5.
@pytest.mark.parametrize(
    ("text", "by_multiplicity"),
    [
        ("3d5", {2: "SPDDDFFGGHI", 4: "PDFG", 6: "S"}),
        ("4f3", {2: "PDDFFGGHHIKL", 4: "SDFGI"}),
    ],
)
def test_cowans_terms(text, by_multiplicity):
    assert sc.terms(text) == {
        (multiplicity, "SPDFGHIKL".index(letter)): letters.count(letter)
        for multiplicity, letters in by_multiplicity.items()
        for letter in letters
    }


def test_cowans_levels_of_one_j():
    assert sc.levels("4f+4") == {0: 1, 2: 2, 4: 2, 5: 1, 6: 1, 8: 1}


def test_published_totals():
    assert sum(sc.terms("4f7").values()) == 119
    assert [sc.count_levels(text) for text in ("4f7", "5g5", "5d8 6s1 6p1")] == [327, 639, 90]
    assert sc.count_levels("n<=5", 26) == 602328287594779751174788


def test_a_large_supershell_keeps_every_state():
    levels = sc.levels("n<=10", 60)
    assert sum((2 * j + 1) * count for j, count in levels.items()) == comb(770, 60)
    from_terms = dict.fromkeys(levels, 0)
    for (multiplicity, l), count in sc.terms("n<=10", 60).items():
        spin = multiplicity // 2
        for j in range(abs(l - spin), l + spin + 1):
            from_terms[j] += count
    assert from_terms == levels


def test_the_result_is_in_order_and_of_plain_types():
    levels, terms = sc.levels("3d3 4p2"), sc.terms("3d3 4p2")
    assert list(levels) == sorted(levels)
    assert {type(j) for j in levels} == {Fraction}
    numbers = [*levels.values(), *terms.values(), *(n for key in terms for n in key)]
    assert {type(each) for each in numbers} == {int}


def test_a_listing_counts_as_its_set():
    assert sc.levels(sc.configurations("2s 2p", 3)) == levels_in(determinants("2s 2p", 3))


def test_ions_in_one_set_keep_their_own_levels():
    assert sc.levels(["1s2", "1s1", "1s2"]) == {0: 1, Fraction(1, 2): 1}


@pytest.mark.parametrize("electrons", [-1, 9])
def test_no_level_outside_the_range_of_q(electrons):
    assert sc.levels("2s 2p", electrons) == sc.terms("2s 2p", electrons) == {}


@pytest.mark.parametrize(
    "j", [1.5, Fraction(3, 2), "3/2", "1.5", sympy.Rational(3, 2), np.float32(1.5)]
)
def test_the_ways_to_write_j(j):
    assert sc.count_levels("2p3", J=j) == 3


def test_a_j_that_no_level_has():
    assert sc.count_levels("2p3", J=1) == sc.count_levels("2p3", J="99/2") == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        *(
            (lambda j=j: sc.count_levels("2p3", J=j), "J must be")
            for j in (-1, 0.3, "1/3", "1/0", "x", True, float("nan"), float("inf"), [1])
        ),
        (lambda: sc.levels([2, 6], 3), "angular momentum"),
        (lambda: sc.levels("2s 2p"), "electrons is missing"),
        (lambda: sc.levels(["2s", "2p"], 2), "as one text"),
        (lambda: sc.levels("3d7 4F"), r"parse\(text, dialect"),
        (lambda: sc.count_lines("3s", "3p"), "as in 3s1"),
        (lambda: sc.count_lines("n<=3", 6), "in the text"),
        (lambda: sc.levels("2p3", 3), "both in the text"),
        (lambda: sc.levels("2p3", parity="+-"), "parity"),
        (lambda: sc.terms("3d+3"), "no definite L and S"),
        (lambda: sc.terms("2p2 | 2p+1 3s1"), "no definite L and S"),
        (lambda: sc.levels(sc.Projection(1.5, 2)), "name the subshell"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(sc.SymconfigError, match=cause):
        call()


@pytest.mark.parametrize("function", [sc.levels, sc.terms])
@pytest.mark.parametrize(("text", "electrons"), [("n<=60", 20_000), ("d[1000000000]", 10**9)])
def test_what_would_not_fit_is_refused(function, text, electrons):
    with pytest.raises(sc.LimitError):
        function(text, electrons)


def test_counting_levels_loads_neither_sympy_nor_matplotlib():
    code = (
        "import sys, symconfig as sc; sc.levels('4f7'), sc.terms('4f7'), sc.count_lines('4f7');"
        "print({'sympy', 'matplotlib'} & set(sys.modules))"
    )
    assert python(code).stdout == "set()\n"
