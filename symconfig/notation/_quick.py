"""Everyday texts, read word by word. The words of a table of ions repeat, and are remembered."""

import re
from functools import lru_cache
from typing import NamedTuple

from symconfig.errors import SymconfigError
from symconfig.notation._grammar import read_items
from symconfig.notation._plain import meaning
from symconfig.notation._records import ParsedFactor, Product
from symconfig.notation._scanner import Scanner
from symconfig.notation._subshell import in_shell_order, named_j_parts
from symconfig.notation._words import is_usual_order

_LONGEST_TEXT = 500
_HIGHEST_N = 40
_BETWEEN_WORDS = re.compile(r"(?: *\. *| +)(?![^(\[{]*[)\]}])")
_ANY_GAP = re.compile(r" *\. *| +")
_GROUP_WITH_A_GAP = re.compile(r"[(\[{][^)\]}]*[ .]")
_RUN_TOGETHER = re.compile(r"(\[[A-Za-z]+\])?(?:\d[a-z]\d{1,2}){2,}", re.ASCII)
_PIECE = re.compile(r"\d[a-z]\d\d??(?=\d[a-z]|\Z)", re.ASCII)
# What may be a term, a row of a table, or a range or a mark in disguise.
_NEEDS_ITS_CONTEXT = re.compile(r"\d[A-Z]|\A[KNOP]\d*[,;\t]|[-+]\d+[A-Za-z]|\d[a-z]\d+i|,.*[-+]")
_COUNTED, _BARE, _MINUS, _PLUS = 1, 2, 4, 8


class _Word(NamedTuple):
    factors: tuple[ParsedFactor, ...]
    subshells: int
    """A bit for each j of each subshell."""
    kinds: int


def read_quickly(text: str, *, has_counts: bool = False) -> Product | None:
    """What the whole grammar would find; None where it must be asked."""
    if len(text) > _LONGEST_TEXT:
        return None
    factors: tuple[ParsedFactor, ...] = ()
    taken, kinds = 0, _COUNTED * has_counts
    has_groups = _GROUP_WITH_A_GAP.search(text)
    for piece in (_BETWEEN_WORDS if has_groups else _ANY_GAP).split(text.strip(" ")):
        for word in _run_together(piece) if len(piece) > 8 else [_word(piece)]:
            if word is None or taken & word.subshells:
                return None
            factors, taken, kinds = (
                factors + word.factors,
                taken | word.subshells,
                kinds | word.kinds,
            )
    is_clear = not kinds & (_MINUS | _PLUS) or kinds & (_PLUS | _BARE) == _PLUS
    return Product(factors) if kinds & _COUNTED and is_clear else None


def _run_together(piece: str) -> list[_Word | None]:
    if not (found := _RUN_TOGETHER.fullmatch(piece)):
        return [_word(piece)]
    core = [found[1]] if found[1] else []
    pieces = _PIECE.findall(piece)
    words = list(map(_word, pieces))
    subshells = [word.factors[0].runs[0][0] for word in words if word]
    if "".join(core + pieces) != piece or not is_usual_order(subshells):
        return [None]
    return [*map(_word, core), *words]


@lru_cache(maxsize=8192)
def _word(text: str) -> _Word | None:
    if _NEEDS_ITS_CONTEXT.search(text):
        return None
    try:
        scanner = Scanner(text)
        items = read_items(scanner)
        (product,) = meaning(scanner, items, has_counts=True).members
    except SymconfigError:
        return None
    assert isinstance(product, Product)
    subshells = [each for factor in product.factors for each, _ in factor.runs]
    if scanner.doubts or not all(0 < (each.n or 0) <= _HIGHEST_N for each in subshells):
        return None
    keys = map(in_shell_order, named_j_parts(subshells))
    signs = {each.j_sign for each in subshells if each.l}
    return _Word(
        product.factors,
        sum(1 << n * (n - 1) + 2 * l + (j > 0) for n, l, j in keys),
        _COUNTED * any(item.electrons is not None for item in items)
        + sum({0: _BARE, -1: _MINUS, 1: _PLUS}[sign] for sign in signs),
    )
