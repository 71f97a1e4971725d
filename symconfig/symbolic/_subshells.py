"""A supershell as formulas see it: something to sum and multiply over."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import sympy

from symconfig import limits
from symconfig.errors import InvalidValueError
from symconfig.shells import Groups, ShellLike, Span, as_supershell, span_of
from symconfig.symbolic._indexed import OrbitalProduct, OrbitalSum

OfDegeneracy = Callable[[sympy.Expr], sympy.Expr]


class Subshells(NamedTuple):
    """The pairs (g_j, N_j), or else whole shells whose n is a symbol."""

    groups: Groups
    span: Span | None = None

    @property
    def amounts(self) -> list[Any]:
        """Every number or expression that describes the supershell."""
        return list(self.span[:2]) if self.span else [v for group in self.groups for v in group]

    @property
    def symbols(self) -> set[sympy.Symbol]:
        return {s for each in self.amounts if type(each) is not int for s in each.free_symbols}

    def sum_of(self, term: OfDegeneracy) -> sympy.Expr:
        """Σ_j N_j term(g_j)."""
        if not self.span:
            return sympy.Add(*(times * term(sympy.S(g)) for g, times in self.groups))
        l, degeneracies, parts = self._by_l(self.span)
        each = sympy.Add(*map(term, degeneracies))
        return sympy.Add(*(OrbitalSum(times * each, (l, *ends)) for times, *ends in parts))

    def product_of(self, factor: OfDegeneracy) -> sympy.Expr:
        """Π_j factor(g_j)^N_j."""
        if not self.span:
            return sympy.Mul(*(checked_power(factor(sympy.S(g)), n) for g, n in self.groups))
        l, degeneracies, parts = self._by_l(self.span)
        each = sympy.Mul(*map(factor, degeneracies))
        return sympy.Mul(*(OrbitalProduct(each**times, (l, *ends)) for times, *ends in parts))

    def _by_l(self, span: Span) -> tuple[sympy.Symbol, list[Any], list[tuple[Any, Any, Any]]]:
        """The index l, its degeneracies, and how many shells have each l of some ranges."""
        l, (first, last, _) = sympy.Dummy("l", integer=True), span
        in_every_shell, in_later_shells = (
            (last - first + 1, 0, first - 1),
            (last - l, first, last - 1),
        )
        parts = [in_every_shell] if first == last else [in_every_shell, in_later_shells]
        return l, span.degeneracies(l), [(last - l, 0, last - 1)] if first == 1 else parts


def checked_power(base: sympy.Expr, exponent: Any) -> sympy.Expr:
    if base.is_Integer and base > 1 and sympy.S(exponent).is_Integer:
        limits.COUNT_DIGITS.enforce(int(exponent) * math.log10(int(base)))
    return base**exponent


def subshells_of(shell: ShellLike, relativistic: bool, *variables: sympy.Symbol) -> Subshells:
    """Those of `shell`, none of whose symbols may be one of a formula's own `variables`."""
    supershell = as_supershell(shell, relativistic)
    span = span_of(supershell)
    subshells = Subshells(() if span else supershell.groups, span)
    if clashes := subshells.symbols.intersection(variables):
        raise InvalidValueError(
            f"the supershell uses the symbol {min(map(str, clashes))}, which is this formula's "
            "own variable; rename it"
        )
    return subshells


def listed_subshells(shell: ShellLike, relativistic: bool, *variables: sympy.Symbol) -> Subshells:
    """The same, for a formula that has a part for each degeneracy."""
    groups = as_supershell(shell, relativistic).groups
    return subshells_of(dict(groups), False, *variables)


def require_variance(subshells: Subshells | None) -> None:
    if subshells and not subshells.span and all(g == 0 for g, _ in subshells.groups):
        raise InvalidValueError(
            "this supershell holds no electrons, so it has no variance and no expansion; use count"
        )
