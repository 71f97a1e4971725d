"""Proofs of a user's identity, by the calculus that proves the paper."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import sympy

from symconfig.proof import calculus
from symconfig.proof._equating import by_generating_functions, compare
from symconfig.proof._verdict import UndecidedError
from symconfig.proof.calculus import Facts, Working
from symconfig.proof.formulas._points import is_plain

_LONGEST_SHIFT = 200
_RANGES = (sympy.Sum, sympy.Product)


def proof_of(left: sympy.Expr, right: sympy.Expr) -> str | None:
    """What proves that the two are equal wherever both have a value; None if nothing does."""
    floats = sympy.Tuple(left, right).atoms(sympy.Float)
    unknowns = {each: sympy.Dummy(real=True) for each in floats}  # Each is equal only to itself.
    sides = [side.xreplace(unknowns) for side in (left, right)]
    for evidence, attempt in _attempts(sides):
        with suppress(UndecidedError, RecursionError):
            if attempt():
                return evidence
    return None


def _attempts(sides: list[sympy.Expr]) -> Iterator[tuple[str, Callable[[], bool]]]:
    both = sympy.Tuple(*sides)
    names = ", ".join(sorted(str(each) for each in both.free_symbols if not each.is_Dummy))
    identity = f"an identity in {names or 'numbers'}"
    yield identity, partial(_by_algebra, sides[0] - sides[1])
    limits = (end for each in both.atoms(*_RANGES) for _, *ends in each.limits for end in ends)
    counts = sorted(
        {s for s in sympy.Tuple(*limits).free_symbols & both.free_symbols if not s.is_integer},
        key=str,
    )
    if counts:  # The limit of a sum counts its terms.
        identity += f", for whole {', '.join(map(str, counts))}" + " >= 0" * any(
            map(is_plain, counts)
        )
        kinds = {s: {"nonnegative": True} if is_plain(s) else s.assumptions0 for s in counts}
        whole = {s: sympy.Symbol(s.name, **{**kinds[s], "integer": True}) for s in counts}
        both = both.xreplace(whole)
    integers = sorted((each for each in both.free_symbols if each.is_integer), key=str)
    if both.has(*_RANGES) or calculus.has_pieces(both):
        yield f"{identity}, by working out both sides", partial(_directly, both)
    for n in integers if both.has(*_RANGES) else ():
        yield f"{identity}, by induction on {n}", partial(_by_induction, both[0] - both[1], n)
    for n in (n for n in integers if n.is_nonnegative and both.has(sympy.Sum)):
        for is_exponential in False, True:
            attempt = partial(_by_generating_function, both, n, is_exponential)
            yield f"{identity}, by generating functions in {n}", attempt


def _by_algebra(gap: sympy.Expr) -> bool:
    derivatives = {each: each.doit(deep=False) for each in gap.atoms(sympy.Derivative)}
    powers = {  # A high power may cancel once its base is factored.
        each: sympy.factor(each.base) ** each.exp
        for each in gap.atoms(sympy.Pow)
        if each.exp.is_Integer and abs(each.exp) > _LONGEST_SHIFT and _is_short(each.base)
    }
    gap = gap.xreplace(derivatives | powers)
    gap = sympy.expand_log(gap, factor=True) if gap.has(sympy.log) else gap
    return calculus.is_zero(_in_gammas(gap), Facts())


def _is_short(base: sympy.Expr) -> bool:
    exponents = (each.exp for each in base.atoms(sympy.Pow))
    return bool(base.is_polynomial() and len(base.args) < 20 and all(e < 5 for e in exponents))


def _in_gammas(formula: sympy.Expr) -> sympy.Expr:
    """Factorials whose arguments differ by a whole number, in terms of one gamma function.

    An identity between those holds by continuity wherever both sides are finite. A binomial with
    a negative whole top is such a limit only as the top alone moves.
    """
    binomials = formula.atoms(sympy.binomial)
    bottoms = set().union(*(each.args[1].free_symbols for each in binomials))

    def as_gamma(a: sympy.Expr) -> sympy.Expr:
        constant, rest = a.expand().as_coeff_Add()
        shift = constant // 1 if constant.is_Rational and abs(constant) < _LONGEST_SHIFT else 0
        if rest == 0:
            return sympy.gamma(a)
        start = rest + constant - shift
        return sympy.gamma(start) * sympy.rf(start, shift)

    def of_binomial(top: sympy.Expr, bottom: sympy.Expr) -> sympy.Expr:
        is_a_limit = top.free_symbols and top.free_symbols.isdisjoint(bottoms)
        is_a_limit = is_a_limit and len(top.free_symbols) == 1 and top.is_polynomial()
        if not (top.is_nonnegative or is_a_limit):
            return sympy.binomial(top, bottom)
        return sympy.gamma(top + 1) / (sympy.gamma(bottom + 1) * sympy.gamma(top - bottom + 1))

    def rewritten(part: sympy.Expr) -> sympy.Expr:
        if not part.args or isinstance(part, (*_RANGES, sympy.Piecewise)):
            return part
        if isinstance(part, sympy.binomial):
            return of_binomial(*part.args).replace(sympy.gamma, as_gamma)
        if isinstance(part, sympy.factorial | sympy.gamma):
            return as_gamma(part.args[0] + int(isinstance(part, sympy.factorial)))
        is_continuous = part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer)
        return part.func(*map(rewritten, part.args)) if is_continuous else part

    return (
        rewritten(formula) if formula.has(sympy.binomial, sympy.factorial, sympy.gamma) else formula
    )


def _as_terms(formula: sympy.Expr, facts: Facts) -> sympy.Expr:
    """For the calculus, wherever its conventions are sure to agree with SymPy's."""
    if not formula.args:
        return formula
    if isinstance(formula, _RANGES):
        *inner, (index, low, high) = formula.limits
        is_series = high is sympy.oo and isinstance(formula, sympy.Sum)
        if not (
            low.is_integer and (is_series or (high.is_integer and facts.implies(high - low + 1)))
        ):
            raise UndecidedError("the limits of a sum may be in the wrong order")
        if (high - low).is_Integer and high - low > _LONGEST_SHIFT:
            raise UndecidedError("a sum has too many terms to list")
        own = calculus.index_named(index.name)
        body = (formula.func(formula.function, *inner) if inner else formula.function).subs(
            index, own
        )
        kind = calculus.Total if isinstance(formula, sympy.Sum) else calculus.Product
        return kind(
            _as_terms(body, facts.given(own - low, *[high - own] * (not is_series))), own, low, high
        )
    if isinstance(formula, sympy.binomial | sympy.factorial):
        if not (all(each.is_integer for each in formula.args) and facts.implies(formula.args[0])):
            raise UndecidedError("a factorial may not be that of a natural number")
        return (calculus.binomial if len(formula.args) == 2 else calculus.Factorial)(*formula.args)
    if not isinstance(
        formula, sympy.Add | sympy.Mul | sympy.Pow | sympy.Function | sympy.Min | sympy.Max
    ) or isinstance(formula, sympy.Piecewise):
        raise UndecidedError("a part of the formula is of no known kind")
    return formula.func(*(_as_terms(each, facts) for each in formula.args))


def _directly(both: sympy.Tuple) -> bool:
    facts, work = Facts(), Working()
    compare(
        [calculus.closed(_as_terms(side, facts), facts, work) for side in both], "=", facts, work
    )
    return True


def _by_generating_function(both: sympy.Tuple, n: sympy.Symbol, is_exponential: bool) -> bool:
    facts = Facts().given(n - 1 if n.is_positive else n)
    weight = n, n, is_exponential, sympy.S.One, sympy.Dummy("y", positive=True)
    by_generating_functions([_as_terms(side, facts) for side in both], [weight], facts, Working())
    return True


def _by_induction(gap: sympy.Expr, n: sympy.Symbol) -> bool:
    """For one sum or product up to n + c, of terms that are free of n, in both directions."""
    found = [each for each in gap.atoms(*_RANGES) if n in each.free_symbols]
    if len(found) != 1 or len(found[0].limits) != 1:
        return False
    (whole,), unknown = found, sympy.Dummy()
    ((index, low, high),), linear = whole.limits, gap.xreplace({whole: unknown})
    rate = linear.diff(unknown)
    is_simple = (
        (high - n).is_Integer and low.is_Integer and n not in whole.function.free_symbols - {index}
    )
    if not is_simple or rate == 0 or rate.has(unknown) or not linear.is_polynomial(unknown):
        return False
    m = sympy.Dummy(integer=True)  # With no sign, as the induction may start below n's range.
    claimed = (-linear.xreplace({unknown: sympy.S.Zero}) / rate).xreplace({n: m - (high - n)})
    before, term = claimed.xreplace({m: m - 1}), whole.function.xreplace({index: m})
    step = claimed - (before + term if isinstance(whole, sympy.Sum) else before * term)
    start = (claimed - term).xreplace({m: low})
    return _by_algebra(step) and _by_algebra(start)
