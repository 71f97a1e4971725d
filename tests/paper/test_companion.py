"""The committed companion. Another test finds that `reproduce` still writes just that."""

import json
import re
from itertools import product
from math import comb

import pytest
from support import ROOT, enumerated_counts

from symconfig.paper.claims._catalogue import CLAIMS
from symconfig.paper.companion._errata import ERRATA, RANKS, counterexample
from symconfig.paper.companion._outline import TOPICS

TEXT = (ROOT / "derivations" / "derivations.tex").read_text("utf-8")
FINDINGS = json.loads((ROOT / "derivations" / "verification.json").read_text("utf-8"))["claims"]


def test_each_erratum_is_set_out_once_and_is_in_the_first_table():
    errata = [claim["id"] for claim in FINDINGS if claim["status"] == "erratum"]
    first_page = TEXT[: TEXT.index(r"\tableofcontents")]
    assert sorted(re.findall(r"pageref\{claim:(.*?)\}", first_page)) == sorted(errata)
    assert re.findall(r"label\{claim:([^}]*)\}\n\\erratum", TEXT) == errata
    assert re.findall(r"textbf\{(These .*?)\}", first_page) == list(RANKS)


def test_only_what_has_an_unbound_symbol_is_called_ill_formed():
    evidence = {claim["id"]: claim["evidence"] for claim in FINDINGS}
    for id, erratum in ERRATA.items():
        is_only_unbound = re.fullmatch(r"ill-formed[^;]*", evidence[id]) is not None
        assert is_only_unbound == (erratum.rank == RANKS[1]), id


def test_it_follows_the_order_of_the_paper():
    ids = [passage.id for topic in TOPICS for passage in topic.passages]
    assert ids == [id for id in CLAIMS if id in ids]
    exhibits = re.findall(r"\\input\{(table-\d)\}|\\redrawn\{(\d)\}", TEXT)
    assert list(map("".join, exhibits)) == ["table-1", "1", "table-2", "2", "3", "4", "5"]


def test_no_internal_id_or_range_of_a_check_is_printed():
    printed = re.sub(r"\\(label|pageref|input)\{.*?\}", "", TEXT)
    assert [id for id in CLAIMS if "-" in id and id in printed] == []
    assert not re.search(r" cases\)|U\+|@", printed)


@pytest.mark.parametrize("id", ["4", "7", "21", "28", "61", "79", "80", "81", "86", "108b"])
def test_a_main_result_is_derived_from_the_steps_of_its_proof(id):
    (passage,) = re.findall(rf"label\{{claim:{id}\}}(.*?)section", TEXT, re.DOTALL)
    steps = next(claim["steps"] for claim in FINDINGS if claim["id"] == id)
    assert sum(step["formula"] in passage.partition("Derivation.")[2] for step in steps) >= 4


def test_no_smaller_supershell_refutes_the_printed_eq_7():
    def printed(g, N, Q):
        tops = {k: N - 1 + Q - k * (g + 1) for k in range(N // (g + 1) + 1)}
        return sum((-1) ** k * comb(N, k) * comb(top, N - 1) for k, top in tops.items() if top >= 0)

    wrong = [
        (g * N, g, N, Q, count, printed(g, N, Q))
        for g, N in product(range(1, 5), repeat=2)
        for Q, count in enumerate(enumerated_counts([g] * N))
        if printed(g, N, Q) != count
    ]
    _, g, N, Q, count, value = min(wrong)
    assert list(map(int, re.findall(r"\d+", counterexample("7")))) == [Q, N, g, count, value]
