"""Working out the sums and coefficients in a term."""

from functools import partial

import sympy

from symconfig.proof.calculus._display import equation
from symconfig.proof.calculus._facts import Facts
from symconfig.proof.calculus._multiple_sum import MultipleSum, is_a_sum
from symconfig.proof.calculus._normal import factored
from symconfig.proof.calculus._series import taylor
from symconfig.proof.calculus._summand import (
    KERNELS,
    slope,
)
from symconfig.proof.calculus._terms import (
    Binder,
    Coefficient,
    Member,
    OverFactorial,
    OverRange,
    Product,
    Total,
    depends,
)
from symconfig.proof.calculus._working import Working

_HIGHEST_POSITION = 40


def closed(term: sympy.Expr, facts: Facts, work: Working) -> sympy.Expr:
    """`term`, with each sum in it that has a known closed form replaced by that."""
    if not term.has(Binder) or _is_plain(term):
        return term
    if (term, facts) not in work.closed:
        result = work.closed[term, facts] = _closed(term, facts, work)
        work.closed[result, facts] = result
    return work.closed[term, facts]


def _closed(term: sympy.Expr, facts: Facts, work: Working) -> sympy.Expr:
    if is_a_sum(term):
        close = partial(closed, work=work)
        return MultipleSum(sympy.S.One, (), (), facts, work, close).times(term).value()
    if isinstance(term, Coefficient):
        return _coefficient(term.of(closed(term.body, facts, work)), facts, work)
    if isinstance(term, Binder):
        own = term.renamed()
        if isinstance(own, Product) and isinstance(
            body := closed(own.body, facts.within(own), work), sympy.exp
        ):
            value = sympy.exp(Total(body.exp, *own.args[1:]))
            work.note(equation(own.of(body), value), "@", "algebra")
            return closed(value, facts, work)
        return own.of(
            closed(own.body, facts.within(own) if isinstance(own, OverRange) else facts, work)
        )
    return term.func(*(closed(part, facts, work) for part in term.args))


def _is_plain(term: sympy.Expr) -> bool:
    """Whether it is a sum over the members of a given family, such as Σ_j N_j g_j."""
    if not isinstance(term, Total) or term.body.has(*KERNELS, Binder):
        return False
    return any(depends(member, term.index) for member in term.body.atoms(Member))


def _coefficient(term: Coefficient, facts: Facts, work: Working) -> sympy.Expr:
    position, series = term.position, term.body
    scale = sympy.factorial(position) if term.is_exponential and position.is_Integer else 1
    if position.is_Integer and term.first.is_finite and position <= _HIGHEST_POSITION:
        value = (
            taylor(series, term.index, position + 1, facts)[-1] if position >= 0 else sympy.S.Zero
        )
        value = factored(scale * value, facts)
        work.note(equation(term, value), "@ and @", term.source, "series-arithmetic")
        return value
    rate = slope(series.exp, term.index) if isinstance(series, sympy.exp) else None
    if rate and series.exp == rate * term.index and not term.is_exponential:
        value = rate**position * OverFactorial(position)
        work.note(equation(term, value), "@", "exponential-series")
        return value
    return term
