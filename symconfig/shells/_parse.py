"""The meaning of a text: its factors, checked against each other."""

from typing import NamedTuple

from symconfig._arguments import is_symbolic
from symconfig.shells._condition import Condition
from symconfig.shells._grammar import read_terms
from symconfig.shells._ranges import read_span
from symconfig.shells._scanner import Scanner
from symconfig.shells._span import Span
from symconfig.shells._subshell import Run, Subshell, first_repeat, j_parts, named_j_parts, orbital
from symconfig.shells._terms import Term


class ParsedFactor(NamedTuple):
    runs: list[Run]
    electrons: int
    conditions: tuple[Condition, ...]


class Parsed(NamedTuple):
    """A text holds either `runs`, as a supershell, or `factors`, as a superconfiguration."""

    scanner: Scanner
    runs: list[Run]
    factors: list[ParsedFactor]
    first_count: int
    """Where the first term with electrons starts."""
    span: Span | None = None
    """Whole shells whose n is a symbol, in place of `runs`."""


def parse_text(text: str) -> Parsed:
    scanner = Scanner(text)
    if span := read_span(scanner):
        return Parsed(scanner, [], [], 0, span)
    terms = read_terms(scanner)
    renamed = _read_bare_partners(scanner, terms)
    parts = [part for term in terms for part in term.parts]
    _refuse_repeats(scanner, parts)
    counted = [term for term in terms if term.electrons is not None]
    if counted:
        factors = [_factor(scanner, term, renamed) for term in terms]
        return Parsed(scanner, [], factors, counted[0].start)
    for term in terms:
        if term.conditions:
            raise scanner.error("a condition needs a count on its factor: 4*5;4f<3", term.start)
    return Parsed(scanner, _runs(scanner, parts), [], 0)


def _read_bare_partners(scanner: Scanner, terms: list[Term]) -> dict[Subshell, Subshell]:
    """Beside its signed partner, a subshell written bare is the other j."""
    signed = {run[0] for term in terms for _, run in term.parts if run[0].j_sign and run[0].n}
    partners = {orbital(n, l or 0): orbital(n, l or 0, -j_sign) for _, n, l, j_sign in signed}
    renamed = {}
    for term in terms if partners else ():
        for index, (start, (subshell, _)) in enumerate(term.parts):
            if subshell in partners and not _is_whole_shell(scanner, start):
                renamed[subshell] = partners[subshell]
                term.parts[index] = start, (partners[subshell], 1)
    return renamed


def _is_whole_shell(scanner: Scanner, start: int) -> bool:
    """Whether the term at `start` names shells (`2*`, `L`, `n=2`, a core), not orbitals."""
    scanner.position = start
    return bool(scanner.peek(r"[\d\[\], ]*\*|\[? *[A-Za-z]"))


def _refuse_repeats(scanner: Scanner, parts: list[tuple[int, Run]]) -> None:
    if (index := first_repeat([run[0] for _, run in parts])) is not None:
        start, (subshell, _) = parts[index]
        raise scanner.error(f"the subshell {subshell} is named twice", start)


def _runs(scanner: Scanner, parts: list[tuple[int, Run]]) -> list[Run]:
    bare = [start for start, (subshell, _) in parts if subshell.l is None]
    if 0 < len(bare) < len(parts):
        raise scanner.error("bare degeneracies cannot share a supershell with names", bare[0])
    return [run for _, run in parts]


def _factor(scanner: Scanner, term: Term, renamed: dict[Subshell, Subshell]) -> ParsedFactor:
    runs = _runs(scanner, term.parts)
    if term.electrons is None and not term.is_one_subshell:
        raise scanner.error("this factor needs an electron count, as the others have", term.start)
    if any(
        is_symbolic(value) for subshell, times in runs for value in (subshell.degeneracy, times)
    ):
        raise scanner.error("a factor with electrons cannot hold symbols", term.start)
    electrons = 1 if term.electrons is None else term.electrons
    capacity = sum(subshell.degeneracy * times for subshell, times in runs)
    if electrons > capacity:
        problem = f"{electrons} electrons are over the capacity of this factor, {capacity}"
        raise scanner.error(problem, term.start)
    inside = named_j_parts(subshell for subshell, _ in runs) if term.conditions else set()
    conditions = []
    for subject, operator, bound in term.conditions:
        _check_subject(scanner, subject, inside, renamed)
        conditions.append(Condition(tuple(run[0] for _, run in subject.parts), operator, bound))
    return ParsedFactor(runs, electrons, tuple(conditions))


def _check_subject(
    scanner: Scanner, subject: Term, inside: set[Subshell], renamed: dict[Subshell, Subshell]
) -> None:
    if not subject.parts or not all(run[0].n for _, run in subject.parts):
        problem = "a condition needs subshells with their n, which a shorthand or degeneracy lacks"
        raise scanner.error(problem, subject.start)
    _refuse_repeats(scanner, subject.parts)
    for start, (subshell, _) in subject.parts:
        if subshell in renamed and not _is_whole_shell(scanner, start):
            problem = f"this reads both as '{renamed[subshell]}' and as the whole of '{subshell}'"
            raise scanner.error(f"{problem}; sign both partners", start)
        if not inside.issuperset(j_parts(subshell)):
            raise scanner.error(f"the condition is on {subshell}, outside its factor", start)
