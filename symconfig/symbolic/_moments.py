"""Cumulants, moments and Gram-Charlier coefficients."""

from math import factorial
from typing import Any

import flint
import sympy

from symconfig._arguments import is_symbolic
from symconfig.shells import ShellLike
from symconfig.symbolic import _forms, _norlund
from symconfig.symbolic._exponential import exponential, without_first
from symconfig.symbolic._rings import Ring, bernoulli, rational
from symconfig.symbolic._sizes import check_terms, checked_order
from symconfig.symbolic._target import Target, require_variance, target_of
from symconfig.symbols import C


def cumulant(k: Any, shell: "ShellLike | None" = None, *, form: str = "g") -> sympy.Expr:
    """κ_k = B_k C_k / k, eqs. (79) and (80). The order may be a symbol.

    The paper centres Q and so drops κ_1. Here κ_1 = C_1/2 is the mean, with B_1 = +1/2. A
    symbolic order that could be 1 gets a `Piecewise`, because mpmath and SciPy take B_1 = −1/2.
    `form` is as for `moment`.

    >>> from symconfig.symbols import g, N
    >>> cumulant(4), cumulant(4, {g: N}), cumulant(2, "1s2s2p3s3p3d")
    (-C_4/120, -N*((g + 1)**4 - 1)/120, 20)
    """
    target = target_of(shell, form)
    if is_symbolic(k):
        power_sum = C if target.groups is None else _forms.power_sums(target.groups, form)
        bernoulli_form = sympy.bernoulli(k) * power_sum(k) / k
        return sympy.Piecewise((power_sum(1) / 2, sympy.Eq(k, 1)), (bernoulli_form, True))
    order = checked_order(k)
    if order == 0:
        return sympy.S.Zero
    if target.ring_groups is None:
        return target.written(rational(bernoulli(order) / order) * C(order))
    ring = target.ring(order)
    return target.written(ring.expression(ring.cumulant(order)))


def moment(k: int, shell: "ShellLike | None" = None, *, form: str = "expanded") -> sympy.Expr:
    """The normalised, non-centred moment ⟨Q^k⟩ of eq. (61) and Table 1.

    Without a shell it is in the power sums C_k. For a symbolic shell `form` is "expanded",
    "factored" (collected in N, as in Table 1), or "g", "h" or "D", which keep each power sum
    whole as N((g + 1)^k − 1), N(h^k − 1) or N D_k.

    >>> from symconfig.symbols import g, N
    >>> moment(2), moment(2, "2s 2p")
    (C_1**2/4 + C_2/12, 62/3)
    >>> moment(3, {g: N}, form="factored")
    N**3*g**3/8 + N**2*g**2*(g + 2)/8
    """
    return _moment(checked_order(k), target_of(shell, form), dropped=0)


def central_moment(
    k: int, shell: "ShellLike | None" = None, *, form: str = "expanded"
) -> sympy.Expr:
    """μ_k = ⟨(Q − ⟨Q⟩)^k⟩, eqs. (64), (65) and (83). `form` is as for `moment`.

    >>> from symconfig.symbols import g, N
    >>> central_moment(4), central_moment(4, {g: N}, form="D")
    (C_2**2/48 - C_4/120, D_2**2*N**2/48 - D_4*N/120)
    """
    return _moment(checked_order(k), target_of(shell, form), dropped=1)


def factorial_moment(
    k: int, shell: "ShellLike | None" = None, *, form: str = "expanded"
) -> sympy.Expr:
    """⟨Q (Q − 1) ... (Q − k + 1)⟩, eqs. (60) and (62). `form` is as for `moment`.

    It is normalised once: the further factor (g + 1)^N printed in (62) is a misprint.

    >>> factorial_moment(2)
    C_1**2/4 - C_1/2 + C_2/12
    """
    order, target = checked_order(k), target_of(shell, form)
    check_terms(target.ring_groups, order, 0, every_order=True)
    ring = target.ring(order)
    moments = exponential(ring.cumulants(order), ring.one)
    inverse_of_51 = sum(flint.fmpz.stirling_s1(order, j) * moments[j] for j in range(order + 1))
    return target.written(ring.expression(inverse_of_51))


def gram_charlier_coefficient(
    k: int, shell: "ShellLike | None" = None, *, form: str = "expanded"
) -> sympy.Expr:
    """c_k of eqs. (88), (91) and (108), over a common denominator.

    It is the coefficient of (σt)^k in exp(Σ_{n≥3} κ_n t^n/n!). `form` is as for `moment`.

    >>> gram_charlier_coefficient(8)
    (7*C_4**2 - 12*C_8)/(5600*C_2**4)
    >>> gram_charlier_coefficient(4, "1s2s2p3s3p3d")
    -41/2400
    """
    order, target = checked_order(k), target_of(shell, form)
    require_variance(target.groups)
    if order % 2:
        return sympy.S.Zero
    ring, derivative = _derivative(order, target, dropped=2)
    content, primitive = ring.primitive(derivative * 12 ** (order // 2) / factorial(order))
    numerator = target.written(ring.expression(primitive))
    if form != "expanded" and target.groups and target.is_symbolic:
        numerator = _forms.with_common_factors_out(numerator)
    denominator = target.written(ring.expression(ring.power_sum(2))) ** (order // 2)
    return sympy.Mul(content, numerator, 1 / denominator)


def _moment(order: int, target: Target, dropped: int) -> sympy.Expr:
    ring, derivative = _derivative(order, target, dropped)
    return target.written(ring.expression(derivative))


def _derivative(order: int, target: Target, dropped: int) -> tuple[Ring, Any]:
    """The derivative of exp(K) at 0, with κ_1 .. κ_dropped left out of K."""
    groups = target.ring_groups
    is_g_and_n = groups is not None and len(groups) == 1 and _are_two_unknowns(*groups[0])
    check_terms(groups, order, dropped, every_order=bool(groups) and not is_g_and_n)
    ring = target.ring(order)
    if is_g_and_n:
        return ring, ring.one.context().from_dict(dict(_norlund.moment_terms(order, dropped)))
    return ring, exponential(without_first(ring.cumulants(order), dropped), ring.one)[order]


def _are_two_unknowns(first: Any, second: Any) -> bool:
    return is_symbolic(first) and is_symbolic(second) and first != second
