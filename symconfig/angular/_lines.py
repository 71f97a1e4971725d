"""The number of lines that the rules on J and parity allow."""

import re
from collections.abc import Iterable, Mapping
from itertools import accumulate
from numbers import Integral
from typing import Any, NamedTuple

from symconfig._digits import brief
from symconfig.angular._multiplets import levels_of
from symconfig.angular._stages import Subject, stages_by_ion, subject_in
from symconfig.errors import InvalidValueError
from symconfig.exact import PARITIES
from symconfig.shells import ConfigurationSet, Specification, Superconfiguration, Supershell, parse

_Levels = Mapping[tuple[int, int], Mapping[int, int]]
"""By the number of electrons and the sign of the parity, and then by 2J."""


class _Multipole(NamedTuple):
    rank: int
    parity: int


def count_lines(
    first: Specification, second: "Specification | None" = None, *, multipole: str = "E1"
) -> int:
    """The pairs of distinct levels that a multipole can join, within `first` or between the two.

    `multipole` is "E1", "M1", "E2", "M2" and so on. For the rank k, |J − J'| ≤ k ≤ J + J'. The
    parity changes for E1, M2, E3, ..., and stays for M1, E2, M3, .... Both levels have the same
    number of electrons. No other selection rule is applied: none on L, on S, or on how many
    electrons jump. A pair counts once, also where `first` and `second` overlap.

    >>> count_lines("3d4", "3d3 4p1")
    1718
    >>> count_lines(["1s2", "1s1 2s1", "1s1 2p1"], multipole="M1")
    7
    """
    return line_counts(first, second, [multipole])[0]


def line_counts(
    first: Specification, second: "Specification | None", multipoles: Iterable[str]
) -> list[int]:
    """`count_lines` for each multipole, from one count of the levels."""
    rules, subject = list(map(_multipole, multipoles)), _with_electrons(first)
    ours = theirs = shared = _levels(subject)
    if second is not None and (other := _with_electrons(second)) != subject:
        _require_one_ion(subject, other)
        theirs = _levels(other)
        shared = _shared(subject, other, ours, theirs)
    # Among the shared levels, each pair was met both ways round, and each level with itself.
    return [
        _ordered_pairs(ours, theirs, rule)
        - (_ordered_pairs(shared, shared, rule) + _to_itself(shared, rule)) // 2
        for rule in rules
    ]


def _with_electrons(shell: Any) -> Subject:
    value = parse(shell) if isinstance(shell, str) else shell
    if isinstance(value, Supershell | Integral):
        raise InvalidValueError(
            "to count lines, write the electrons in the text, as in 3s1 or (n<=3)6"
        )
    return subject_in(value, None)


def _multipole(name: Any) -> _Multipole:
    found = isinstance(name, str) and re.fullmatch(r"([EM])([1-9][0-9]{0,8})", name.upper())
    if not found:
        raise InvalidValueError(
            f"a multipole is E or M with a rank from 1 up, such as E1 or M2, not {brief(name)}"
        )
    rank = int(found[2])
    return _Multipole(rank, -1 if (rank + (found[1] == "M")) % 2 else 1)


def _levels(subject: Subject) -> _Levels:
    return {
        (electrons, PARITIES[parity]): own
        for electrons, stages in stages_by_ion(subject).items()
        for parity, own in levels_of(stages, electrons, by_parity=True).items()
        if own
    }


def _ions(subject: Subject) -> set[int]:
    if isinstance(subject, ConfigurationSet):
        return {each.electrons for each in subject.members}
    return {sum(each.electrons for each in subject)}


def _require_one_ion(first: Subject, second: Subject) -> None:
    ours, theirs = _ions(first), _ions(second)
    if ours and theirs and ours.isdisjoint(theirs):
        raise InvalidValueError(
            f"a line joins two levels of one ion, and these have {min(ours)} and {min(theirs)} "
            "electrons; write the closed subshells in both or in neither"
        )


def _shared(first: Subject, second: Subject, ours: _Levels, theirs: _Levels) -> _Levels:
    """The levels that are in both, which their union holds only once."""
    if not (blocks := ours.keys() & theirs.keys()):
        return {}
    members = (
        s if isinstance(s, ConfigurationSet) else Superconfiguration(s) for s in (first, second)
    )
    union = _levels(ConfigurationSet(list(members)))
    return {
        block: {j: n + theirs[block].get(j, 0) - union[block][j] for j, n in ours[block].items()}
        for block in blocks
    }


def _ordered_pairs(ours: _Levels, theirs: _Levels, rule: _Multipole) -> int:
    total = 0
    for (electrons, parity), own in ours.items():
        if others := theirs.get((electrons, parity * rule.parity)):
            end = max(others) + 1
            below = [0, *accumulate(others.get(twice, 0) for twice in range(end))]
            for twice, count in own.items():
                least, most = abs(twice - 2 * rule.rank), twice + 2 * rule.rank
                total += count * (below[min(most + 1, end)] - below[min(least, end)])
    return total


def _to_itself(levels: _Levels, rule: _Multipole) -> int:
    """The levels that the rules would join to themselves."""
    counts = (n for own in levels.values() for twice, n in own.items() if twice >= rule.rank)
    return sum(counts) if rule.parity > 0 else 0
