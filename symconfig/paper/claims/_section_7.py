"""Section 7: cumulants."""

import sympy

from symconfig.paper.claims._symbols import (
    C_,
    MIXED,
    N1,
    N2,
    SKEWED,
    N,
    Q,
    S,
    X,
    a,
    average,
    g,
    h,
    j,
    k,
    kappa,
    mu,
    n,
    partitions,
    r,
    same_degeneracy_series,
    t,
    u,
    weighted_sum,
    with_h,
)
from symconfig.proof import (
    INFINITY,
    SUM,
    ByGeneratingFunction,
    Cases,
    Claim,
    Defined,
    Formula,
    Identity,
    Relation,
    bernoulli,
    brackets,
    coth,
    e_to,
    equal,
    exp,
    factorial,
    fraction,
    integral,
    log,
    product_dots,
    sinh,
    slash,
    spelled,
    theta,
    total,
    tuple_sum,
)

_CENTRED = "the cumulants are those of $Q$ less its mean"
_DEVIATION = Q - average(Q)

_K = Defined(r"\mathcal{K}(#1)", (t,), log(average(exp(t * Q))))
_CENTRED_K = spelled(log(average(exp(t * _DEVIATION))), r"\mathcal{K}(t)")
_TAYLOR = Defined(
    "K(#1)",
    (t,),
    N
    * total(
        k,
        1,
        INFINITY,
        bernoulli(2 * k) / (2 * k) * ((h ** (2 * k) - 1) / factorial(2 * k)) * t ** (2 * k),
    ),
)
_G = Defined(
    r"\mathcal{G}(#1)",
    (X,),
    total(k, 1, INFINITY, bernoulli(2 * k) / (2 * k) * (X ** (2 * k) / factorial(2 * k))),
)

_SERIES = Cases(
    g=[1, 2, 4], N=[1, 3], t=[sympy.Rational(1, 50)], terms=[20], digits=25, derive=with_h
)
_ALL_T = Cases(g=range(4), N=range(1, 4), symbols="t", derive=with_h)
_SPLITS = Cases(g=range(1, 4), N_1=range(3), N_2=range(1, 3), symbols="t")
_IN_POWER_SUMS = Identity("", by="an identity in the power sums, by (80) and (81)")
_SINH_RATIO = sinh(slash(h * t, 2)) / (h * sinh(slash(t, 2)))


def _laplace(index: Formula, subshells: Formula | int) -> Formula:
    return total(index, 0, g * subshells, S(g, subshells, index) * e_to(index * t), index.latex)


def _equation_77d(second_integrand: Formula) -> Relation:
    series = total(k, 1, INFINITY, bernoulli(2 * k) * (u ** (2 * k) / factorial(2 * k)))
    return equal(
        _G(X),
        integral(u, (0, X), 1 / u * series),
        integral(u, (0, X), second_integrand),
        log(2 / X * sinh(X / 2)),
    )


_LANGEVIN = fraction(1, 2) * coth(u / 2) - 1 / u
_MOMENTS = {
    "83a": (2, C_(2) / 12),
    "83b": (4, C_(2) ** 2 / 48 - C_(4) / 120),
    "83c": (6, 5 * C_(2) ** 3 / 576 - C_(2) * C_(4) / 96 + C_(6) / 252),
    "83d": (
        8,
        35 * C_(2) ** 4 / 6912
        - 7 * C_(4) * C_(2) ** 2 / 576
        + C_(6) * C_(2) / 108
        + 7 * C_(4) ** 2 / 2880
        - C_(8) / 240,
    ),
    "83e": (
        10,
        35 * C_(2) ** 5 / 9216
        - 35 * C_(4) * C_(2) ** 3 / 2304
        + 5 * C_(6) * C_(2) ** 2 / 288
        + 7 * C_(4) ** 2 * C_(2) / 768
        - C_(8) * C_(2) / 64
        - C_(4) * C_(6) / 144
        + C_(10) / 132,
    ),
    "83f": (
        12,
        385 * C_(2) ** 6 / 110592
        - 385 * C_(4) * C_(2) ** 4 / 18432
        + 55 * C_(6) * C_(2) ** 3 / 1728
        + 77 * C_(4) ** 2 * C_(2) ** 2 / 3072
        - 11 * C_(8) * C_(2) ** 2 / 256
        - 11 * C_(4) * C_(6) * C_(2) / 288
        + C_(10) * C_(2) / 24
        - 77 * C_(4) ** 3 / 23040
        + 11 * C_(6) ** 2 / 1512
        + 11 * C_(4) * C_(8) / 640
        - 691 * C_(12) / 32760,
    ),
}

CLAIMS: tuple[Claim, ...] = (
    Claim(
        "68a",
        equal(_CENTRED_K, total(n, 1, INFINITY, kappa(n) * (t**k / factorial(n)))),
        _SERIES,
        _CENTRED,
        "The power of $t$ is $n$, not $k$, as (98) has it.",
        correction=equal(_CENTRED_K, total(n, 1, INFINITY, kappa(n) * (t**n / factorial(n)))),
    ),
    Claim("68b", _K.definition),
    Claim(
        "69",
        equal(S(g, N1 + N2, Q), total(j, 0, Q, S(g, N1, j) * S(g, N2, Q - j), under="j")),
        ByGeneratingFunction("g N_1 N_2", "Q", same_degeneracy_series),
    ),
    Claim(
        "70a",
        equal(
            _laplace(Q, N1 + N2),
            total(
                Q,
                0,
                g * (N1 + N2),
                total(
                    j, 0, Q, S(g, N1, j) * e_to(j * t) * S(g, N2, Q - j) * e_to((Q - j) * t), "j"
                ),
                "Q",
            ),
        ),
        _SPLITS,
    ),
    Claim(
        "70b",
        equal(_laplace(Q, N1 + N2), brackets(_laplace(j, N1)) * brackets(_laplace(k, N2))),
        _SPLITS,
    ),
    Claim("71", equal(_laplace(Q, N), _laplace(j, 1) ** N), _ALL_T),
    Claim(
        "72",
        equal(S(g, 1, Q), theta(g - Q)),
        Cases(g=range(8), Q=range(10)),
        r"$Q \ge 0$, and $\theta(0) = 1$",
    ),
    Claim(
        "73",
        equal(
            _laplace(j, 1),
            spelled(total(j, 0, g, e_to(j * t)), r"1 + e^t + \cdots + e^{gt}", SUM),
            (e_to(h * t) - 1) / (e_to(t) - 1),
            exp(g * t / 2) * (sinh(slash(h * t, 2)) / sinh(slash(t, 2))),
        ),
        Cases(g=range(8), symbols="t", derive=with_h),
        "$h = g + 1$",
    ),
    Claim(
        "74",
        equal(
            average(e_to(Q * t)),
            _laplace(Q, N) / total(Q, 0, g * N, S(g, N, Q), "Q"),
            e_to(slash(N * g * t, 2)) * _SINH_RATIO**N,
        ),
        _ALL_T,
    ),
    Claim("75", equal(average(e_to(_DEVIATION * t)), _SINH_RATIO**N), _ALL_T),
    Claim(
        "76",
        equal(_CENTRED_K, N * log(_SINH_RATIO)),
        _SERIES,
        f"{_CENTRED}, as in (75); with (68b) itself there is a further term $N g t/2$",
    ),
    Claim("77a", _TAYLOR.definition),
    Claim("77b", equal(_TAYLOR(t), N * (_G(h * t) - _G(t))), _SERIES),
    Claim("77c", _G.definition),
    Claim(
        "77d",
        _equation_77d(1 / u * _LANGEVIN),
        Cases(X=[1, sympy.Rational(1, 2)], terms=[20], digits=20),
        note="The second integral has a factor $1/u$ too many. The final result is right.",
        correction=_equation_77d(_LANGEVIN),
    ),
    Claim("78", equal(_CENTRED_K, _TAYLOR(t)), _SERIES, _CENTRED),
    Claim(
        "79",
        equal(kappa(2 * k), N * (bernoulli(2 * k) / (2 * k)) * ((g + 1) ** (2 * k) - 1)),
        Cases(k=range(1, 7), symbols="g N"),
    ),
    Claim(
        "80",
        equal(
            kappa(2 * k),
            bernoulli(2 * k) / (2 * k) * total(j, 1, t, N[j] * ((g[j] + 1) ** (2 * k) - 1), "j"),
        ),
        Cases(MIXED, k=range(1, 11)),
        note="This is also the statement that cumulants add over groups of subshells.",
    ),
    Claim(
        "81",
        equal(
            mu(n),
            tuple_sum(
                a,
                r,
                (2, n),
                n / r,
                partitions(n, a, r"a_2, \cdots, a_n") * product_dots(j, 2, n, kappa(j) ** a[j]),
                r"\sum_{2 a_2 + \cdots + n a_n = n}",
                equal(weighted_sum(a, n, first=2), n).holds,
            ),
        ),
        Cases(law=SKEWED, n=range(2, 9)),
    ),
    Claim("82", (equal(C_(k), total(j, 1, t, (h[j] ** k - 1) * N[j])), equal(h[j], g[j] + 1))),
    *(
        Claim(id, equal(mu(order), formula), _IN_POWER_SUMS)
        for id, (order, formula) in _MOMENTS.items()
    ),
)
