import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import symconfig as sc

SPELLINGS = {
    "1s 2s 2p": [
        "1s,2s,2p", "1s.2s.2p", "1s2s2p", "(1s2s2p)", "1S 2S 2P", "  1s ,\u00a02s\t2p\n", "n<=2",
        "n≤2", "N < 3", r"$n \le 2$", "n=1..2", "1* 2*", "[1,2]*", "K L", "1s 2[s,p]",
        "2p 1s 2s", "1[0] 2[0,1]", r"$1\mathrm{s}\,2{\rm s}~{2p}$", "１ｓ ２ｓ ２ｐ", "(1s)(2s2p)",
    ],
    "3s 3p 3d": ["n=3", "3*", "M", "3[s, p, d]", "3 *"],
    "s[3] p[2] d[1]": ["s[3]p[2]d[1]", "S[3] P[2] D[1]", "s[1]p[2]d[1]s[2]", "s[ 3 ] p [2],d[1]"],
    "2p- 2p+": [
        "2p1/2 2p3/2", "2p_1/2 2p_3/2", "2p_{1/2} 2p_{3/2}", "2[p-] 2[p+]", "2[p-,p+]", "2p- 2p",
        "2p 2p+", "2p− 2p+", "2p⁻ 2p⁺", "2p₁/₂ 2p₃/₂", "2p1/22p3/2", "2p-2p+", "2p_- 2p_+",
        r"2p_{\frac{1}{2}} 2p_{\tfrac{3}{2}}", "2[1-] 2[1+]",
    ],
    "1s 2p- 2p+ 3p": ["1s+ 2p- 2p 3p", "1s1/2 2p 2p+ 3p"],
    "9s 10s 10p": ["9s10s10p"],
    "(1s)2 (2s 2p)7 (3s 3p 3d)1": [
        "(1s)^2(2s2p)^{7}(3s3p3d)^1", "(1s)²(2s2p)⁷(3s3p3d)¹", "$(1s)^2(2s2p)^{7}(3s3p3d)^1$",
        "1*2 2*7 3*1", "1*2.2*7.3*1", "K2 L7 M1", "K2L7M1", "k2 l7 m1", "K² L⁷ M¹", "K^2L^7M^1",
        "( 1s ) 2 ( 2s 2p ) ^ 7 (n=3)1", r"\left(1s\right)^{2}\,(2s2p)^7\;(M)^1", "1s2(2s2p)73*1",
    ],
    "1s2 2s2 2p6": [
        "1s2.2s2.2p6", "1s^2 2s^2 2p^6", "1s22s22p6", "1s^22s^22p^6", "1s²2s²2p⁶", "[Ne]", "[ne]",
        "[He]2s2 2p6", "1s^{2}2s^{2}2p^{6}", "1s2 2s2 2p6 3s0",
    ],
    "1s2 2s2 2p6 3s2 3p1": ["[Ne] 3s2 3p"],
    "1s2 2s2 2p6 3s2 3p6 3d10 4s2": ["[Ar]3d104s2", "[Ar]4s23d10", "1s22s22p63s23p63d104s2"],
    "[Kr] 4d10 5s2 5p6 4f14 5d10 6s2": ["[Xe]4f145d106s2"],
    "2p-2 2p+1": [
        "2p-2 2p", "2p_{1/2}^2 2p_{3/2}", "2p^2_{1/2} 2p^{1}_{3/2}", "2[p-]2 2[p+]1", "2p-22p+1",
    ],
    "(3s 3p 4s 4p)2": ["[3,4][s,p]2"],
    "3*4;3[s,p]>=1": ["3*4 ; (3s 3p) ≥ 1", "3*4;3s+3p>0", r"3*4;3p + 3s \geq 1"],
    "{2: 2, 6: 1}": ["[2,2,6]", "[6, 2, 2]", "{6:1,2:2}", "[2 2 6]"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("clean", "text"), [(clean, text) for clean, texts in SPELLINGS.items() for text in texts]
)
def test_each_form_is_its_clean_spelling(clean, text):
    assert sc.parse(text) == sc.parse(clean)
    assert hash(sc.parse(text)) == hash(sc.parse(clean))


def test_different_texts_are_different_objects():
    assert len({sc.parse(clean) for clean in SPELLINGS}) == len(SPELLINGS)


@pytest.mark.parametrize(
    ("text", "degeneracies"),
    [
        ("1s 2p 3d 4f 5g 6h 7i 8k 21z 23[21]", [2, 6, 10, 14, 18, 22, 26, 30, 82, 86]),
        ("2p- 2p+ 3d- 3d+ 2s+", [2, 4, 4, 6, 2]),
        ("p-[2] p+[1]", [2, 2, 4]),
    ],
)
def test_degeneracies(text, degeneracies):
    assert [each.degeneracy for each in sc.Supershell(text).subshells] == degeneracies


@pytest.mark.parametrize(
    ("core", "electrons"),
    {"He": 2, "Ne": 10, "Ar": 18, "Kr": 36, "Xe": 54, "Rn": 86, "Og": 118}.items(),
)
def test_cores_hold_the_atomic_number(core, electrons):
    assert sc.parse(f"[{core}]").electrons == electrons


@pytest.mark.parametrize(
    ("text", "cause", "position"),
    [
        ("1s 2d", "must be below n", 3),
        ("2p7", "over the capacity", 0),
        ("1s2 (2s2p)9", "over the capacity", 4),
        ("2p-2 2p5", "over the capacity", 5),
        ("8j1", "JAC", 1),
        ("3*1 3*1", "named twice", 4),
        ("2s 2s", "named twice", 3),
        ("2p- 2p 2p+", "named twice", 7),
        ("2* 2p-", "named twice", 3),
        ("[Ne] 2p-1", "named twice", 5),
        ("3*2 4*1;3d<1", "outside its factor", 8),
        ("(2s2p", "never closed", 0),
        ("", "empty", 0),
        (" \u00a0", "empty", 0),
        ("1s² 2x", "must be below n", 4),
        ("1s 2s!", "found '!'", 5),
        ("2sm", "the n of the next subshell", 2),
        ("2a", "orbital letters", 1),
        ("0s", "n starts at 1", 0),
        ("1s-", "j can only be 1/2", 2),
        ("2p5/2", "1/2 or 3/2", 2),
        ("2p⁻¹", "holes", 2),
        ("1*2 2*", "needs an electron count", 4),
        ("3*;3d<2", "needs a count", 0),
        ("(2s2 2p)3", "after the bracket", 3),
        ("(s[2]p[1])3;p[1]<2", "with their n", 12),
        ("[Fe]", "cores are", 0),
        ("s2p2", "needs its n", 0),
        ("n=5..3", "no shell", 0),
        ("2,2,6", "brackets", 1),
        ("[2,-1]", "negative", 3),
        ("[2.5]", "whole number", 1),
        ("$1s", "found '$'", 0),
        ("__import__('os')", "a subshell", 0),
        ("{exit(): 1}", "found '('", 5),
    ],
)
def test_errors_name_their_cause_and_place(text, cause, position):
    with pytest.raises(sc.NotationError) as caught:
        sc.parse(text)
    assert cause in str(caught.value)
    assert caught.value.position == position
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1s12s", ["1s1 2s", "1s 12s"]),
        ("12s12p", ["12s1 2p", "12s 12p"]),
        ("4f112s1", ["4f11 2s1", "4f1 12s1"]),
        ("3*4;3p+3d<2", ["3p + ...", "3p+ + ..."]),
        ("(2p- 2p)3;2p<2", ["2p+", "the whole of '2p'"]),
    ],
)
def test_two_readings_are_both_shown(text, readings):
    with pytest.raises(sc.NotationError) as caught:
        sc.parse(text)
    assert all(reading in str(caught.value) for reading in readings)


PIECES = [
    *"0123456789spdfjKLn()[]{}*;,.+-<=>^_/:$ ²₃⁻\\",
    "1s",
    "2p",
    "3d",
    "12",
    "[Ne]",
    "/2",
    "4*",
]


@pytest.mark.filterwarnings("ignore::symconfig.NotationWarning")
@settings(max_examples=600)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_gives_an_object_that_parses_back_or_our_error(text):
    try:
        parsed = sc.parse(text)
    except sc.SymconfigError as error:
        assert "\n" not in str(error)
    else:
        assert sc.parse(str(parsed)) == parsed


@pytest.mark.parametrize(
    "piece",
    ["(", "1", "12s", "1s2", "n<=300 ", "{", "$", " ", "²", "[1,", "3*1;3s<1;", "1s^", "{\\rm "],
)
def test_long_repetitive_text_is_refused(piece):
    with pytest.raises(sc.SymconfigError):
        sc.parse(piece * (49_000 // len(piece)))
