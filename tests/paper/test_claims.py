import json
import re
from dataclasses import replace

import pytest
from support import ROOT

import symconfig as sc
from symconfig.paper.claims._catalogue import CLAIMS
from symconfig.proof._claim import each_of

LETTERS = {
    1: "ab", 9: "ab", 30: "abc", 31: "abcd", 32: "abc", 39: "abc", 40: "ab", 50: "abcd",
    65: "abcde", 68: "ab", 70: "ab", 77: "abcd", 83: "abcdef", 88: "abcd", 91: "abcd",
    92: "abcd", 103: "ab", 104: "abc", 108: "ab",
}  # fmt: skip
ERRATA = """2 3 7 section-4-example 28 43 last-index-of-44 50a 60 62 terms-after-62 68a 77d
divergence-above-56 population-before-95 96 100 101""".split()  # noqa: SIM905
MUST_BE_PROVED = r"table-1|65[a-d]|67|83.|88.|91.|12|37|38|39c|40b|44|69|norlund.*|recurrence-.*"


def test_every_equation_has_a_claim():
    expected = [f"{n}{letter}" for n in range(1, 109) for letter in LETTERS.get(n, [""])]
    assert [id for id in CLAIMS if id[0].isdigit()] == expected


@pytest.mark.parametrize("id", CLAIMS)
def test_status(id):
    status = sc.verify(id)[id].status
    if id in ERRATA:
        assert status == "erratum"
    elif re.fullmatch(MUST_BE_PROVED, id):
        assert status == "proved"
    else:
        assert status in ("proved", "checked", "definition")


def mutants(node):
    """Each formula that differs from `node` in one place, with the kind of the change."""
    if node.kind == "number":
        yield "coefficient", replace(node, label=node.label + 1)
    if node.kind == "figure":
        yield "coefficient", replace(node, label=node.label * 0)
    if node.kind == "sum":
        yield "sign", replace(node, label="+" if node.label == "-" else "-")
    if node.kind == "range":
        low, high, *rest = node.parts
        yield "limit", replace(node, parts=(low + 1, high, *rest))
        yield "limit", replace(node, parts=(low, high - 1, *rest))
        yield "limit", replace(node, parts=(low, low, *rest))
    for place, part in reversed(list(enumerate(node.parts))):
        for kind, mutant in mutants(part):
            yield kind, replace(node, parts=(*node.parts[:place], mutant, *node.parts[place + 1 :]))


def perturbed(relation):
    for place, side in reversed(list(enumerate(relation.sides))):
        whole = [("coefficient", 10 * side), ("coefficient", side / 10), ("sign", -side)]
        whole = [] if side.kind == "figure" else whole
        for kind, mutant in [*mutants(side), *whole]:
            sides = (*relation.sides[:place], mutant, *relation.sides[place + 1 :])
            yield kind, replace(relation, sides=sides)


@pytest.mark.parametrize("id", [id for id, (claim, _) in CLAIMS.items() if claim.check])
def test_a_perturbed_formula_fails_its_check(id):
    claim, _ = CLAIMS[id]
    check = claim.correction_check or claim.check
    for relation in each_of(claim.correction or claim.printed):
        changes = list(perturbed(relation))
        if any(side.label == 0 for side in relation.sides) and relation.signs == ("=",):
            changes = [change for change in changes if change[0] == "coefficient"]  # −0 is 0.
        assert changes
        for kind in {kind for kind, _ in changes}:
            assert any(not check([mutant]) for own, mutant in changes if own == kind), kind


def test_choosing_claims():
    assert [finding.id for finding in sc.verify("(39)", 7, "39a")] == ["39a", "39b", "39c", "7"]
    with pytest.raises(sc.InvalidValueError, match="table-1"):
        sc.verify("tabel-1")


def test_json():
    (claim,) = json.loads(sc.verify(7).render("json"))["claims"]
    assert claim["counterexample"] == {"g": "2", "N": "2", "Q": "3"}
    assert "the left side is 2 and the right 4" in claim["evidence"]
    assert (claim["status"], claim["correction"]["status"]) == ("erratum", "checked")


def test_the_manual_lists_every_erratum():
    page = (ROOT / "docs" / "errata.md").read_text("utf-8").partition("\n## ")[0]
    assert re.findall(r"^\| `([^`]+)` \|", page, re.MULTILINE) == ERRATA
