"""The NIST Atomic Spectra Database: `3s2.3p4.(3P).4p 2D*<5/2>`.

Lower-case letters are subshells, and capitals are terms. The terms are checked and then set aside.
"""

import re
from functools import lru_cache, partial

from symconfig.notation._codes import bare_name
from symconfig.notation._grammar import read_items
from symconfig.notation._plain import meaning
from symconfig.notation._quick import read_quickly
from symconfig.notation._records import Occupied, Product, Reading, occupied_in
from symconfig.notation._scanner import Scanner, number
from symconfig.notation._subshell import LETTERS

_HALVES = r"\d+(?:/2)?"
_ODD = r"(?:\^? ?[*°]|\^?o(?![a-z])|\^\{ ?[*°o] ?\})?"
_J = rf"<{_HALVES}>|_\{{{_HALVES}\}}|_{_HALVES}"
_SPIN = r"(?:\d+|\^\d ?|\^\{\d+\} ?)"
_JK = rf"(?:[A-Z] +)?{_SPIN}?\[{_HALVES}\]"
_JJ = rf"\({_HALVES}, ?{_HALVES}\)"
_ANY = rf"(?:(?:[a-z] ?)?{_SPIN}[A-Z]\d??|{_JK}|{_JJ})"
_TERM = rf"{_ANY}{_ODD}(?:{_J}|{_HALVES})?{_ODD}\??"
_PARENT = re.compile(rf"\.?(?:\( *(?:{_TERM}|{_J}) *\)|{_JJ}){_ODD}(?:{_J})?\??\.?", re.ASCII)
_FINAL = re.compile(
    rf"(?:[ ._](?<![ ._]{{2}})[ "
    rf"._]*+(?!\d+[a-z])|(?<=[a-z}}])(?=\^))(?:{_TERM}|\*)"
    rf"(?: +(?:J ?= ?)?(?:\d+\.[05]|{_HALVES}|{_J}))?\?? *\Z"
    r"|\? *\Z",
    re.ASCII,
)
_LS_PARTS = re.compile(
    rf"(\d+)\}}? ?([A-Z])(?:\d?{_ODD}(?:<|_\{{?| +J ?= ?| +(?=[\d/]+ "
    rf"*\Z))({_HALVES})|{_ODD}(\d+/2))?"
)
_CAPITAL = re.compile(r"[A-Z](?<!\[[A-Z])")
_SUBSHELL_OF_ONE_J = re.compile(r"(?<=[a-z])(\d*)<(\d+/2)>", re.ASCII)


def read_nist(text: str) -> Reading:
    scanner = Scanner(text)
    scanner.respell(_FINAL, partial(_set_aside, scanner))
    if "(" in scanner.text:
        scanner.respell(_PARENT, partial(_set_aside, scanner))
    if capital := _CAPITAL.search(scanner.text):
        problem = "a capital is a term here, such as (3P) between subshells or a 5D4 after them"
        raise scanner.error(f"{problem}, and this is not one", capital.start())
    if "," in scanner.text:
        raise scanner.error("NIST puts dots between subshells", scanner.text.index(","))
    if "<" in scanner.text:
        scanner.respell(_SUBSHELL_OF_ONE_J, lambda found: f"_{{{found[2]}}}^{{{found[1] or 1}}}")
    product = (
        read_quickly(scanner.text, has_counts=True)
        or (meaning(scanner, read_items(scanner), has_counts=True).members[0])
    )
    if not (isinstance(product, Product) and occupied_in(product.factors)):
        raise scanner.error("NIST writes one configuration, such as 3s2.3p4.(3P).4p", 0)
    return Reading(members=(Product(product.factors, True),), doubts=tuple(scanner.doubts))


def _set_aside(scanner: Scanner, term: re.Match[str]) -> str:
    if problem := _fault_in(term[0]):
        raise scanner.error(problem, term.start())
    return " "


@lru_cache(maxsize=1024)
def _fault_in(term: str) -> str:
    if re.search(r"[02468]/2", term):
        return "a J is a whole number, or an odd one over 2"
    if not (parts := _LS_PARTS.search(term)):
        return ""
    twice_s, L = number(parts[1]) - 1, LETTERS.find(parts[2].lower())
    if twice_s < 0 or L < 0:
        return f"there is no term {parts[1]}{parts[2]}"
    if j := parts[3] or parts[4]:
        twice_j = number(j[:-2]) if j.endswith("/2") else 2 * number(j)
        if twice_j not in range(abs(2 * L - twice_s), 2 * L + twice_s + 1, 2):
            return f"the term {parts[1]}{parts[2]} has no J = {j}"
    return ""


def write_nist(occupied: list[Occupied]) -> str:
    return ".".join(
        bare_name(each, "NIST")
        + str(q) * (q != 1)
        + f"<{each.degeneracy - 1}/2>" * abs(each.j_sign)
        for each, q in occupied
    )
