"""The grammar of a whole text. `_terms` has that of a term, and `_parse` gives the meaning.

text      = factor {[separator] factor}
factor    = core | (term | group) [count] {";" condition}
group     = "(" term {[separator] term} ")"
count     = ["^"] number | "^{" number "}"
condition = (term | group) {"+" (term | group)} ("<" | "<=" | "=" | ">=" | ">") number
"""

import re

from symconfig import limits
from symconfig.shells._scanner import Scanner, number
from symconfig.shells._terms import (
    SHELL_LETTER,
    STARTS_ORBITALS,
    Selection,
    Term,
    read_core,
    read_orbitals,
    read_unnumbered,
    select,
    with_late_j,
)
from symconfig.shells._words import Link, read_word

_SEPARATOR = r" *[,.] *| +"
_EXPONENT = r" *\^ *(?:\{ *(\d+) *\}|(\d+)(?![\dA-Za-z*\[]))"
# After ")" or "*", a number that starts no subshell is a count even past a space.
_LOOSE_COUNT = rf"(?<=[)*]) +(\d+)(?!\d|{STARTS_ORBITALS})"


def read_terms(scanner: Scanner) -> list[Term]:
    """The factors of the whole text."""
    scanner.take(" *")
    if scanner.at_end:
        raise scanner.error("the text is empty; name subshells, as in '1s 2s 2p'", 0)
    terms: list[Term] = []
    size = 0
    while True:
        word = read_core(scanner) or _read_word(scanner)
        while scanner.take(r" *; *"):
            word[-1].conditions.append(_read_condition(scanner))
            size += len(word[-1].conditions[-1][0].parts)
            limits.SUBSHELLS.enforce(size)
        terms += word
        size += sum(len(term.parts) for term in word)
        limits.SUBSHELLS.enforce(size)
        if scanner.take(r" *\Z"):
            return terms
        _read_separator(scanner)


def _read_separator(scanner: Scanner) -> None:
    """Step to the next term. A letter run into a subshell is a slip, not a whole shell."""
    before = scanner.text[max(scanner.position - 2, 0) : scanner.position]
    follows_subshell = re.fullmatch(r"\d[A-Za-z]|.[+-]", before)
    if not scanner.take(_SEPARATOR) and follows_subshell and scanner.peek(r"[A-Za-z\[]"):
        raise scanner.unexpected("the n of the next subshell")


def _read_word(scanner: Scanner) -> list[Term]:
    """A term or group with its count, and the terms that share digits with it."""
    start = scanner.position
    is_shell_letter = scanner.peek(SHELL_LETTER)
    first = _read_group(scanner) or _read_term(scanner, takes_exponent=True)
    links: list[Link] = []
    last = first.electrons
    while last is None:
        if is_shell_letter and not links and scanner.peek(rf"\^?\d+(?:{SHELL_LETTER})"):
            break
        shared = scanner.take(r"( *\^ *)?(\d+)(?=[A-Za-z*\[])")
        if not shared:
            break
        has_count = bool(shared[1]) or (not links and scanner.text[start] == "(")
        orbitals = read_orbitals(scanner)
        last = _read_exponent(scanner)
        if orbitals and last is not None:
            orbitals = with_late_j(scanner, orbitals)
        links.append(Link(shared.start(2), shared[2], has_count, orbitals))
    return read_word(scanner, first, links, _read_count(scanner) if last is None else last)


def _read_exponent(scanner: Scanner) -> int | None:
    if scanner.peek(r" *\^ *\{? *-"):
        raise scanner.error("holes are not written; give the electrons", scanner.position)
    match = scanner.take(_EXPONENT)
    return number(match[1] or match[2]) if match else None


def _read_count(scanner: Scanner) -> int | None:
    if (exponent := _read_exponent(scanner)) is not None:
        return exponent
    match = scanner.take(r"\^?(\d+)") or scanner.take(_LOOSE_COUNT)
    return number(match[1]) if match else None


def _read_term(scanner: Scanner, *, takes_exponent: bool = False) -> Term:
    start = scanner.position
    if term := read_unnumbered(scanner):
        return term
    n = number(scanner.expect(r"\d+", "a subshell such as 2p")[0])
    orbitals = read_orbitals(scanner)
    electrons = _read_exponent(scanner) if takes_exponent else None
    if orbitals and electrons is not None:
        orbitals = with_late_j(scanner, orbitals)
    term = select(scanner, start, Selection([n], orbitals))
    term.electrons = electrons
    return term


def _read_group(scanner: Scanner) -> Term | None:
    start = scanner.position
    if not scanner.take(r"\( *"):
        return None
    group = Term(start, [])
    while True:
        if scanner.peek(r" *\Z"):
            raise scanner.error("this bracket is opened and never closed", start)
        if scanner.peek(r"\[ *(?i:he|ne|ar|kr|xe|rn|og) *\]"):
            raise scanner.error("a core is closed, so it goes outside brackets", scanner.position)
        group.parts += _read_term(scanner).parts
        limits.SUBSHELLS.enforce(len(group.parts))
        if scanner.take(r" *\)"):
            return group
        if scanner.peek(rf"\^|\d+(?!\d|{STARTS_ORBITALS})"):
            raise scanner.error("a count goes after the bracket, as in (2s2p)7", scanner.position)
        _read_separator(scanner)


def _read_condition(scanner: Scanner) -> tuple[Term, str, int]:
    subject = Term(scanner.position, [])
    while True:
        term = _read_group(scanner) or _read_term(scanner)
        subject.parts += term.parts
        limits.SUBSHELLS.enforce(len(subject.parts))
        if scanner.peek(r"(?<=\+) *\d"):
            subshell = term.parts[-1][1][0]
            if subshell.j_sign:
                whole = str(subshell).replace("+", "")
                problem = f"this reads both as '{whole} + ...' and as '{subshell} + ...'"
                raise scanner.error(f"{problem}; write one of those", term.start)
            scanner.take(" *")
        elif not scanner.take(r" *\+ *"):
            break
    operator = scanner.expect(r" *(<=|>=|==?|<|>) *", "one of < <= = >= >")[1]
    bound = number(scanner.expect(r"\d+", "a number of electrons")[0])
    return subject, operator.replace("==", "="), bound
