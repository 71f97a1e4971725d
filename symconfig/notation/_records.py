"""What a text is read as."""

from collections.abc import Iterable
from typing import NamedTuple

from symconfig.notation._condition import Condition
from symconfig.notation._span import Span
from symconfig.notation._subshell import Run, Subshell

Occupied = tuple[Subshell, int]


class ParsedFactor(NamedTuple):
    runs: tuple[Run, ...]
    electrons: int
    conditions: tuple[Condition, ...] = ()


class Product(NamedTuple):
    """A superconfiguration."""

    factors: tuple[ParsedFactor, ...]
    is_configuration: bool = False
    """Whether the text can only mean one configuration."""
    marks: tuple[str, ...] = ()
    """GRASP's, one for each factor."""


class Moves(NamedTuple):
    """All that moving at most `most` electrons among `active` makes of one configuration."""

    reference: tuple[Occupied, ...]
    active: tuple[Subshell, ...]
    most: int
    conditions: tuple[Condition, ...] = ()


class Reading(NamedTuple):
    """A supershell, in `runs` or `span`, or else the `members` of a union."""

    runs: tuple[Run, ...] = ()
    span: Span | None = None
    members: tuple[Product | Moves, ...] = ()
    is_set: bool = False
    is_listed: bool = False
    """Whether a supershell names each subshell, so that it may mean one electron in each."""
    doubts: tuple[str, ...] = ()
    """Second readings that may have been meant."""


def configuration(occupied: Iterable[Occupied], marks: Iterable[str] = ()) -> Product:
    factors = tuple([ParsedFactor(((subshell, 1),), q) for subshell, q in occupied])
    return Product(factors, True, tuple(marks))


def supershell(subshells: Iterable[Subshell]) -> Reading:
    return Reading(tuple((each, 1) for each in subshells))


def occupied_in(factors: Iterable[ParsedFactor]) -> list[Occupied] | None:
    """None unless each factor is one named subshell, with no condition."""
    occupied = []
    for runs, electrons, conditions in factors:
        if len(runs) != 1 or conditions or not runs[0][0].n:
            return None
        occupied.append((runs[0][0], electrons))
    return occupied
