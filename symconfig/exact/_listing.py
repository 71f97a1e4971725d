"""Lazy listing of configurations, guided so that no branch is a dead end."""

from collections.abc import Iterator
from typing import NamedTuple

from symconfig import limits
from symconfig._arguments import flag
from symconfig.exact._options import all_fit, prepared_factors
from symconfig.exact._sets import list_set
from symconfig.exact._tally import Block, Layer, State, binding_conditions, tally
from symconfig.shells import (
    Configuration,
    ConfigurationSet,
    Factor,
    Specification,
    configuration_of,
    subject_of,
)

_Completions = dict[State, tuple[int, int]]
"""For each state, and for an even and an odd remainder: a bit for each number of electrons
that the rest of the factor can take."""


class _Step(NamedTuple):
    """What is known at one subshell."""

    moves: Layer
    is_odd: bool
    after: _Completions
    opens: tuple[State, int] | None
    """At the first subshell of a factor: its starting state and its electrons."""


def configurations(
    shell: Specification,
    electrons: int | None = None,
    *,
    relativistic: bool = False,
    parity: str | None = None,
) -> Iterator[Configuration]:
    """The configurations that `count` counts, the terms of eq. (3), one at a time.

    Occupations follow the subshells as written and come in decreasing lexicographic order, so
    the first configuration fills the first subshells. Memory does not grow as you go. A set is
    listed with its subshells in the order of n and l.

    >>> [str(each) for each in configurations("3[s,p]3")]
    ['3s2 3p1', '3s1 3p2', '3p3']
    >>> next(configurations("n=3", 4, parity="odd")).occupations
    (2, 1, 1)
    """
    if isinstance(subject := subject_of(shell, electrons), ConfigurationSet):
        return list_set(subject, flag(relativistic, "relativistic"), parity)
    factors = prepared_factors(subject, relativistic, parity)
    subshells = tuple(each for factor in factors for each in factor.supershell.subshells)
    limits.SUBSHELLS.enforce(len(subshells))
    if not all_fit(factors):
        return iter(())
    steps, parities = _plan(factors, tracks_parity=parity is not None)
    wanted = int(parity == "odd")
    if not parities[wanted]:
        return iter(())
    return (configuration_of(subshells, occupations) for occupations in _walk(steps, wanted))


def _plan(factors: list[Factor], tracks_parity: bool) -> tuple[list[_Step], tuple[int, int]]:
    """The steps, found from the last subshell back, and which parities can be reached."""
    steps: list[_Step] = []
    parities, size = (1, 0), 0
    for factor in reversed(factors):
        subshells, start = factor.supershell.subshells, (0,) * len(factor.conditions)
        bindings = binding_conditions(factor, subshells)
        layers = tally(factor, list(map(Block, (each.degeneracy for each in subshells), bindings)))
        size += sum(map(len, layers)) * (1 + tracks_parity) * factor.electrons // 8
        limits.LISTING_BYTES.enforce(size)
        completions = {start: parities}
        for place in reversed(range(len(subshells))):
            is_odd = tracks_parity and (subshells[place].l or 0) % 2 == 1
            opens = None if place else (start, factor.electrons)
            steps.append(_Step(layers[place], is_odd, completions, opens))
            completions = _before(steps[-1], factor.electrons)
        even, odd = completions[start]
        parities = even >> factor.electrons & 1, odd >> factor.electrons & 1
    return steps[::-1], parities


def _before(step: _Step, electrons: int) -> _Completions:
    completions, mask = {}, (2 << electrons) - 1
    stride = 1 + step.is_odd
    for state, moves in step.moves.items():
        bits = [0, 0]
        for occupations, after in moves:
            for alike in filter(None, (occupations[offset::stride] for offset in range(stride))):
                for parity in 0, 1:
                    rest = step.after[after][parity ^ (step.is_odd & alike.start)]
                    bits[parity] |= _shifted_by_each(rest, alike)
        completions[state] = bits[0] & mask, bits[1] & mask
    return completions


def _shifted_by_each(bits: int, shifts: range) -> int:
    """The union of `bits << shift` over `shifts`, by doubling."""
    covered = 1
    while covered < len(shifts):
        more = min(covered, len(shifts) - covered)
        bits |= bits << more * shifts.step
        covered += more
    return bits << shifts.start


def _walk(steps: list[_Step], parity: int) -> Iterator[tuple[int, ...]]:
    if not steps:
        yield ()
        return
    occupations = [0] * len(steps)
    stack = [_choices(steps[0], (), 0, parity)]
    while stack:
        place, choice = len(stack) - 1, next(stack[-1], None)
        if choice is None:
            stack.pop()
            continue
        occupations[place] = choice[0]
        if place + 1 == len(steps):
            yield tuple(occupations)
        else:
            stack.append(_choices(steps[place + 1], *choice[1:]))


def _choices(
    step: _Step, state: State, left: int, parity: int
) -> Iterator[tuple[int, State, int, int]]:
    """The occupations that can be completed, each with the state, electrons and parity left."""
    if step.opens:
        state, left = step.opens
    for occupations, after in reversed(step.moves[state]):
        completions = step.after[after]
        fewest = max(occupations.start, left + 1 - max(completions).bit_length())
        for occupation in range(min(occupations[-1], left), fewest - 1, -1):
            rest = parity ^ (step.is_odd & occupation)
            if completions[rest] >> (left - occupation) & 1:
                yield occupation, after, left - occupation, rest
