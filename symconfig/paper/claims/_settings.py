"""What the claims are about, and what the count and the average mean there, in a proof."""

from collections.abc import Callable
from typing import Any, NamedTuple

import sympy

from symconfig.proof import Indexed, Scope, Setting, UndecidedError, calculus, reader_of

OfGroup = Callable[[sympy.Expr, sympy.Expr], sympy.Expr]

_SHELL, _ALL, _STATES = "shell", "all the subshells", "states"


class _Groups(NamedTuple):
    """The product and the sum of a function of g_j and N_j over a supershell."""

    product: Callable[[OfGroup], sympy.Expr]
    total: Callable[[OfGroup], sympy.Expr]


def _listed(*groups: tuple[sympy.Expr, sympy.Expr]) -> _Groups:
    return _Groups(
        lambda of: sympy.Mul(*(of(*group) for group in groups)),
        lambda of: sympy.Add(*(of(*group) for group in groups)),
    )


def _one_degeneracy(scope: Scope) -> Scope:
    reader = reader_of(scope)
    g = reader.symbol(scope, "g")
    own = _Groups(*[lambda of: of(g, reader.symbol(scope, "N"))] * 2)
    return {"g[]": Indexed(lambda _: g), "h": g + 1, _SHELL: own}


def _two_degeneracies(scope: Scope) -> Scope:
    g1, n1, g2, n2 = (reader_of(scope).symbol(scope, name) for name in ("g_1", "n_1", "g_2", "n_2"))
    return {"N": n1 + n2, _ALL: n1 + n2, _SHELL: _listed((g1, n1), (g2, n2))}


def _groups(times: str, number: str) -> Callable[[Scope], Scope]:
    def bind(scope: Scope) -> Scope:
        reader = reader_of(scope)
        g, n, last = (
            reader.family(scope, "g"),
            reader.family(scope, times),
            reader.symbol(scope, number, is_whole=True),
        )

        def over(kind: Any) -> Callable[[OfGroup], sympy.Expr]:
            return lambda of: kind(
                of(g.member(j := calculus.index_named("j")), n.member(j)), j, 1, last
            )

        return {number: last, _SHELL: _Groups(over(calculus.Product), over(calculus.Total))}

    return bind


def _one_configuration(scope: Scope) -> Scope:
    """With q_i electrons in subshell i, and n_j subshells that hold j."""
    reader = reader_of(scope)
    g, subshells, q = (
        reader.symbol(scope, "g"),
        reader.symbol(scope, "N"),
        reader.family(scope, "q"),
    )
    i = calculus.index_named("i")
    reader.facts = reader.facts.bounded(q.member(i), g)
    reader.cite("occupation-numbers")
    levels = Indexed(lambda j: calculus.Total(calculus.Delta(q.member(i) - j), i, 1, subshells))
    return {"n[]": levels, "Q": calculus.Total(q.member(i), i, 1, subshells)}


def _one_partition(scope: Scope) -> Scope:
    reader = reader_of(scope)
    return {"n[]": Indexed(reader.family(scope, "n").member, 1, reader.symbol(scope, "k"))}


def _equivalent_electrons(scope: Scope) -> Scope:
    """N electrons and a holes. Q is M less its least value, which shifts no cumulant."""
    reader = reader_of(scope)
    electrons, holes = reader.symbol(scope, "N"), reader.symbol(scope, "a")

    def states(q: sympy.Expr) -> sympy.Expr:
        reader.cite("projection")
        w, i = sympy.Dummy("w", positive=True), calculus.index_named("i")
        series = calculus.Product((1 - w ** (holes + i)) / (1 - w**i), i, 1, electrons)
        name = r"\mathcal{C}(%s)", q
        return calculus.coefficient(series, w, q, name, "q-binomial", last=electrons * holes)

    return {"g": electrons + holes, _STATES: states}


ANY_SUBSHELLS = Setting(is_general=True)
"""N subshells, with the degeneracies g_1 to g_N."""
ONE_DEGENERACY = Setting(bind=_one_degeneracy)
TWO_DEGENERACIES = Setting(bind=_two_degeneracies)
GROUPS = Setting(bind=_groups("N", "t"))
GROUPS_OF_SECTION_4 = Setting(bind=_groups("n", "s"))
ANY_DISTRIBUTION = Setting(
    r"any centred distribution on finitely many values that has $\sigma > 0$", is_general=True
)
ONE_CONFIGURATION = Setting("any configuration", _one_configuration)
EQUIVALENT_ELECTRONS = Setting(bind=_equivalent_electrons)
ONE_PARTITION = Setting(bind=_one_partition)


def _series(scope: Scope, subshells: sympy.Expr, w: sympy.Symbol) -> sympy.Expr:
    """Eq. (4), for the first so many degeneracies of the family g."""
    series = reader_of(scope).instance("4", {**scope, "N": subshells, "x": w}, side=1)
    if isinstance(series, calculus.Product) and not calculus.depends(series.body, series.index):
        return series.body**subshells
    return series


def _zero_unless_natural(scope: Scope, *values: sympy.Expr) -> sympy.Expr:
    return sympy.Mul(*(calculus.Step(v) for v in values if not reader_of(scope).facts.implies(v)))


def count_in_subshells(scope: Scope, electrons: sympy.Expr, subshells: sympy.Expr) -> sympy.Expr:
    """C(Q, N)."""
    name = scope.get("name", (r"\mathcal{C}(%s, %s)", electrons, subshells))
    if _ALL in scope and "name" not in scope:
        if subshells != scope[_ALL]:
            raise UndecidedError("the count is not that of the whole supershell")
        return count_in_shell(scope, electrons, name)
    w, i = sympy.Dummy("w", positive=True), calculus.index_named("i")
    g = reader_of(scope).family(scope, "g").member(i)
    capacity = calculus.Total(g, i, 1, subshells) if calculus.depends(g, i) else g * subshells
    series = _zero_unless_natural(scope, g, subshells) * _series(scope, subshells, w)
    return calculus.coefficient(series, w, electrons, name, "4", last=capacity)


def count_in_shell(scope: Scope, electrons: sympy.Expr, name: Any = None) -> sympy.Expr:
    """By eq. (4), with its factors gathered into groups."""
    w, shell = sympy.Dummy("w", positive=True), scope[_SHELL]
    series = shell.product(lambda g, n: _series({**scope, "g[]": Indexed(lambda _: g)}, n, w))
    name = name or (r"\mathcal{C}(%s)", electrons)
    return calculus.coefficient(series, w, electrons, name, "4", last=shell.total(sympy.Mul))


def average_of(scope: Scope, function: Callable[[sympy.Expr], sympy.Expr]) -> sympy.Expr:
    reader, q = reader_of(scope), calculus.index_named("Q")
    reader.cite("average")
    if _SHELL in scope:
        weight = count_in_shell(scope, q)
    elif _STATES in scope:
        weight = scope[_STATES](q)
    else:  # Only sums of a polynomial times e^(sQ) close here, so the values need not be whole.
        w = sympy.Dummy("w", positive=True)
        series = calculus.Moments(sympy.log(w), sympy.Symbol("sigma", positive=True) ** 2)
        weight = calculus.coefficient(
            series, w, q, (r"\mathcal{C}(%s)", q), "average", first=-sympy.oo
        )
    value = function(q)
    above, below = (calculus.Total(each * weight, q, -sympy.oo, sympy.oo) for each in (value, 1))
    average = above / once(scope, "total", lambda: reader.closed(below))
    if not calculus.slope(value, q):
        return average
    key = value.xreplace({q: sympy.Symbol("Q")})
    return once(scope, key, lambda: calculus.factored(reader.closed(average), reader.facts))


def once(scope: Scope, name: object, work_out: Callable[[], sympy.Expr]) -> sympy.Expr:
    """A number that belongs to the distribution, worked out the first time that it is needed."""
    known, key = reader_of(scope).work.closed, (name, scope.get(_SHELL))
    if key not in known:
        known[key] = work_out()
    return known[key]
