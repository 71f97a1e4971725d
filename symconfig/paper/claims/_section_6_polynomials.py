"""Section 6, from Table 1: the moment polynomials."""

import sympy

from symconfig.paper.claims._references import symbolic_moments
from symconfig.paper.claims._section_6_factorial import M
from symconfig.paper.claims._symbols import N, Q, S, g, k, kappa, sigma
from symconfig.proof import (
    Cases,
    Claim,
    Defined,
    Formula,
    Identity,
    Scope,
    equal,
    filler,
    less,
    slash,
    total,
)
from symconfig.proof import fraction as f

_CENTRED = Defined(
    r"\mathfrak{M}_c(#1; #2; #3)",
    (g, N, k),
    total(Q, 0, g * N, slash((Q - slash(g * N, 2)) ** k * S(g, N, Q), (g + 1) ** N)),
    lambda g, times, k: symbolic_moments(g, times, max(k, 12), True)[k],
)
_D = Defined("D_{#1}", (k,), (g + 1) ** k - 1)
_PROOF = Identity("g N")

# The brackets that recur.
_A = g**2 + 2 * g + 2
_B, _C = g**2 + g + 1, g**2 + 3 * g + 3
_E = 101 * g**4 + 404 * g**3 + 728 * g**2 + 648 * g + 324
_F = g**4 + 4 * g**3 + 6 * g**2 + 4 * g + 2

_TABLE_1 = {
    2: f(1, 4) * g**2 * N**2 + f(1, 12) * g * (g + 2) * N,
    3: f(1, 8) * g**3 * N**3 + f(1, 8) * g**2 * (g + 2) * N**2,
    4: f(1, 16) * g**4 * N**4
    + f(1, 8) * g**3 * (g + 2) * N**3
    + f(1, 48) * g**2 * (g + 2) ** 2 * N**2
    - f(1, 120) * g * (g + 2) * _A * N,
    5: f(1, 32) * g**5 * N**5
    + f(5, 48) * g**4 * (g + 2) * N**4
    + f(5, 96) * g**3 * (g + 2) ** 2 * N**3
    - f(1, 48) * g**2 * (g + 2) * _A * N**2,
    6: f(1, 64) * g**6 * N**6
    + f(5, 64) * g**5 * (g + 2) * N**5
    + f(5, 64) * g**4 * (g + 2) ** 2 * N**4
    - f(1, 576) * g**3 * (g + 2) * (13 * g**2 + 16 * g + 16) * N**3
    - f(1, 96) * g**2 * (g + 2) ** 2 * _A * N**2
    + f(1, 252) * g * (g + 2) * _B * _C * N,
    7: f(1, 128) * g**7 * N**7
    + f(7, 128) * g**6 * (g + 2) * N**6
    + f(35, 384) * g**5 * (g + 2) ** 2 * N**5
    - f(7, 1152) * g**4 * (g + 2) * (g**2 - 8 * g - 8) * N**4
    - f(7, 192) * g**3 * (g + 2) ** 2 * _A * N**3
    + f(1, 72) * g**2 * (g + 2) * _B * _C * N**2,
    8: f(1, 256) * g**8 * N**8
    + f(7, 192) * g**7 * (g + 2) * N**7
    + f(35, 384) * g**6 * (g + 2) ** 2 * N**6
    + f(7, 288) * g**5 * (g + 2) * (g**2 + 7 * g + 7) * N**5
    - f(7, 6912) * g**4 * (g + 2) ** 2 * (67 * g**2 + 124 * g + 124) * N**4
    + f(1, 576) * g**3 * (g + 2) * (9 * g**4 + 22 * g**3 + 14 * g**2 - 16 * g - 8) * N**3
    + f(1, 8640) * g**2 * (g + 2) ** 2 * _E * N**2
    - f(1, 240) * g * (g + 2) * _A * _F * N,
}
_EXCESS = slash(kappa(4), sigma**4)


def _limit(node: Formula, scope: Scope) -> sympy.Expr:
    return sympy.limit(sympy.cancel(node.parts[0].value(scope)), scope["N"], sympy.oo)


CLAIMS: tuple[Claim, ...] = (
    Claim(
        "table-1",
        tuple(equal(slash(M(g, N, order), (g + 1) ** N), row) for order, row in _TABLE_1.items()),
        _PROOF,
    ),
    Claim("64", _CENTRED.definition),
    Claim(
        "odd-moments-vanish",
        equal(_CENTRED(g, N, 2 * k + 1), 0),
        Cases(k=range(6), symbols="g N"),
        note="Stated after (64).",
    ),
    Claim("65a", equal(_CENTRED(g, N, 2), f(1, 12) * g * (g + 2) * N, _D(2) / 12 * N), _PROOF),
    Claim(
        "65b",
        equal(
            _CENTRED(g, N, 4),
            f(1, 48) * g**2 * (g + 2) ** 2 * N**2 - f(1, 120) * g * (g + 2) * _A * N,
            _D(2) ** 2 / 48 * N**2 - _D(4) / 120 * N,
        ),
        _PROOF,
    ),
    Claim(
        "65c",
        equal(
            _CENTRED(g, N, 6),
            f(5, 576) * g**3 * (g + 2) ** 3 * N**3
            - f(1, 96) * g**2 * (g + 2) ** 2 * _A * N**2
            + f(1, 252) * g * (g + 2) * _B * _C * N,
            5 * _D(2) ** 3 / 576 * N**3 - _D(2) * _D(4) / 96 * N**2 + _D(6) / 252 * N,
        ),
        _PROOF,
    ),
    Claim(
        "65d",
        equal(
            _CENTRED(g, N, 8),
            f(35, 6912) * g**4 * (g + 2) ** 4 * N**4
            - f(7, 576) * g**3 * (g + 2) ** 3 * _A * N**3
            + f(1, 8640) * g**2 * (g + 2) ** 2 * _E * N**2
            - f(1, 240) * g * (g + 2) * _A * _F * N,
            35 * _D(2) ** 4 / 6912 * N**4
            - 7 * _D(2) ** 2 * _D(4) / 576 * N**3
            + _D(2) * _D(6) / 108 * N**2
            + 7 * _D(4) ** 2 / 2880 * N**2
            - _D(8) / 240 * N,
        ),
        _PROOF,
    ),
    Claim("65e", _D.definition),
    Claim("66", equal(sigma**2, f(1, 12) * g * (g + 2) * N), _PROOF),
    Claim(
        "67",
        equal(_EXCESS, slash(_CENTRED(g, N, 4), sigma**4) - 3, -(6 * _A / (5 * g * (g + 2) * N))),
        _PROOF,
    ),
    Claim(
        "platykurtic",
        less(_EXCESS, 0),
        Cases(g=range(1, 7), N=range(1, 5)),
        note="The excess kurtosis is negative.",
    ),
    Claim(
        "kurtosis-limit",
        equal(Formula("operator", (_EXCESS,), _limit, filler(r"\lim_{N \to \infty} #1")), 0),
        _PROOF,
    ),
)
