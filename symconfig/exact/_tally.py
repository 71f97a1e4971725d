"""Follows the partial sums of a factor's conditions through its subshells."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from symconfig import limits
from symconfig.errors import InvalidValueError
from symconfig.shells import Factor, Subshell, allowed_sums, j_parts, named_j_parts

State = tuple[int, ...]
"""The sum so far for each condition; 0 before its first block and after its last."""

Layer = dict[State, list[tuple[range, State]]]
"""For one block: from each state, the allowed occupations and the states they lead to."""


class Block(NamedTuple):
    """Subshells that every condition treats alike."""

    capacity: int
    conditions: frozenset[int]


def binding_conditions(factor: Factor, subshells: Sequence[Subshell]) -> list[frozenset[int]]:
    """For each of `subshells`, the indices of the conditions whose sum it enters."""
    subjects = [named_j_parts(condition.subshells) for condition in factor.conditions]
    limits.CONDITION_STEPS.enforce(len(subjects) * len(subshells))
    bindings = []
    for subshell in subshells:
        parts = j_parts(subshell) if subshell.n else ()
        indices = frozenset(i for i, subject in enumerate(subjects) if subject.intersection(parts))
        for index in indices:
            if not subjects[index].issuperset(parts):
                raise InvalidValueError(
                    f"the condition {factor.conditions[index]} is on one j of {subshell}, "
                    "so it needs relativistic counting"
                )
        bindings.append(indices)
    return bindings


def tally(factor: Factor, blocks: Sequence[Block]) -> list[Layer]:
    """One layer for each block. Every path through them starts and ends with all sums 0."""
    allowed = [allowed_sums(condition, factor.electrons) for condition in factor.conditions]
    last_blocks = {index: place for place, block in enumerate(blocks) for index in block.conditions}
    states, layers, steps = {(0,) * len(allowed)}, [], 0
    for place, block in enumerate(blocks):
        occupations = range(min(block.capacity, factor.electrons) + 1)
        steps += len(states) * (len(block.conditions) * len(occupations) + len(allowed))
        limits.CONDITION_STEPS.enforce(steps)
        rules = [
            _Rule(i, allowed[i], last_blocks[i] == place, allowed[i].stop <= factor.electrons)
            for i in block.conditions
        ]
        layers.append({state: _moves(state, occupations, rules) for state in states})
        states = {after for moves in layers[-1].values() for _, after in moves}
    return layers


class _Rule(NamedTuple):
    condition: int
    allowed: range
    closes: bool
    has_ceiling: bool


def _moves(state: State, occupations: range, rules: list[_Rule]) -> list[tuple[range, State]]:
    if not rules:
        return [(occupations, state)]
    moves = []
    for after, same in groupby(occupations, key=lambda added: _advance(state, added, rules)):
        if after is not None:
            run = list(same)
            moves.append((range(run[0], run[-1] + 1), after))
    return moves


def _advance(state: State, added: int, rules: list[_Rule]) -> State | None:
    sums = list(state)
    for condition, allowed, closes, has_ceiling in rules:
        total = state[condition] + added
        if total >= allowed.stop or (closes and total < allowed.start):
            return None
        # Past a floor with no ceiling, all sums are as good as each other.
        sums[condition] = 0 if closes else total if has_ceiling else min(total, allowed.start)
    return tuple(sums)
