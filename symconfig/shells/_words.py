"""Subshells run together, as in `1s22s22p6`, where digits hold a count and then the next n."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, product

from symconfig import limits
from symconfig.shells._scanner import Scanner, number
from symconfig.shells._terms import Orbitals, Selection, Term, select

_MOST_TRIALS = 64


@dataclass
class Link:
    """The digits between two terms of a word, and the orbitals that follow them."""

    start: int
    digits: str
    has_count: bool
    """Whether a caret or a bracket says that some of the digits are a count."""
    orbitals: Orbitals | None


def read_word(scanner: Scanner, first: Term, links: list[Link], last: int | None) -> list[Term]:
    """The terms of a word that starts with `first` and ends with the count `last`."""
    cuts = [_possible_cuts(link) for link in links]
    if all(len(options) == 1 for options in cuts):
        return _reading(scanner, first, links, [options[0] for options in cuts], last)
    usual_cuts = [len(link.digits) - 1 for link in links]
    if all(cut in options for cut, options in zip(usual_cuts, cuts, strict=True)):
        usual = _reading(scanner, first, links, usual_cuts, last)
        if _is_usual(usual):
            return usual
    trials = list(islice(product(*cuts), _MOST_TRIALS + 1 if len(links) < _MOST_TRIALS else 2))
    readings = list(islice(_sound_readings(scanner, first, links, trials, last), 2))
    if len(readings) == 2:
        one, other = map(_spell, readings)
        raise scanner.error(f"this reads both as '{one}' and as '{other}'; add spaces", first.start)
    if len(trials) > _MOST_TRIALS or len(links) >= _MOST_TRIALS:
        raise scanner.error("these digits can be split in many ways; add spaces", first.start)
    # With no sound reading, the first one goes on to be refused for its own cause.
    return readings[0] if readings else _reading(scanner, first, links, trials[0], last)


def _possible_cuts(link: Link) -> list[int]:
    """How many of the digits may be a count, most first; never empty."""
    digits, lowest_n = link.digits, max(link.orbitals or [(0, 0)])[0] + 1
    cuts = range(len(digits) - 1, link.has_count - 1, -1)
    possible = [
        cut
        for cut in cuts
        if digits[cut] != "0"
        and lowest_n <= number(digits[cut:]) <= limits.PRINCIPAL_NUMBER.maximum
    ]
    return possible or [next((cut for cut in cuts if digits[cut] != "0"), 0)]


def _reading(
    scanner: Scanner,
    first: Term,
    links: list[Link],
    cuts: list[int] | tuple[int, ...],
    last: int | None,
) -> list[Term]:
    terms = [Term(first.start, first.parts, first.electrons, first.is_one_subshell)]
    size = 0
    for link, cut in zip(links, cuts, strict=True):
        if link.has_count and not cut:
            raise scanner.error("these digits must hold a count and then an n", link.start)
        if cut:
            terms[-1].electrons = number(link.digits[:cut])
        selection = Selection([number(link.digits[cut:])], link.orbitals)
        terms.append(select(scanner, link.start + cut, selection))
        size += len(terms[-1].parts)
        limits.SUBSHELLS.enforce(size)
    terms[-1].electrons = last
    return terms


def _sound_readings(
    scanner: Scanner,
    first: Term,
    links: list[Link],
    trials: list[tuple[int, ...]],
    last: int | None,
) -> Iterator[list[Term]]:
    for cuts in trials:
        terms = _reading(scanner, first, links, cuts, last)
        subshells = [run[0] for term in terms for _, run in term.parts]
        if len(set(subshells)) == len(subshells) and all(map(_fits, terms)):
            yield terms


def _fits(term: Term) -> bool:
    if term.electrons is None:
        return True
    capacity = sum(subshell.degeneracy * times for _, (subshell, times) in term.parts)
    return not isinstance(capacity, int) or term.electrons <= capacity


def _is_usual(terms: list[Term]) -> bool:
    """Whether every count is written, every n has one digit, and the order is a customary one."""
    if not all(term.electrons is not None and term.parts and _fits(term) for term in terms):
        return False
    subshells = [term.parts[0][1][0] for term in terms]
    by_shell = [(subshell.n or 0, subshell.l or 0) for subshell in subshells]
    by_filling = [(n + l, n) for n, l in by_shell]
    return max(by_shell)[0] < 10 and any(
        all(a <= b for a, b in pairwise(keys)) for keys in (by_shell, by_filling)
    )


def _spell(terms: list[Term]) -> str:
    words = []
    for term in terms:
        names = [str(run[0]) for _, run in term.parts]
        name = (
            names[0] if len(names) == 1 else f"({' '.join(names[:1])} ... {' '.join(names[-1:])})"
        )
        words.append(f"{name}{'' if term.electrons is None else term.electrons}")
    return " ".join(words)
