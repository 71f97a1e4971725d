"""The paper's own notation, with the meaning that its text gives it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import sympy

from symconfig.paper.claims import _references as references
from symconfig.paper.claims import _settings as settings
from symconfig.proof import (
    PRODUCT,
    Defined,
    Formula,
    Operand,
    Scope,
    UndecidedError,
    by_its_series,
    calculus,
    factorial,
    filler,
    floor,
    operator,
    product,
    reader_of,
    slash,
    spelled,
    sum_dots,
    total,
    tuple_sum,
    variable,
)

a, d, g, h, i, j, k, m, n, p, q, r, s, t, u, x, z, N, Q, X = map(variable, "adghijkmnpqrstuxzNQX")
alpha = variable("alpha", r"\alpha")
g1, g2, i1, i2, n1, n2, N1, N2 = (variable(f"{name}_{at}") for name in "ginN" for at in (1, 2))


def with_h(scope: Scope) -> Scope:
    return {"h": scope["g"] + 1}


def _count(scope: Scope, electrons: Any, subshells: Any) -> Any:
    family = scope["g"]
    listed = (family[j + 1] if isinstance(family, dict) else family for j in range(subshells))
    return references.enumerated(tuple(map(int, listed)))[int(electrons)]


def _same_degeneracy(_: Scope, degeneracy: Any, subshells: Any, electrons: Any) -> int:
    return references.multiplied(int(degeneracy), int(subshells)).get(int(electrons), 0)


def _as_a_count(scope: Scope, *values: sympy.Expr) -> sympy.Expr:
    name = r"\mathcal{S}(%s; %s; %s)", *values
    inner = settings.ONE_DEGENERACY.entered({**scope, **dict(zip("gNQ", values, strict=True))})
    return reader_of(scope).instance("count-for-one-degeneracy", {**inner, "name": name})


def count_of_groups(template: str, times: str = "N") -> Callable[..., Formula]:
    """The count for a supershell whose groups have the family `times` for their sizes."""

    def enumerated(scope: Scope, electrons: Any) -> int:
        groups = {"g": scope["g"], "N": scope[times]}
        return references.enumerated(references.degeneracies_in(groups))[electrons]

    return operator(template, enumerated, settings.count_in_shell, scoped=True)


def _falling(top: sympy.Expr, order: sympy.Expr) -> sympy.Expr:
    w, last = (
        sympy.Dummy("w", real=True),
        top if top.is_integer and top.is_nonnegative else sympy.oo,
    )
    name = r"(%s)_{%s}", top, order
    return calculus.coefficient(
        (1 + w) ** top, w, order, name, "binomial-series", last=last, is_exponential=True
    )


C = operator(r"\mathcal{C}(#1, #2)", _count, settings.count_in_subshells, scoped=True)
S = operator(r"\mathcal{S}(#1; #2; #3)", _same_degeneracy, _as_a_count, scoped=True)
shell_count = count_of_groups(r"\mathcal{C}(#1)")
falling = Defined(
    "49",
    "(#1)_{#2}",
    (variable("A"), n),
    spelled(product(j, 0, n - 1, variable("A") - j), r"A (A - 1) \cdots (A - n + 1)", PRODUCT),
    meaning=_falling,
)


def _averaged(node: Formula, scope: Scope) -> Any:
    return references.law_in(scope).average(
        lambda value: node.parts[0].value({**scope, "Q": value})
    )


def _any_average(node: Formula, scope: Scope) -> sympy.Expr:
    return settings.average_of(scope, lambda value: node.parts[0].value({**scope, "Q": value}))


def average(body: Formula) -> Formula:
    typeset = filler(r"\left\langle #1 \right\rangle")
    return Formula("operator", (body,), _averaged, typeset, meaning=_any_average)


ANY_OF_Q = operator(
    r"\mathcal{X}(#1)",
    lambda scope, at: at ** scope["k"],
    lambda _, at: sympy.Function("X")(at),
    scoped=True,
)(Q)


def _moments(scope: Scope, order: Any) -> tuple[sympy.Expr, ...]:
    return references.central_moments(scope, int(order))


def _cumulant(scope: Scope, order: Any) -> sympy.Expr:
    return references.last_cumulant(_moments(scope, order))


def _any_moment(scope: Scope, order: sympy.Expr) -> sympy.Expr:
    reader = reader_of(scope)
    moment = reader.instance("centred-moments", {**scope, "n": order})
    if not order.is_Integer:
        return moment
    return settings.once(
        scope, ("moment", order), lambda: calculus.factored(reader.closed(moment), reader.facts)
    )


def _any_cumulant(scope: Scope, order: sympy.Expr) -> sympy.Expr:
    return by_its_series(scope, "cumulants", order, (r"\kappa_{%s}", order))


def _any_deviation(scope: Scope) -> sympy.Expr:
    variance = settings.once(
        scope, "variance", lambda: reader_of(scope).instance("variance", scope)
    )
    return root if (root := sympy.sqrt(variance)).is_Symbol else calculus.Root(variance)


mu = operator(
    r"\mu_{#1}", lambda scope, order: _moments(scope, order)[order], _any_moment, scoped=True
)
kappa = operator(r"\kappa_{#1}", _cumulant, _any_cumulant, scoped=True)
"""The cumulants of Q − ⟨Q⟩."""
sigma = operator(
    r"\sigma", lambda scope: sympy.sqrt(_moments(scope, 2)[2]), _any_deviation, scoped=True
)()
C_ = Defined("82", "C_{#1}", (k,), total(j, 1, t, (spelled(g[j] + 1, "h_j") ** k - 1) * N[j]))
NORLUND = operator(
    "B_{#2}^{(#1)}",
    lambda _, order, n: references.norlund(order, n),
    lambda scope, order, n: by_its_series(
        {**scope, "a": order}, "norlund-numbers", n, ("B_{%s}^{(%s)}", n, order)
    ),
    scoped=True,
)
probabilists = operator(
    r"\mathit{He}_{#1}(#2)",
    lambda _, n, at: sympy.hermite_prob(n, at),
    lambda scope, n, at: by_its_series(
        {**scope, "X": at}, "hermite-polynomials", n, (r"\mathit{He}_{%s}(%s)", n, at)
    ),
    scoped=True,
)
"""He by its generating function, where `He` is by eq. (85)."""

He = Defined(
    "85",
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
    "86",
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


_ALL_PARTITIONS = (
    r"\sum_{n} \sum_{a_1, a_2, \ldots} \mathcal{P}(n; a_1, a_2, \ldots)\, \frac{t^n}{n!}\, "
    r"\prod_j x_j^{a_j} = \prod_j e^{x_j t^j/j!}"
)
projection = Defined(
    "gram-charlier-coefficients",
    "c_{#1}",
    (k,),
    average(He(k, (Q - average(Q)) / sigma)) / factorial(k),
)


def partitions(size: Operand, family: Formula, shown: str) -> Formula:
    """The partitions of `size` objects with family[j] subsets of j, by enumeration."""

    def count(size: Any, subsets: dict[Any, Any]) -> int:
        sizes = tuple(int(j) for j in sorted(subsets) for _ in range(subsets[j]))
        return references.set_partitions(int(size))[sizes]

    def by_the_lemma(node: Formula, scope: Scope) -> sympy.Expr:
        """The coefficient of t^n/n! and of each x_j^(a_j), in Π_j exp(x_j t^j/j!)."""
        reader, size = reader_of(scope), node.parts[0].value(scope)
        member, *limits = reader.family(scope, node.parts[1].label)
        if None in limits:
            raise UndecidedError("the sizes of the subsets have no stated range")
        j, w = calculus.index_named("j"), sympy.Dummy("w", real=True)
        series, name = (
            sympy.exp(w * calculus.OverFactorial(j)),
            (r"[x^{%s}] e^{x/%s!}", member(j), j),
        )
        each = calculus.coefficient(series, w, member(j), name, "exponential-formula")
        is_whole = calculus.Delta(size - calculus.Total(j * member(j), j, *limits))
        value = calculus.Factorial(size) * is_whole * calculus.Product(each, j, *limits)
        reader.cite("partition-numbers")
        reader.work.note(
            _ALL_PARTITIONS, "@, with partitions of one shape gathered", "exponential-formula"
        )
        reader.work.note(f"{node.latex} = {calculus.latex(value)}", "one coefficient of that")
        return value

    return replace(
        operator(rf"\mathcal{{P}}(#1; {shown})", count)(size, family), meaning=by_the_lemma
    )


def weighted_sum(family: Formula, last: Operand, first: int = 1) -> Formula:
    """n_1 + ⋯ + k n_k."""
    return sum_dots(r, first, last, r * family[r])


def over_partitions(family: Formula, last: Formula, body: Formula) -> Formula:
    """Σ over n_1 .. n_k, as far as any can go in a partition of k."""
    name = family.latex
    signs = rf"\sum_{{{name}_1 \cdots {name}_{{{last.latex}}}}}"
    return tuple_sum(family, r, (1, last), last / r, body, signs, is_shared=True)


MIXED = [{"g": (2, 6), "N": (2, 2), "t": 2}, {"g": (1, 2, 5), "N": (2, 1, 1), "t": 3}]
SKEWED = [references.Law(((-1, 4), (4, 1))), references.Law(((-2, 9), (18, 1)))]
"""Centred distributions with odd cumulants, which a supershell lacks."""
