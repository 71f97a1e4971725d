"""A set of subshells with no electron count."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import groupby, islice
from typing import Any, Self, TypeAlias

from symconfig import limits
from symconfig._arguments import is_symbolic, whole_number
from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.shells._groups import Groups, capacity_of, subshell_count
from symconfig.shells._parse import parse_text
from symconfig.shells._spelling import supershell_latex, supershell_text
from symconfig.shells._subshell import Run, Subshell, first_repeat, j_parts

ShellLike: TypeAlias = "Supershell | str | Mapping[Any, Any] | Iterable[Any]"

_TOO_LONG = 10**limits.NUMBER_LENGTH.maximum


class Supershell:
    """Subshells that share electrons: an immutable, hashable value.

    Give a text, one degeneracy per subshell, or a mapping from degeneracy to the number of
    such subshells. Degeneracies and their numbers may be SymPy expressions. Supershells are
    equal when they hold the same subshells, in any order.

    >>> shell = Supershell("1s2s2p3s3p3d")
    >>> shell.groups, shell.capacity
    (((2, 3), (6, 2), (10, 1)), 28)
    >>> Supershell([2, 6, 2]) == Supershell({2: 2, 6: 1})
    True
    """

    __module__ = "symconfig"  # Pickles name the public path.
    __slots__ = ("_groups", "_runs")

    def __init__(self, shell: ShellLike = ()) -> None:
        if isinstance(shell, Supershell):
            self._runs: tuple[Run, ...] = shell._runs
            self._groups: Groups = shell._groups
        else:
            self._fill(_runs_of(shell))

    @classmethod
    def _of(cls, runs: Iterable[Run]) -> Self:
        shell = cls.__new__(cls)
        shell._fill(runs)
        return shell

    def _fill(self, runs: Iterable[Run]) -> None:
        checked = [run if run[0].n else _checked(run) for run in runs]
        self._runs = tuple([run for run in checked if run[1] != 0])
        totals: dict[Any, Any] = {}
        for subshell, times in self._runs:
            totals[subshell.degeneracy] = totals.get(subshell.degeneracy, 0) + times
        self._groups = tuple(sorted(totals.items(), key=_numbers_first))

    @property
    def groups(self) -> Groups:
        """The pairs (g_j, N_j) of each distinct degeneracy and its number of subshells."""
        return self._groups

    @property
    def capacity(self) -> Any:
        """The most electrons that fit, Σ_j g_j N_j."""
        return capacity_of(self._groups)

    @property
    def is_symbolic(self) -> bool:
        """Whether a degeneracy or a number of subshells holds a symbol."""
        return any(type(value) is not int for group in self._groups for value in group)

    @property
    def subshells(self) -> tuple[Subshell, ...]:
        """Every subshell, in the order given."""
        limits.SUBSHELLS.enforce(subshell_count(numeric_shell(self).groups))
        return tuple(subshell for subshell, times in self._runs for _ in range(times))

    def to_relativistic(self) -> "Supershell":
        """This supershell with each nl split into j = l ∓ 1/2.

        >>> Supershell("2s 2p").to_relativistic()
        Supershell('2s 2p- 2p+')
        """
        return self._of((part, times) for each, times in self._runs for part in j_parts(each))

    def _key(self) -> frozenset[Run]:
        totals: Counter[Subshell] = Counter()
        for subshell, times in self._runs:
            totals[subshell] += times
        return frozenset(totals.items())

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Supershell) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        # Public arguments only, so that a stored pickle does not depend on the attributes.
        if self.is_symbolic:
            return Supershell, (dict(self._groups),)
        if len(text := str(self)) <= limits.TEXT_LENGTH.maximum:
            return Supershell, (text,)
        return Supershell, (tuple(each for each, times in self._runs for _ in range(times)),)

    def __str__(self) -> str:
        return supershell_text(self._runs)

    def __repr__(self) -> str:
        return f"Supershell({str(self)!r})"

    def _repr_latex_(self) -> str:
        return f"${supershell_latex(self._runs)}$"


def numeric_shell(shell: ShellLike) -> Supershell:
    """`shell` as a supershell, for work that needs numbers."""
    supershell = Supershell(shell)
    if supershell.is_symbolic:
        raise InvalidValueError(
            f"numbers are needed here, and the supershell {supershell} is symbolic; "
            "give whole numbers, or use count_formula or expansion"
        )
    return supershell


def _runs_of(shell: object) -> Iterable[Run]:
    if isinstance(shell, str):
        parsed = parse_text(shell)
        if parsed.factors:
            problem = "a supershell is needed here, without electron counts"
            raise parsed.scanner.error(problem, parsed.first_count)
        return parsed.runs
    if hasattr(shell, "electrons"):
        return _runs_of(str(shell))  # A superconfiguration is refused as its text is.
    if isinstance(shell, Mapping):
        return [(Subshell(degeneracy), times) for degeneracy, times in shell.items()]
    is_scalar = not isinstance(shell, Iterable) or getattr(shell, "ndim", 1) == 0
    if is_scalar or isinstance(shell, bytes | bytearray):
        raise InvalidTypeError(
            "a supershell is a text, a list of degeneracies or a mapping from degeneracy to "
            f"number of subshells, not {brief(shell)}"
        )
    return _listed_runs(shell)  # type: ignore[arg-type]


def _listed_runs(items: Iterable[Any]) -> Iterable[Run]:
    items = list(islice(items, limits.LIST_LENGTH.maximum + 1))
    limits.LIST_LENGTH.enforce(len(items))
    subshells = [
        item if isinstance(item, Subshell) else Subshell(_amount(item, "a degeneracy"))
        for item in items
    ]
    if first_repeat(subshells) is not None:
        raise InvalidValueError("a subshell is named twice in the list")
    if len({subshell.l is None for subshell in subshells}) > 1:
        raise InvalidValueError("bare degeneracies cannot share a supershell with names")
    return [(subshell, len(list(same))) for subshell, same in groupby(subshells)]


def _checked(run: Run) -> Run:
    subshell, times = run
    degeneracy = _amount(subshell.degeneracy, "a degeneracy")
    return Subshell(degeneracy, *subshell[1:]), _amount(times, "a number of subshells")


def _amount(value: Any, name: str) -> Any:
    if type(value) is not int and is_symbolic(value):
        if value.is_negative or value.is_integer is False:
            raise InvalidValueError(f"{name} must be a whole number from 0 up, got {brief(value)}")
        return value
    amount = whole_number(value, name, minimum=0)
    if amount >= _TOO_LONG:
        limits.NUMBER_LENGTH.enforce(max(amount.bit_length() * 0.30103, len(str(_TOO_LONG))))
    return amount


def _numbers_first(group: tuple[Any, Any]) -> tuple[bool, int, str]:
    degeneracy = group[0]
    return (False, degeneracy, "") if type(degeneracy) is int else (True, 0, str(degeneracy))
