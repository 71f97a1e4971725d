"""The paper's own notation, with the meaning that its text gives it."""

from typing import Any

import sympy

from symconfig.paper.claims import _references as references
from symconfig.proof import (
    PRODUCT,
    Defined,
    Formula,
    Operand,
    Scope,
    factorial,
    filler,
    floor,
    operator,
    product,
    slash,
    spelled,
    sum_dots,
    total,
    tuple_sum,
    variable,
)
from symconfig.symbols import C as power_sum

a, d, g, h, i, j, k, m, n, p, q, r, s, t, u, x, z, N, Q, X = map(variable, "adghijkmnpqrstuxzNQX")
alpha = variable("alpha", r"\alpha")
g1, g2, i1, i2, n1, n2, N1, N2 = (variable(f"{name}_{at}") for name in "ginN" for at in (1, 2))


def with_h(scope: Scope) -> Scope:
    return {"h": scope["g"] + 1}


def _count(scope: Scope, electrons: Any, subshells: Any) -> Any:
    if electrons.free_symbols:
        return sympy.Function("C")(subshells, electrons)
    family = scope["g"]
    listed = (family[j + 1] if isinstance(family, dict) else family for j in range(subshells))
    return references.enumerated(tuple(map(int, listed)))[int(electrons)]


def _same_degeneracy(*arguments: Any) -> Any:
    if any(each.free_symbols for each in arguments):
        return sympy.Function("S")(*arguments)
    degeneracy, subshells, electrons = map(int, arguments)
    return references.multiplied(degeneracy, subshells).get(electrons, 0)


def one_subshell(degeneracy: Any, variable: sympy.Symbol) -> sympy.Expr:
    return (1 - variable ** (degeneracy + 1)) / (1 - variable)


def same_degeneracy_series(call: Any, variable: sympy.Symbol) -> sympy.Expr:
    """Σ_Q S(g; N; Q) X^Q, by eq. (4)."""
    return one_subshell(call.args[0], variable) ** call.args[1]


C = operator(r"\mathcal{C}(#1, #2)", _count, scoped=True)
S = operator(r"\mathcal{S}(#1; #2; #3)", _same_degeneracy)
falling = Defined(
    "(#1)_{#2}",
    (variable("A"), n),
    spelled(product(j, 0, n - 1, variable("A") - j), r"A (A - 1) \cdots (A - n + 1)", PRODUCT),
)


def _averaged(node: Formula, scope: Scope) -> Any:
    return references.law_in(scope).average(
        lambda value: node.parts[0].value({**scope, "Q": value})
    )


def average(body: Formula) -> Formula:
    return Formula("operator", (body,), _averaged, filler(r"\left\langle #1 \right\rangle"))


def _moments(scope: Scope, order: Any) -> tuple[sympy.Expr, ...]:
    return references.central_moments(scope, int(order))


def _cumulant(scope: Scope, order: Any) -> sympy.Expr:
    return references.last_cumulant(_moments(scope, order))


mu = operator(r"\mu_{#1}", lambda scope, order: _moments(scope, order)[order], scoped=True)
kappa = operator(r"\kappa_{#1}", _cumulant, scoped=True)
"""The cumulants of Q − ⟨Q⟩."""
sigma = operator(r"\sigma", lambda scope: sympy.sqrt(_moments(scope, 2)[2]), scoped=True)()
C_ = operator("C_{#1}", power_sum)

He = Defined(
    r"\mathit{He}_{#1}(#2)",
    (k, X),
    factorial(k)
    * total(
        m,
        0,
        floor(slash(k, 2)),
        (-1) ** m * X ** (k - 2 * m) / (2**m * factorial(m) * factorial(k - 2 * m)),
    ),
)
c = Defined(
    "c_{#1}",
    (k,),
    total(
        j,
        0,
        floor(slash(k, 2)),
        (-1) ** j
        * slash(mu(k - 2 * j), sigma ** (k - 2 * j))
        / (2**j * factorial(j) * factorial(k - 2 * j)),
    ),
)


def partitions(size: Operand, family: Formula, shown: str) -> Formula:
    """The partitions of `size` objects with family[j] subsets of j, by enumeration."""

    def count(size: Any, subsets: dict[Any, Any]) -> int:
        sizes = tuple(int(j) for j in sorted(subsets) for _ in range(subsets[j]))
        return references.set_partitions(int(size))[sizes]

    return operator(rf"\mathcal{{P}}(#1; {shown})", count)(size, family)


def weighted_sum(family: Formula, last: Operand, first: int = 1) -> Formula:
    """n_1 + ⋯ + k n_k."""
    return sum_dots(r, first, last, r * family[r])


def over_partitions(family: Formula, last: Formula, body: Formula) -> Formula:
    """Σ over n_1 .. n_k, as far as any can go in a partition of k."""
    name = family.latex
    signs = rf"\sum_{{{name}_1 \cdots {name}_{{{last.latex}}}}}"
    return tuple_sum(family, r, (1, last), last / r, body, signs)


MIXED = [{"g": (2, 6), "N": (2, 2), "t": 2}, {"g": (1, 2, 5), "N": (2, 1, 1), "t": 3}]
SKEWED = [references.Law(((-1, 4), (4, 1))), references.Law(((-2, 9), (18, 1)))]
"""Centred distributions with odd cumulants, which a supershell lacks."""
