"""Section 2: the generating function."""

from dataclasses import replace
from functools import reduce
from itertools import combinations
from operator import add

import sympy

from symconfig.paper.claims._settings import (
    ANY_SUBSHELLS,
    ONE_DEGENERACY,
)
from symconfig.paper.claims._symbols import (
    C,
    N,
    Q,
    g,
    i,
    k,
    q,
    x,
    z,
)
from symconfig.proof import (
    INFINITY,
    ByGeneratingFunction,
    Cases,
    Claim,
    Defined,
    Formula,
    Proof,
    at_most,
    binomial,
    brackets,
    contour,
    delta,
    e_to,
    equal,
    floor,
    lift,
    log,
    ordinary,
    product,
    product_dots,
    signed_sum,
    slash,
    smaller,
    sum_dots,
    theta,
    total,
    tuple_sum,
)

SHELLS = [{"g": each, "N": len(each)} for each in [(2,), (1, 2), (2, 0, 3), (2, 2, 4)]]
NEGATIVE_TOP = "a binomial with a negative top is 0"

G = Defined("1a", "G(#1, #2)", (x, N), total(Q, 0, INFINITY, x**Q * C(Q, N)))
_ACTION = Defined(
    "11", "S_{N,Q}(#1)", (z,), total(i, 1, N, log((1 - z ** (g[i] + 1)) / (1 - z))) - Q * log(z)
)

_POLYNOMIALS = Cases(SHELLS, terms=[9], symbols="x")
_COUNTS = Cases(SHELLS, Q=range(10), terms=[9])

_ALL_Q = sum_dots(i, 1, N, q[i])
_STEPS = product_dots(i, 1, N, theta(g[i] - q[i]))
_NOT_Q = "The second argument of $G$ is $N$; $Q$ has been summed over."


def _over_occupations(body: Formula, under: str) -> Formula:
    return tuple_sum(q, i, (1, N), g[i] + 1, body, rf"\sum_{{\{{{under}\}}}}")


_RIGHT_2 = _over_occupations(x**_ALL_Q * _STEPS, "q_i")
_RIGHT_3 = tuple_sum(
    q,
    i,
    (1, N),
    g[i],
    product_dots(i, 1, N, x ** q[i]),
    r"\sum_{q_1=0}^{g_1} \cdots \sum_{q_N=0}^{g_N}",
    is_most_printed=True,
)


def _sum_7(top: Formula) -> Formula:
    term = binomial(N, k) * (-1) ** k * binomial(N - 1 + Q - k * (g + 1), N - 1)
    return total(k, 0, floor(slash(top, g + 1)), term)


def _expansion_8() -> Formula:
    """The printed terms: every subset of the four subshells, by size."""
    result = lift(1)
    for size in range(1, 5):
        for subset in combinations(range(1, 5), size):
            exponent = reduce(add, [g[each] for each in subset]) + size
            result = signed_sum(result, "+-"[size % 2], x**exponent)
    return result


_FROM_THE_DEFINITION = Proof(ANY_SUBSHELLS, using=("count",))
IN_Q = ByGeneratingFunction(ANY_SUBSHELLS, weights=(ordinary(Q),))
SOME_SUBSHELL = (at_most(1, N),)

CLAIMS: tuple[Claim, ...] = (
    Claim("1a", G.definition),
    Claim(
        "1b",
        equal(
            G(x, N),
            total(
                Q,
                0,
                INFINITY,
                x**Q * _over_occupations(delta(Q, _ALL_Q) * _STEPS, r"q_1, \cdots, q_N"),
            ),
        ),
        _POLYNOMIALS,
        r"each $q_i$ starts at 0, and $\theta(0) = 1$",
        proof=_FROM_THE_DEFINITION,
    ),
    Claim(
        "2",
        equal(G(x, Q), _RIGHT_2),
        _POLYNOMIALS,
        note=_NOT_Q,
        correction=equal(G(x, N), _RIGHT_2),
        proof=_FROM_THE_DEFINITION,
    ),
    Claim(
        "3",
        equal(G(x, Q), _RIGHT_3),
        _POLYNOMIALS,
        note=_NOT_Q,
        correction=equal(G(x, N), _RIGHT_3),
        proof=_FROM_THE_DEFINITION,
    ),
    Claim(
        "4",
        equal(
            G(x, N),
            product(i, 1, N, brackets((1 - x ** (g[i] + 1)) / (1 - x))),
            1 / (1 - x) ** N * product(i, 1, N, 1 - x ** (g[i] + 1)),
        ),
        _POLYNOMIALS,
        note="Each side is a polynomial. So it holds for every $x$, and at 1 as a limit.",
        proof=_FROM_THE_DEFINITION,
    ),
    Claim(
        "5",
        equal(1 / (1 - x) ** N, total(i, 0, INFINITY, binomial(N - 1 + i, N - 1) * x**i)),
        Cases(
            N=range(1, 6), x=[sympy.Rational(1, 10), sympy.Rational(-1, 7)], terms=[60], digits=30
        ),
        r"$N \ge 1$ and $|x| < 1$",
        proof=Proof(where=SOME_SUBSHELL),
    ),
    Claim(
        "6",
        equal(
            product(i, 1, N, 1 - x ** (g + 1)),
            (1 - x ** (g + 1)) ** N,
            total(k, 0, N, (-1) ** k * binomial(N, k) * x ** (k * (g + 1))),
        ),
        Cases(N=range(6), g=range(4), symbols="x"),
        proof=Proof(),
    ),
    Claim(
        "7",
        equal(C(Q, N), _sum_7(N)),
        Cases(g=[2, 0, 1, 3], N=[2, 1, 3, 4], Q=range(14)),
        r"$N \ge 1$",
        "The upper limit must have $Q$ in place of $N$.",
        correction=equal(C(Q, N), _sum_7(Q)),
        proof=ByGeneratingFunction(ONE_DEGENERACY, weights=(ordinary(Q),), where=SOME_SUBSHELL),
    ),
    Claim(
        "8",
        equal(product(i, 1, 4, 1 - x ** (g[i] + 1)), _expansion_8()),
        Cases(g=[(1, 2, 4, 8), (2, 2, 6, 10)], symbols="x"),
        proof=Proof(),
    ),
    Claim("9a", equal(C(Q, N), contour(z, 1 / z ** (Q + 1) * G(z, N))), _COUNTS, proof=IN_Q),
    Claim(
        "9b",
        equal(
            C(Q, N),
            contour(
                z, 1 / z ** (Q + 1) * product(i, 1, N, brackets((1 - z ** (g[i] + 1)) / (1 - z)))
            ),
        ),
        _COUNTS,
        proof=IN_Q,
    ),
    Claim(
        "10",
        equal(C(Q, N), contour(z, 1 / z * e_to(_ACTION(z)))),
        _COUNTS,
        note="It is exact: $Q$ and $N$ need not be large.",
        proof=IN_Q,
    ),
    Claim("11", _ACTION.definition),
    Claim(
        "12",
        equal(
            C(Q, N),
            total(i, 0, Q, C(Q - i, N - 1) * theta(g[N] - i)),
            total(i, 0, smaller(Q, g[N]), C(Q - i, N - 1)),
        ),
        Cases(SHELLS, Q=range(10)),
        r"$N \ge 1$",
        proof=replace(IN_Q, where=SOME_SUBSHELL),
    ),
    Claim(
        "start-of-12",
        equal(C(Q, 0), delta(Q, 0)),
        Cases(g=[2], Q=range(4)),
        note="With no subshell, the only configuration is the empty one.",
        proof=IN_Q,
    ),
)
