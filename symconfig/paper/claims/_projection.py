"""The projection M of j^N, which obeys the paper's formulas with other power sums."""

from collections import Counter
from itertools import combinations
from typing import Any

import sympy

from symconfig.paper.claims._references import Law
from symconfig.paper.claims._settings import EQUIVALENT_ELECTRONS
from symconfig.paper.claims._symbols import N, Q, a, average, g, i, k, kappa, shell_count, x
from symconfig.proof import (
    ByGeneratingFunction,
    Cases,
    Claim,
    Proof,
    Scope,
    at_most,
    bernoulli,
    equal,
    exponential,
    slash,
    spelled,
    total,
)


def _with_law(scope: Scope) -> Scope:
    """By listing the states: each takes N different values of m + j, from 0 to g − 1."""
    size, electrons = int(scope["N"] + scope["a"]), int(scope["N"])
    least = sum(range(electrons))
    sums = Counter(sum(each) - least for each in combinations(range(size), electrons))
    return {"law": Law(tuple(sums.items())), "g": sympy.Integer(size)}


_M = spelled(Q - slash(N * (g - N), 2), "M")
_J = spelled(slash(g - 1, 2), "j")
_SUBSHELL = "$N$ electrons in a subshell with $g = 2 j + 1 = N + a$ states"
_OF_M = f"{_SUBSHELL}, and the cumulants are those of $M$"
_SIZES: dict[str, Any] = {"N": range(5), "a": range(5), "derive": _with_law}

CLAIMS: tuple[Claim, ...] = (
    Claim(
        "projection",
        equal(
            total(Q, 0, N * a, shell_count(Q) * x**Q),
            spelled(x, r"x^{-N (N - 1)/2} [z^N] \prod_{m=0}^{g - 1} (1 + z x^m)"),
        ),
        assumptions=_SUBSHELL,
        note="The electrons take different projections, each of which is $m - j$. So "
        r"$\mathcal{C}(Q)$ counts the states whose total projection is $M = Q - N a/2$.",
    ),
    Claim(
        "projection-mean",
        equal(average(_M), 0),
        Cases(**_SIZES),
        _SUBSHELL,
        proof=Proof(EQUIVALENT_ELECTRONS),
    ),
    Claim(
        "projection-cumulants",
        equal(
            kappa(2 * k),
            bernoulli(2 * k) / (2 * k) * total(i, 1, N, (g - N + i) ** (2 * k) - i ** (2 * k)),
        ),
        Cases(k=range(1, 5), **_SIZES),
        _OF_M,
        "This is (80) with other power sums, so all that follows from (80) holds for $M$ too.",
        proof=ByGeneratingFunction(
            EQUIVALENT_ELECTRONS,
            weights=(exponential(k, 2 * k, factor=2 * k),),
            where=(at_most(1, k),),
        ),
    ),
    Claim(
        "projection-odd-cumulants",
        equal(kappa(2 * k + 1), 0),
        Cases(k=range(4), **_SIZES),
        _OF_M,
        proof=ByGeneratingFunction(
            EQUIVALENT_ELECTRONS, weights=(exponential(k, 2 * k + 1, factor=2 * k + 1),)
        ),
    ),
    Claim(
        "projection-variance",
        equal(kappa(2), N * (_J + 1) * (2 * _J + 1 - N) / 6),
        Cases(**_SIZES),
        _OF_M,
        proof=Proof(EQUIVALENT_ELECTRONS, using=("projection-cumulants",)),
    ),
)
