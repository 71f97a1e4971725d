"""The Gram-Charlier and Edgeworth expansions."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import sympy

from symconfig import limits
from symconfig._arguments import choice
from symconfig.shells import Groups, ShellLike
from symconfig.symbolic._exponential import edgeworth_weights, gram_charlier_weights
from symconfig.symbolic._generating import groups_without
from symconfig.symbolic._rings import general_ring, shell_ring
from symconfig.symbolic._sizes import check_terms, checked_order
from symconfig.symbolic._target import require_variance
from symconfig.symbols import G, He, Q

SERIES = ("gram-charlier", "edgeworth")


def expansion(shell: "ShellLike | None" = None, *, method: str, order: int) -> sympy.Expr:
    """The count as G exp(−x²/2) / (σ √(2π)) · (1 + Σ_n c_n He_n(x)), with x = (Q − ⟨Q⟩)/σ.

    `method` is "gram-charlier", eq. (84), or "edgeworth", eq. (92a). `order` is the highest
    cumulant used: the paper's "order p" is `order=2*p`, its k and s_trunc are `order`, and
    Edgeworth keeps the terms s ≤ order − 2. Without a shell the result is in C_k and G.

    >>> law = expansion("1s2s2p3s3p3d", method="edgeworth", order=10)
    >>> law.subs(Q, 14).evalf(6)
    1221.79
    """
    method, order = checked_series(method, order)
    groups = None if shell is None else groups_without(shell, Q)
    total = G if groups is None else sympy.Mul(*(_power(g + 1, times) for g, times in groups))
    mean, variance, coefficients = expansion_parts(groups, method, order)

    def correction(x: sympy.Expr) -> sympy.Expr:
        return sympy.Add(*(coefficient * He(n, x) for n, coefficient in coefficients.items()))

    return hermite_series(total, mean, variance, correction)


class ExpansionParts(NamedTuple):
    mean: sympy.Expr
    variance: sympy.Expr
    coefficients: dict[int, sympy.Expr]
    """The coefficient of He_n, for each n that has one."""

    @property
    def even_coefficients(self) -> list[Any]:
        """Those of He_0, He_2, ..., zeros included; by symmetry there are no others."""
        return [self.coefficients.get(n, 0) for n in range(0, max(self.coefficients) + 1, 2)]


def expansion_parts(groups: Groups | None, method: str, order: int) -> ExpansionParts:
    require_variance(groups)
    degree = 2 * order - 4 if method == "edgeworth" and groups else order
    check_terms(groups, degree, 2, every_order=True)
    ring = general_ring(order) if groups is None else shell_ring(groups, order)
    cumulants = ring.cumulants(order)
    mean, variance = ring.expression(cumulants[1]), ring.expression(cumulants[2])
    weights = _hermite_weights(method, cumulants, ring.one)
    reduced = {n: ring.expression(weight) / variance ** (n // 2) for n, weight in weights.items()}
    return ExpansionParts(mean, variance, reduced)


def _power(base: Any, exponent: Any) -> sympy.Expr:
    if type(base) is int and type(exponent) is int:
        limits.COUNT_DIGITS.enforce(exponent * math.log10(base))
    return sympy.Pow(base, exponent)


def checked_series(method: str, order: int) -> tuple[str, int]:
    choice(method, "method", SERIES)
    order = checked_order(order, minimum=2)
    if method == "edgeworth":
        limits.EDGEWORTH_ORDER.enforce(order)
    return method, order


def _hermite_weights(method: str, cumulants: Sequence[Any], one: Any) -> dict[int, Any]:
    """σ^n times the coefficient of He_n, for each n that has one."""
    if method == "gram-charlier":
        weights = gram_charlier_weights(cumulants, one)
    else:
        weights = {}
        for (_, n), weight in edgeworth_weights(cumulants, one).items():
            weights[n] = weights.get(n, 0) + weight
    return {n: weight for n, weight in sorted(weights.items()) if weight != 0}


def hermite_series(
    total: Any, mean: Any, variance: Any, correction: Callable[[sympy.Expr], sympy.Expr]
) -> sympy.Expr:
    """The normal law in Q times `correction` at the reduced variable (92c)."""
    gaussian = sympy.exp(-((Q - mean) ** 2) / (2 * variance))
    deviation = sympy.sqrt(variance)
    scale = total / (sympy.sqrt(2 * sympy.pi) * deviation)
    return sympy.Mul(scale, gaussian, correction((Q - mean) / deviation))
