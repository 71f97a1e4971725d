"""Counting and listing a set."""

from collections.abc import Callable, Iterator
from itertools import product

from symconfig import limits
from symconfig.exact import _automatic, _sizes
from symconfig.exact._automaton import Pattern, Step, j_shares, steps_of, total_of
from symconfig.exact._options import parity_sign
from symconfig.exact._series import Exponents, coefficients, exponents_of
from symconfig.shells import (
    Configuration,
    ConfigurationSet,
    Excitations,
    Supershell,
    as_supershell,
    binomial_bits,
    configuration_of,
    j_parts,
    supershell_of,
)


def patterns_of(union: ConfigurationSet) -> list[Pattern]:
    return [each if isinstance(each, Excitations) else each.factors for each in union.members]


def count_set(union: ConfigurationSet, relativistic: bool, parity: str | None) -> int:
    sign, steps = parity_sign(parity), steps_of(patterns_of(union), by_j=relativistic)
    total = _total(steps, relativistic, lambda shell: exponents_of(shell.groups))
    if not sign:
        return total
    return (total + sign * _total(steps, relativistic, _automatic.parity_exponents)) // 2


def count_set_states(union: ConfigurationSet) -> int:
    steps = steps_of(patterns_of(union), by_j=True)
    return _total(steps, False, lambda shell: exponents_of(((1, shell.capacity),)))


def _total(
    steps: list[Step], relativistic: bool, function: Callable[[Supershell], Exponents]
) -> int:
    weights = (_weights(relativistic, function, step) for step in steps)
    return int(total_of([step.moves for step in steps], weights, 1) or 0)


def _weights(
    relativistic: bool, function: Callable[[Supershell], Exponents], step: Step
) -> list[int]:
    subshells, most = step.subshells, max((q for each in step.moves for q, _ in each), default=0)
    shell = as_supershell(supershell_of((each, 1) for each in subshells), relativistic)
    exponents, bits = function(shell), binomial_bits(shell.capacity, min(most, shell.capacity // 2))
    _sizes.check_memory(_sizes.stored_bytes(most + 1, bits))
    _sizes.check_series(exponents, most + 1, bits)
    return list(coefficients(exponents, most + 1))


def list_set(
    union: ConfigurationSet, relativistic: bool, parity: str | None
) -> Iterator[Configuration]:
    """By the occupations of each nl in shell order, and then by those of the j."""
    sign = parity_sign(parity)
    steps = steps_of(patterns_of(union), by_j=relativistic, one_by_one=True)
    limits.SUBSHELLS.enforce(len(steps))
    slots = tuple(step.subshells[0] for step in steps)
    paths = _paths(steps, [bool(sign) and (each.l or 0) % 2 for each in slots], int(sign < 0))
    if not relativistic:
        return (configuration_of(slots, path) for path in paths)
    parts = list(map(j_parts, slots))
    flat = tuple(each for own in parts for each in own)
    return (
        configuration_of(flat, tuple(q for own in shares for q in own))
        for path in paths
        for shares in product(*map(j_shares, parts, path))
    )


def _paths(steps: list[Step], is_odd: list[int], parity: int) -> Iterator[tuple[int, ...]]:
    reachable: list[list[set[int]]] = [[{0}]]  # The parities that the rest can have, from the end.
    for step, odd in zip(reversed(steps), reversed(is_odd), strict=True):
        rest = reachable[-1]
        reachable.append([{p ^ odd & q for q, to in own for p in rest[to]} for own in step.moves])
    reachable.reverse()
    occupations, stack = [0] * len(steps), [(-1, 0, 0, parity)] if steps else []
    while stack:
        place, electrons, state, wanted = stack.pop()
        occupations[place] = electrons
        if (place := place + 1) == len(steps):
            yield tuple(occupations)
            continue
        for q, after in reversed(steps[place].moves[state]):
            if (left := wanted ^ is_odd[place] & q) in reachable[place + 1][after]:
                stack.append((place, q, after, left))
