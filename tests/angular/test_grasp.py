from fractions import Fraction

import pytest
from determinants import determinants, levels_in

import symconfig as sc

HELIUM = "*\n0\n1s(2,*)\n\n2s,2p\n0,2\n2\nn\n"


@pytest.fixture
def blocks(tmp_path):
    def blocks(text, encoding="utf-8", **options):
        (tmp_path / "answers").write_bytes(text.encode(encoding))
        return sc.grasp_levels(tmp_path / "answers", **options)

    return blocks


def expected(states, parity, twice_j):
    return {(j, parity): n for j, n in levels_in(states, parity).items() if 2 * j in twice_j}


# The sizes of the blocks are those that GRASP's rcsfgenerate prints. The fourth case is from
# report 36 at github.com/compas/grasp.
@pytest.mark.parametrize(
    ("answers", "parity", "least", "sizes"),
    [
        (
            "0\n1s(2,i)2s(2,i)2p(6,i)3s(2,*)3p(5,*)4s(1,*)\n\n7s,7p,7d\n0,8\n2",
            "odd",
            0,
            [3266, 8338, 9923, 8280, 5180],
        ),
        ("0\n1s(2,*)2s(2,*)2p(3,*)\n1s(2,*)2p(5,*)\n\n3s,3p,3d\n1,5\n2", "odd", 1, [595, 914, 847]),
        ("1\n2s(2,*)2p(6,5)3s(1,*)\n\n4s,4p,4d,4f\n1,7\n3", "even", 1, [3691, 6228, 7035, 6245]),
        (
            "4\n4d(9,*)\n*\n5s, 5p, 5d, 5f, 5g\n1 21\n2",
            "even",
            1,
            [830, 1513, 1940, 2061, 1929, 1597, 1194, 795, 475, 244, 111],
        ),
        ("0\n1s(2,*)2s(2,*)2p(2,*)\n\n8s,8p,8d,8f\n0,4\n3", "even", 0, [304153, 827912, 1137712]),
    ],
)
def test_the_blocks_that_grasp_makes(blocks, answers, parity, least, sizes):
    assert blocks(f"*\n{answers}\nn\n") == {
        (Fraction(least, 2) + step, parity): size for step, size in enumerate(sizes)
    }


@pytest.mark.filterwarnings("ignore:the reference has no 1s")
def test_each_reference_gives_its_own_parity(blocks):
    found = blocks("*\n0\n1s(2,*)\n2s(1,*)2p(1,*)\n\n3s,3p\n0,4\n1\nn\n")
    names = "1s 2s 2p 3s 3p"
    even = determinants(names, 2, lambda q: q["1s"] > 0)
    odd = determinants(names, 2, lambda q: q["2s"] + q["2p"] > 0)
    assert found == expected(even, "even", range(5)) | expected(odd, "odd", range(5))


def test_lists_that_overlap_with_ranges_of_their_own(blocks):
    found = blocks("*\n0\n1s(2,*)\n\n2s,2p\n0,2\n2\ny\n1s(2,*)\n\n3s,3p,3d\n2,6\n1\nn\n")
    names = "1s 2s 2p 3s 3p 3d"

    def in_first(q):
        return q["1s"] + q["2s"] + q["2p"] == 2

    assert found == (
        expected(determinants(names, 2, in_first), "even", [0])
        | expected(determinants(names, 2, lambda q: in_first(q) or q["1s"]), "even", [2])
        | expected(determinants(names, 2, lambda q: q["1s"]), "even", [4, 6])
    )


def test_a_marked_subshell_is_active_outside_the_active_set(blocks):
    found = blocks("*\n1\n2s(1,*)3s(1,*)\n\n2s,3p\n0,4\n2\nn\n")
    assert found == expected(determinants("2s 3s 2p 3p", 2), "even", range(5))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (HELIUM.replace("\n", "\r\n"), "utf-8-sig"),
        (HELIUM, "utf-16"),
        (HELIUM.removesuffix("n\n"), "ascii"),
        (HELIUM.replace("0,2", " 0  2"), "ascii"),
        (HELIUM.replace("0\n", "0 ! Núcleo\n# A remark.\n"), "cp1252"),
        (HELIUM.replace("\n\n", "\n*\n"), "ascii"),
        (f"#!/bin/sh\nrnucleus <<A\n2\nA\nrcsfgenerate <<EOF\n{HELIUM}EOF\ncp a b\n", "ascii"),
        (f"rcsfgenerate <<!\n{HELIUM}!\n", "ascii"),
        (f"$GRASP/bin/rcsfgenerate > out <<\\EOF\n{HELIUM}EOF\n", "ascii"),
        (f"cat <<'EOF' | rcsfgenerate\n{HELIUM}EOF\n", "ascii"),
        (f"cat > a <<E\n2\nE\ncat > b <<E\n{HELIUM}E\nrnucleus < a\nrcsfgenerate < b\n", "ascii"),
        (HELIUM.replace("2s,2p", "1s,2s,2p"), "ascii"),
    ],
)
def test_the_ways_in_which_the_answers_are_saved(blocks, text, encoding):
    assert blocks(text, encoding) == expected(determinants("1s 2s 2p", 2), "even", [0, 2])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\n2\nn", "\n-2\nn", "line 7: a negative number of excitations.* not implemented"),
        ("1s(2,*)", "1s(2,*)2s(0,d)", "line 3: the mark d.* not implemented"),
        ("*\n0\n", "*\n7\n", "line 2: expected the core"),
        ("*\n0\n", "0\n", "line 1: expected the ordering"),
        ("1s(2,*)", "1s2", "line 3: expected a reference"),
        ("1s(2,*)", "1s(3,*)", "line 3: "),
        ("1s(2,*)", "1s(2,*)\n1s(1,*)", "line 4: this reference has 1 electrons"),
        ("*\n0\n1s(2", "*\n1\n1s(1", "1s was closed before"),
        ("2s,2p", "n<=2", "line 5: expected the active set"),
        ("0,2", "1,3", "2J must be even"),
        ("0,2", "4,2", "2J must rise"),
        ("0,2\n2\nn\n", "", "ends where it should give the least and greatest 2J"),
        (HELIUM, "", "ends where"),
        (HELIUM, f"rcsfgenerate <<E\n{HELIUM}E\n" * 2, "2 times"),
        pytest.param(HELIUM, "\n" * 2**21, "limit", id="long"),
    ],
)
def test_a_refusal_names_its_cause(blocks, old, new, cause):
    with pytest.raises(sc.SymconfigError, match=cause):
        blocks(HELIUM.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("2s,2p", "2p,2s", "highest l comes last"),
        ("1s(2,*)", "1s(1,*)3d(1,*)", "cannot hold 3d"),
        ("2s,2p", "16s,2p", "n above 15"),
        ("2s,2p", "2s,12o", "l above 10"),
        ("1s(2,*)", "1s(2,*)2p(0,i)", "occupation 0 of 2p"),
        ("1s(2,*)\n\n2s", "1s(1,*)10s(1,*)\n\n10s", "misreads 10s"),
        ("1s(2,*)", "1s(2,*)2s(2,*)\n1s(2,c)2p(2,*)", "line 4: GRASP does not close 1s"),
        ("1s(2,*)\n\n2s,2p", "1s(2,i)4f(12,10)\n" * 2 + "\n4f", "line 4: .* 10 as 1"),
        ("1s(2,*)\n\n2s,2p", "1s(1,i)5g(3,i)\n\n5g", "at most 2 electrons.* 5g"),
        ("\n\n2s,2p\n0,2\n2", "2s(2,1)\n\n5g\n0,2\n3", "at most 2 electrons.* 5g"),
    ],
)
def test_what_grasp_would_misread_gets_a_warning(blocks, old, new, doubt):
    with pytest.warns(sc.NotationWarning, match=doubt):
        blocks(HELIUM.replace(old, new))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("reference", "most"), [("1s(2,*)2s(2,*)", 2), ("1s(2,i)2s(2,*)", 4)])
def test_two_electrons_in_a_g_subshell_get_no_warning(blocks, reference, most):
    assert blocks(f"*\n0\n{reference}\n\n5g\n0,2\n{most}\nn\n")


def test_a_run_of_a_script_can_be_chosen(blocks):
    script = "".join(f"rcsfgenerate <<E\n{HELIUM.replace('0,2', j)}E\n" for j in ("0,0", "4,4"))
    assert blocks(script, run=2) == expected(determinants("1s 2s 2p", 2), "even", [4])
    for run in 0, 3:
        with pytest.raises(sc.InvalidValueError, match="run"):
            blocks(script, run=run)


def test_a_file_that_cannot_be_read(tmp_path):
    for path in tmp_path, tmp_path / "missing":
        with pytest.raises(sc.FileError, match="cannot read"):
            sc.grasp_levels(path)
