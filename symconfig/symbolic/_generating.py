"""Generating functions, and the count as an explicit sum."""

from typing import Any

import sympy

from symconfig._arguments import flag
from symconfig.errors import InvalidValueError
from symconfig.shells import Groups, ShellLike, Supershell, capacity_of, subshell_count
from symconfig.symbols import Q, t, x, z

_SHORT_SUM = 100  # SymPy adds this many terms directly; for more it seeks a closed form first.


def generating_function(shell: ShellLike) -> sympy.Expr:
    """Σ_Q C(Q) x^Q = Π_j ((1 − x^(g_j+1)) / (1 − x))^N_j, eq. (4).

    >>> generating_function("2s 2p")
    (1 - x**3)*(1 - x**7)/(1 - x)**2
    """
    return sympy.Mul(*(_one_subshell(g) ** times for g, times in groups_without(shell, x)))


def exponential_generating_function(degeneracy: object) -> sympy.Expr:
    """Σ_N Σ_Q S(g; N; Q) z^N x^Q / N! = exp(z (1 − x^(g+1)) / (1 − x)), eqs. (32) and (33).

    The paper writes X for x.

    >>> exponential_generating_function(2)
    exp(z*(1 - x**3)/(1 - x))
    """
    ((g, _),) = groups_without([degeneracy], x, z)
    return sympy.exp(z * _one_subshell(g))


def _one_subshell(degeneracy: sympy.Expr) -> sympy.Expr:
    return (1 - x ** (degeneracy + 1)) / (1 - x)


def cumulant_generating_function(shell: ShellLike, *, centred: bool = False) -> sympy.Expr:
    """K(t) = log⟨e^(tQ)⟩ = ⟨Q⟩ t + Σ_j N_j log(sinh(h_j t/2) / (h_j sinh(t/2))), h = g + 1.

    That is eq. (68b), whose k-th derivative at 0 is `cumulant(k)` for every k. Eq. (76) is for
    Q − ⟨Q⟩ and lacks the first term: `centred=True` gives it. At t = 0 take a limit or a series.

    >>> cumulant_generating_function([2])
    t + log(sinh(3*t/2)/(3*sinh(t/2)))
    """
    groups = groups_without(shell, t)
    mean = 0 if flag(centred, "centred") else capacity_of(groups) / sympy.S(2)
    return mean * t + sympy.Add(
        *(
            times * sympy.log(sympy.sinh((g + 1) * t / 2) / ((g + 1) * sympy.sinh(t / 2)))
            for g, times in groups
        )
    )


def count_formula(shell: ShellLike) -> sympy.Expr:
    """The count as a `Sum` in Q: eq. (7) for one degeneracy, and eq. (28) for several.

    It is Σ (−1)^(Σ i_j) Π_j binomial(N_j, i_j) binomial(N − 1 + m, m), over the i_j for which
    m = Q − Σ_j i_j (g_j + 1) is not negative. So the upper limit of (7) is ⌊Q/(g + 1)⌋, not the
    printed ⌊N/(g + 1)⌋. `doit` is exact. Lambdified binomials are floats, and a `floor` limit
    needs the "math" target, so use `count` for numbers.

    >>> count_formula("1s2s2p3s3p3d").subs(Q, 14).doit()
    1217
    """
    groups = groups_without(shell, Q) or ((0, 0),)
    names = ["k"] if len(groups) == 1 else [f"i_{j + 1}" for j in range(len(groups))]
    taken = sympy.Tuple(*groups).free_symbols
    indices = [
        (sympy.Dummy if any(s.name == name for s in taken) else sympy.Symbol)(name, integer=True)
        for name in names
    ]
    pairs = list(zip(indices, groups, strict=True))
    left = Q - sum(i * (g + 1) for i, (g, _) in pairs)
    subshells = subshell_count(groups)
    weight = sympy.Mul((-1) ** sum(indices), *(sympy.binomial(n, i) for i, (_, n) in pairs))
    ranges = [(i, 0, _upper_limit(g, n)) for i, (g, n) in pairs]
    if len(groups) == 1 and ranges[0][2] != subshells:
        return sympy.Sum(weight * sympy.binomial(subshells - 1 + left, left), *ranges)
    # SymPy cannot evaluate limits that depend on an outer index, so the bound is a factor.
    bounded = sympy.Heaviside(left, 1) * sympy.binomial(subshells - 1 + abs(left), abs(left))
    return sympy.Sum(weight * bounded, *reversed(ranges))


def _upper_limit(degeneracy: Any, times: Any) -> Any:
    """A short sum keeps a fixed limit, since NumPy cannot sum up to a `floor`."""
    if type(times) is int and times < _SHORT_SUM:
        return times
    return sympy.Min(times, sympy.floor(Q / (degeneracy + 1)))


def groups_without(shell: ShellLike, *variables: sympy.Symbol) -> Groups:
    """The groups of `shell`, none of whose symbols may be one of a formula's `variables`."""
    groups = Supershell(shell).groups
    if clashes := sympy.Tuple(*groups).free_symbols.intersection(variables):
        raise InvalidValueError(
            f"the supershell uses the symbol {min(map(str, clashes))}, which is this formula's "
            "own variable; rename it"
        )
    return groups
