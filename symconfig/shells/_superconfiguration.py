"""Products of supershells with their electrons and conditions."""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple, TypeAlias

from symconfig._arguments import whole_number
from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.shells._condition import Condition, condition_key, condition_latex
from symconfig.shells._parse import Parsed, parse_text
from symconfig.shells._spelling import supershell_latex
from symconfig.shells._subshell import first_repeat
from symconfig.shells._supershell import ShellLike, Supershell, numeric_shell

Specification: TypeAlias = "Superconfiguration | ShellLike"
FactorsLike: TypeAlias = "Superconfiguration | str | Iterable[tuple[ShellLike, int]]"


class Factor(NamedTuple):
    """One supershell of a superconfiguration, with its electrons and conditions."""

    supershell: Supershell
    electrons: int
    conditions: tuple[Condition, ...] = ()

    def __str__(self) -> str:
        name = str(self.supershell) if _is_one_subshell(self) else f"({self.supershell})"
        return ";".join([f"{name}{self.electrons}", *map(str, self.conditions)])


def _is_one_subshell(factor: Factor) -> bool:
    runs = factor.supershell._runs
    return len(runs) == 1 and runs[0][0].n is not None


def _factor_latex(factor: Factor) -> str:
    name = supershell_latex(factor.supershell._runs)
    power = f"{name if _is_one_subshell(factor) else f'({name})'}^{{{factor.electrons}}}"
    return r";\ ".join([power, *map(condition_latex, factor.conditions)])


class Superconfiguration:
    """A product of supershells, each with its electrons and conditions: an immutable value.

    Give a text, or pairs of a supershell and its electrons.

    >>> Superconfiguration("K2 L7 M1")
    Superconfiguration('1s2 (2s 2p)7 (3s 3p 3d)1')
    >>> Superconfiguration([("1s", 2), ("2s 2p", 7)]).electrons
    9
    """

    __module__ = "symconfig"  # Pickles name the public path.
    __slots__ = ("_factors",)

    def __init__(self, factors: FactorsLike) -> None:
        if isinstance(factors, Superconfiguration):
            self._factors: tuple[Factor, ...] = factors.factors
        elif isinstance(factors, str):
            parsed = parse_text(factors)
            if not parsed.factors:
                problem = "a superconfiguration needs electron counts, as in (2s2p)7"
                raise parsed.scanner.error(problem, 0)
            self._factors = _parsed_factors(parsed)
        else:
            self._factors = _given_factors(factors)

    @property
    def factors(self) -> tuple[Factor, ...]:
        """The factors in the order given, each with `supershell`, `electrons`, `conditions`."""
        return self._factors

    @property
    def electrons(self) -> int:
        """The electrons of all the factors."""
        return sum(factor.electrons for factor in self.factors)

    def _key(self) -> Hashable:
        """Named factors count in any order, and not when empty; unnamed ones only have a place."""
        named, unnamed = set(), []
        for shell, electrons, conditions in self.factors:
            key = shell, electrons, frozenset(condition_key(c, electrons) for c in conditions)
            if not all(subshell.n for subshell, _ in shell._runs):
                unnamed.append(key)
            elif electrons or conditions:
                named.add(key)
        return frozenset(named), tuple(unnamed)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Superconfiguration):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        if any(factor.conditions for factor in self.factors):
            return Superconfiguration, (str(self),)
        return Superconfiguration, ([factor[:2] for factor in self.factors],)

    def __str__(self) -> str:
        return " ".join(map(str, self.factors))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def _repr_latex_(self) -> str:
        return "$" + r"\ ".join(map(_factor_latex, self.factors)) + "$"


def parse(text: str) -> Supershell | Superconfiguration:
    """A superconfiguration if `text` has electron counts, and else a supershell.

    >>> parse("n<=2"), parse("4*5;4f<3")
    (Supershell('1s 2s 2p'), Superconfiguration('(n=4)5;4f<3'))
    """
    if not isinstance(text, str):
        raise InvalidTypeError(f"parse takes a text, not {brief(text)}")
    parsed = parse_text(text)
    if not parsed.factors:
        return Supershell._of(parsed.runs, parsed.span)
    superconfiguration = Superconfiguration.__new__(Superconfiguration)
    superconfiguration._factors = _parsed_factors(parsed)
    return superconfiguration


def factors_of(shell: Specification, electrons: int | None) -> tuple[Factor, ...]:
    """What `shell` and `electrons` ask to count. The electrons may be out of range."""
    subject = parse(shell) if isinstance(shell, str) else shell
    if isinstance(subject, Superconfiguration):
        if electrons is None:
            return subject.factors
        parsed = parse_text(shell if isinstance(shell, str) else str(shell))
        problem = "the electron count is given both in the text and as an argument"
        raise parsed.scanner.error(problem, parsed.first_count)
    supershell = numeric_shell(subject)
    if electrons is None:
        raise InvalidValueError(
            "the number of electrons is missing: give it as an argument or in the text, "
            "as in (2s2p)7, or use counts for every Q"
        )
    return (Factor(supershell, whole_number(electrons, "the number of electrons")),)


def _parsed_factors(parsed: Parsed) -> tuple[Factor, ...]:
    return tuple(Factor(Supershell._of(runs), q, rules) for runs, q, rules in parsed.factors)


def _given_factors(pairs: Iterable[tuple[ShellLike, int]]) -> tuple[Factor, ...]:
    factors = []
    for pair in pairs if isinstance(pairs, Iterable) else [pairs]:
        if not isinstance(pair, tuple | list) or not (len(pair) == 2 or isinstance(pair, Factor)):
            raise InvalidTypeError(f"a factor is a pair (supershell, electrons), not {brief(pair)}")
        shell = numeric_shell(pair[0])
        electrons = whole_number(pair[1], "the number of electrons", minimum=0)
        if electrons > shell.capacity:
            raise InvalidValueError(
                f"{brief(electrons)} electrons are over the capacity of {shell}, {shell.capacity}"
            )
        factors.append(Factor(shell, electrons, *pair[2:]))
    if not factors:
        raise InvalidValueError("a superconfiguration needs at least one factor")
    subshells = [subshell for factor in factors for subshell, _ in factor.supershell._runs]
    if (index := first_repeat(subshells)) is not None:
        raise InvalidValueError(f"the subshell {subshells[index]} is named twice")
    return tuple(factors)
