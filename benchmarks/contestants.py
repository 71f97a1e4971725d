"""Each contestant's code for each task. A builder imports what it needs and returns the job."""

from collections.abc import Callable
from itertools import accumulate
from math import factorial
from operator import sub
from typing import Any

Job = Callable[[], Any]
Groups = dict[int, int]

BATCH_DEGENERACIES = [2, 6, 10, 14, 18]


def symconfig_counts(shell: str | Groups) -> Job:
    from symconfig import counts

    return lambda: counts(shell)


def symconfig_count(groups: Groups, electrons: int) -> Job:
    from symconfig import count

    return lambda: [count(groups, electrons)]


def flint_counts(groups: Groups) -> Job:
    from flint import fmpz_poly

    def job() -> list[int]:
        factors = [fmpz_poly([1] * (g + 1)) ** n for g, n in groups.items()]
        while len(factors) > 1:
            pairs = zip(factors[::2], factors[1::2], strict=False)
            factors = [a * b for a, b in pairs] + factors[len(factors) // 2 * 2 :]
        return list(map(int, factors[0].coeffs()))

    return job


def sympy_counts(groups: Groups) -> Job:
    from sympy.functions.combinatorial.numbers import nC

    multiset = dict(enumerate(g for g, n in groups.items() for _ in range(n)))
    return lambda: [int(nC(multiset, q)) for q in range(sum(multiset.values()) + 1)]


def recurrence_counts(groups: Groups) -> Job:
    """Eq. (12), with each window's sum carried over from the last."""

    def job() -> list[int]:
        row = [1]
        for g in (g for g, n in groups.items() for _ in range(n)):
            row = list(accumulate(map(sub, row + [0] * g, [0] * (g + 1) + row)))
        return row

    return job


def pari_counts(groups: Groups) -> str:
    pairs = [list(pair) for pair in groups.items()]
    return f"Vec(vecprod([Pol(vector(p[1] + 1, i, 1))^p[2] | p <- {pairs}]))"


def symconfig_moment(k: int, shell: str = "{g: N}", form: str = "expanded") -> Job:
    from symconfig import Supershell, moment

    supershell = Supershell(shell)
    return lambda: moment(k, supershell, form=form)


def sympy_moment(k: int) -> Job:
    import sympy

    g, n, t = sympy.symbols("g N t")

    def job() -> sympy.Expr:
        cumulants = {j: sympy.bernoulli(j) * n * ((g + 1) ** j - 1) / j for j in range(1, k + 1)}
        series = sum(each * t**j / factorial(j) for j, each in cumulants.items())
        return sympy.expand(sympy.exp(series).diff(t, k).subs(t, 0))

    return job


def pari_moment(k: int) -> str:
    series = f"N*g*x/2 + sum(j = 2, {k}, bernfrac(j)/j * N*((g + 1)^j - 1) * x^j/j!)"
    return f"{k}! * polcoef(exp({series} + O(x^{k + 1})), {k})"


def symconfig_coefficient(k: int) -> Job:
    from symconfig import gram_charlier_coefficient

    return lambda: gram_charlier_coefficient(k)


def pari_coefficient(k: int) -> str:
    terms = (f"bernfrac({j})/{j} * C_{j} * x^{j}/{j}!" for j in range(4, k + 1, 2))
    return f"[polcoef(exp({' + '.join(terms)} + O(x^{k + 1})), {k}), (C_2/12)^{k // 2}]"


def lambdified(library: str, formula_name: str, size: int) -> Job:
    """A formula at `size` points, by the `lambdify` of "symconfig" or of "sympy"."""
    import numpy as np
    import sympy

    import symconfig as sc
    from symconfig.symbols import N, Q, g

    draws = np.random.default_rng(0).random((3, size))
    degeneracies, subshells = 2 + 4 * np.floor(4 * draws[0]), 1 + np.floor(20 * draws[1])
    values = {g: degeneracies, N: subshells, Q: draws[2] * degeneracies * subshells}
    formula = {
        "one product": lambda: sc.cumulant(2, {2: N}),
        "the variance": lambda: sc.central_moment(2, {g: N}),
        "c_10": lambda: sc.gram_charlier_coefficient(10, {g: N}),
        "the normal law": lambda: sc.expansion({g: N}, method="edgeworth", order=2),
        "Edgeworth 6": lambda: sc.expansion({g: N}, method="edgeworth", order=6),
    }[formula_name]()
    symbols = [symbol for symbol in values if formula.has(symbol)]
    function = {"symconfig": sc, "sympy": sympy}[library].lambdify(symbols, formula)
    return lambda: function(*map(values.get, symbols))


def _batch(size: int) -> tuple[Any, Any]:
    """Supershells of 1 to 5 subshells of each kind, at any filling; a shorter batch is a prefix."""
    import numpy as np

    draws = np.random.default_rng(0).random((size, len(BATCH_DEGENERACIES) + 1))
    multiplicities = (1 + 5 * draws[:, 1:]).astype(int)
    return multiplicities, (draws[:, 0] * (multiplicities @ BATCH_DEGENERACIES)).round()


def symconfig_batch(size: int, method: str, order: int) -> Job:
    from symconfig import approximate_batch

    arrays = _batch(size)
    return lambda: approximate_batch(BATCH_DEGENERACIES, *arrays, method=method, order=order)


def statsmodels_batch(size: int) -> Job:
    """Edgeworth with four cumulants, which is Gram-Charlier at order 4."""
    import numpy as np
    from statsmodels.distributions.edgeworth import ExpandedNormal

    multiplicities, electrons = _batch(size)
    h = np.array(BATCH_DEGENERACIES) + 1.0

    def job() -> Any:
        per_subshell = [(h - 1) / 2, (h**2 - 1) / 12, 0 * h, (1 - h**4) / 120]
        cumulants = (multiplicities @ np.transpose(per_subshell)).tolist()
        densities = [ExpandedNormal(c).pdf(q) for c, q in zip(cumulants, electrons, strict=True)]
        return np.prod(h**multiplicities, axis=1) * densities

    return job
