"""A single configuration: one occupation for each subshell."""

from typing import Any, Self

from symconfig.errors import InvalidValueError
from symconfig.shells._subshell import Subshell
from symconfig.shells._superconfiguration import Factor, FactorsLike, Superconfiguration
from symconfig.shells._supershell import Supershell


class Configuration(Superconfiguration):
    """One occupation for each subshell, as `configurations` yields them.

    >>> configuration = Configuration("[He] 2s 2p3")
    >>> configuration.occupations, configuration.electrons
    ((2, 1, 3), 6)
    >>> configuration == Superconfiguration("1s2 2s1 2p3")
    True
    """

    __module__ = "symconfig"
    __slots__ = ("_occupations", "_subshells")

    def __init__(self, factors: FactorsLike) -> None:
        subshells: list[Subshell] = []
        occupations: list[int] = []
        for factor in Superconfiguration(factors).factors:
            members = factor.supershell.subshells
            if len(members) > 1 or factor.conditions:
                raise InvalidValueError(f"{factor} is not one subshell with its electrons")
            subshells += members
            occupations += [factor.electrons] * len(members)
        self._subshells, self._occupations = tuple(subshells), tuple(occupations)

    @classmethod
    def _of(cls, subshells: tuple[Subshell, ...], occupations: tuple[int, ...]) -> Self:
        configuration = cls.__new__(cls)
        configuration._subshells, configuration._occupations = subshells, occupations
        return configuration

    @property
    def subshells(self) -> tuple[Subshell, ...]:
        """The subshells, empty ones included."""
        return self._subshells

    @property
    def occupations(self) -> tuple[int, ...]:
        """The electrons in each of `subshells`."""
        return self._occupations

    def _shown(self) -> list[tuple[Subshell, int]]:
        """The occupied subshells, and the unnamed ones, which only their place tells apart."""
        pairs = list(zip(self._subshells, self._occupations, strict=True))
        return [pair for pair in pairs if pair[1] or not pair[0].n] or pairs[:1]

    @property
    def factors(self) -> tuple[Factor, ...]:
        factors = tuple(Factor(Supershell._of([(each, 1)]), q) for each, q in self._shown())
        return factors or (Factor(Supershell(), 0),)

    def __str__(self) -> str:
        # The same text as the factors give, without building them for each line of a listing.
        names = [f"{each}{q}" if each.n else f"({each}){q}" for each, q in self._shown()]
        return " ".join(names) or super().__str__()

    def __reduce__(self) -> tuple[Any, ...]:
        pairs = [(str(each), q) for each, q in zip(self._subshells, self._occupations, strict=True)]
        return Configuration, (pairs or str(self),)
