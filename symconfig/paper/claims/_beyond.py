"""The two formulas behind symconfig's speed, which are not in the paper."""

from typing import Any

import sympy

from symconfig.paper.claims._references import degeneracies_in, enumerated
from symconfig.paper.claims._symbols import (
    MIXED,
    N,
    Q,
    S,
    X,
    g,
    h,
    i,
    j,
    k,
    m,
    same_degeneracy_series,
    t,
    with_h,
)
from symconfig.proof import (
    ByGeneratingFunction,
    Cases,
    Claim,
    Defined,
    Identity,
    binomial,
    brackets,
    derivative,
    e_to,
    equal,
    operator,
    spelled,
    symbols_for,
    total,
)

_COUNT = operator(
    r"\mathcal{C}(#1)", lambda scope, at: enumerated(degeneracies_in(scope))[at], scoped=True
)
_OTHERS = operator("A(#1)", sympy.Function("A"))(X)
_GROUP = ((1 - X**h) / (1 - X)) ** N
_F = Defined("F(#1)", (t,), (e_to(t) - 1) / t)
_NORLUND = operator("B_{#2}^{(#1)}", sympy.Function("B"))
_MOMENT = operator(r"\langle Q^{#1} \rangle", sympy.Function("moment"))
_SYMBOLS = symbols_for("g N")


def _exponential_series(call: Any, variable: sympy.Symbol) -> sympy.Expr:
    """Nörlund's definition of his numbers, and eq. (74) for the moments."""
    if call.name == "B":
        return (variable / (sympy.exp(variable) - 1)) ** call.args[0]
    size = _SYMBOLS["g"] + 1
    return ((sympy.exp(size * variable) - 1) / (size * (sympy.exp(variable) - 1))) ** _SYMBOLS["N"]


CLAIMS: tuple[Claim, ...] = (
    Claim(
        "recurrence-one-degeneracy",
        equal(
            Q * S(g, N, Q),
            N * total(i, 1, Q, S(g, N, Q - i))
            - N * h * total(m, 1, Q, S(g, N, Q - m * h), r"m \ge 1"),
        ),
        ByGeneratingFunction("g N", "Q", same_degeneracy_series, given=with_h(_SYMBOLS)),
        "$h = g + 1$",
        "The logarithmic derivative of (4). Its cost does not grow with $N$.",
    ),
    Claim(
        "recurrence-induction",
        equal(
            X * derivative(brackets(_OTHERS * _GROUP), (X, 1)) / (_OTHERS * _GROUP),
            X * derivative(_OTHERS, (X, 1)) / _OTHERS
            + N * (X / (1 - X))
            - N * h * (X**h / (1 - X**h)),
        ),
        Identity("g N X", with_h),
        "$A$ is any function",
        "Each group of subshells adds its own terms to the logarithmic derivative, whatever the "
        "others are. With the geometric series this proves the next claim for every supershell.",
    ),
    Claim(
        "recurrence",
        equal(
            Q * _COUNT(Q),
            spelled(total(j, 1, t, N[j]), "N") * total(i, 0, Q - 1, _COUNT(i), "i < Q")
            - total(
                j,
                1,
                t,
                N[j] * (g[j] + 1) * total(m, 1, Q, _COUNT(Q - m * (g[j] + 1)), r"m \ge 1"),
                "j",
            ),
        ),
        Cases(MIXED, Q=range(20)),
        "$N$ is the number of all the subshells",
    ),
    Claim(
        "norlund-factors",
        equal(((e_to(h * t) - 1) / (h * (e_to(t) - 1))) ** N, _F(h * t) ** N * _F(t) ** -N),
        Identity("g N t", with_h),
        "$F(t) = (e^t - 1)/t$",
        "The left side is the average (74).",
    ),
    Claim(
        "norlund-moments",
        equal(
            _MOMENT(k), total(j, 0, k, binomial(k, j) * h**j * _NORLUND(-N, j) * _NORLUND(N, k - j))
        ),
        ByGeneratingFunction(
            "g N", "k", _exponential_series, is_exponential=True, given=with_h(_SYMBOLS)
        ),
        "the generalised Bernoulli numbers of order $a$ have the exponential "
        "generating function $F(t)^{-a}$",
    ),
)
