"""What is to be counted, as paths through blocks of subshells, for one number of electrons."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from symconfig.errors import InvalidValueError
from symconfig.exact import Moves, Pattern, patterns_of, steps_of
from symconfig.shells import (
    ConfigurationSet,
    Factor,
    Run,
    Subshell,
    orbital_number,
    runs_in,
    subject_of,
    supershell_of,
)

Subject = tuple[Factor, ...] | ConfigurationSet


class Stage(NamedTuple):
    runs: tuple[Run, ...]
    moves: Moves

    @property
    def occupations(self) -> set[int]:
        return {q for each in self.moves for q, _ in each}


def subject_in(shell: Any, electrons: int | None) -> Subject:
    """As for `count`. A list or a listing of texts or configurations is their set."""
    is_set = isinstance(shell, Iterator) or (
        isinstance(shell, list | tuple | set | frozenset)
        and all(isinstance(each, str) or hasattr(each, "electrons") for each in shell)
    )
    if is_set and electrons is not None:
        raise InvalidValueError(
            "a list is a set of configurations, which hold their own electrons; write a "
            "supershell as one text, such as '2s 2p'"
        )
    return subject_of(ConfigurationSet(shell) if is_set else shell, electrons)


def stages_by_ion(subject: Subject) -> dict[int, list[Stage]]:
    """By the number of electrons, in which the members of a set may differ."""
    if not isinstance(subject, ConfigurationSet):
        stages = [stage for factor in subject for stage in _factor_stages(factor)]
        return {sum(factor.electrons for factor in subject): stages}
    ions: dict[int, list[Pattern]] = defaultdict(list)
    for member, pattern in zip(subject.members, patterns_of(subject), strict=True):
        ions[member.electrons].append(pattern)
    return {electrons: _set_stages(patterns) for electrons, patterns in ions.items()}


def _set_stages(patterns: Sequence[Pattern], unnamed: Sequence[Run] = ()) -> list[Stage]:
    def runs_of(subshell: Subshell) -> Sequence[Run]:
        return [(subshell, 1)] if subshell.n else unnamed

    return [
        Stage(tuple(run for each in subshells for run in runs_of(each)), moves)
        for subshells, moves in steps_of(patterns, by_j=True)
    ]


def _factor_stages(factor: Factor) -> list[Stage]:
    shell, electrons, conditions = factor
    runs = runs_in(shell)
    for subshell, _ in runs:
        orbital_number(subshell, "angular momentum")
    if not conditions:
        return [Stage(runs, [[(electrons, 0)] if 0 <= electrons <= shell.capacity else []])]
    # No condition can name the subshells that have no n, so they pass as one.
    unnamed = [run for run in runs if not run[0].n]
    lump = Subshell(sum(each.degeneracy * times for each, times in unnamed)), int(bool(unnamed))
    lumped = supershell_of([*(run for run in runs if run[0].n), lump])
    return _set_stages([[factor._replace(supershell=lumped)]], unnamed)
