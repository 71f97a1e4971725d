"""Showing that the sides of a relation agree, directly or by their generating functions."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import sympy

from symconfig.proof import calculus
from symconfig.proof._notation import Pieces
from symconfig.proof._verdict import UndecidedError
from symconfig.proof.calculus import Facts, Working

_PLACES = ("first", "second", "third", "fourth")


def compare(
    sides: list[sympy.Expr], signs: Sequence[str], facts: Facts, work: Working, name: str = ""
) -> None:
    """`name` is that of each side, with a %s for its number, if they have been written down."""
    for place, ((left, right), sign) in enumerate(zip(pairwise(sides), signs, strict=True), 1):
        gap = None if isinstance(right, Pieces) else right - left
        if gap is None:
            for value, conditions in right.args:
                calculus.require_sign(
                    value - left, sign, facts.given(*conditions), work, conditions
                )
        elif sign == "=" and calculus.is_zero(gap, facts):
            named = f"{name % place} = {name % (place + 1)}" if name else ""
            if not name and (written := calculus.latex(left)) == calculus.latex(right):
                work.note(written, "both sides come to this, by @", "algebra")
            else:
                named = named or calculus.equation(left, right)
                work.note(named, "both sides are the same, by @", "algebra")
        elif sign in ("<", r"\le") or (
            sign == "=" and (calculus.has_pieces(gap) or gap.is_integer)
        ):
            calculus.require_sign(gap, sign, facts, work)
        else:
            raise UndecidedError("the two sides do not work out to the same")


def by_generating_functions(
    sides: list[sympy.Expr],
    weights: Sequence[tuple[sympy.Symbol, sympy.Expr, bool, sympy.Expr, sympy.Symbol]],
    facts: Facts,
    work: Working,
) -> None:
    """Each weight ends with a new variable. Each index runs as far as `facts` allow."""
    indices = [index for index, *_ in weights]
    allowed = [
        calculus.Step(each) for each in facts.nonnegative if calculus.depends(each, *indices)
    ]
    shown = sympy.S.One
    for index, power, is_exponential, factor, variable in weights:
        step = calculus.slope(power, index)
        if not (step and all(map(facts.implies, [index, step - 1, power, factor - 1]))):
            raise UndecidedError("a generating function would leave a term out")
        shown *= factor * variable**power * (calculus.OverFactorial(power) if is_exponential else 1)
        work.small.insert(0, variable)
    over = " and ".join(f"${calculus.latex(index)}$" for index in indices)
    reason = f"multiply each side by this and sum over {over}; that is enough, by @"
    work.note(calculus.latex(shown), reason, "equal-coefficients")
    results, outside = [], facts.without(*indices)
    for number, (place, side) in enumerate(places(sides), start=1):
        term = sympy.Mul(*allowed, shown, side)
        for index in indices:
            own = calculus.index_named(index.name)
            term = calculus.Total(term.xreplace({index: own}), own, 0, sympy.oo)
        results.append(calculus.closed(term, outside, work))
        result = calculus.latex(calculus.shorter(results[-1], outside))
        work.note(f"F_{number} = {result}", f"the generating function of the {place} side")
    compare(results, ["="] * (len(sides) - 1), outside, work, "F_%s")


def places(sides: list[sympy.Expr]) -> Iterator[tuple[str, sympy.Expr]]:
    return zip(("left", "right") if len(sides) == 2 else _PLACES, sides, strict=False)
