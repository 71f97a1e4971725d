"""The readable forms in which the paper writes a formula."""

from collections import defaultdict
from collections.abc import Callable

import sympy

from symconfig.errors import InvalidValueError
from symconfig.shells import Groups
from symconfig.symbols import D, h

FORMS = ("expanded", "factored", "g", "h", "D")


def power_sums(groups: Groups, form: str) -> Callable[[sympy.Expr], sympy.Expr]:
    """C_k of eq. (82) for a supershell, kept whole in terms of g + 1, h or D_k."""
    symbolic = [g for g, _ in groups if type(g) is not int]
    if form == "D" and symbolic:
        if len(groups) > 1:
            raise InvalidValueError("the form 'D' is for a single degeneracy; use 'g' or 'h'")
        return lambda k: groups[0][1] * D(k)
    bases = {g: sympy.S.One + g for g, _ in groups}
    if form == "h":
        names = [h] if len(symbolic) == 1 else sympy.symbols(f"h_1:{len(symbolic) + 1}", seq=True)
        if any(times.has(*names) for _, times in groups if type(times) is not int):
            raise InvalidValueError("the form 'h' needs that name, which the supershell uses")
        bases |= zip(symbolic, names, strict=True)
    return lambda k: sympy.Add(*(times * (bases[g] ** k - 1) for g, times in groups))


def collected(expanded: sympy.Expr, groups: Groups) -> sympy.Expr:
    """A polynomial collected in the N_j, with each coefficient factored, as in Table 1."""
    multiplicities = {
        s for _, times in groups if type(times) is not int for s in times.free_symbols
    }
    by_power = defaultdict(list)
    for term in sympy.Add.make_args(expanded):
        coefficient, power = term.as_independent(*multiplicities, as_Add=False)
        by_power[power].append(coefficient)
    return sympy.Add(*(_factored(sympy.Add(*terms)) * power for power, terms in by_power.items()))


def with_common_factors_out(expression: sympy.Expr) -> sympy.Expr:
    """`expression` with what all its terms share in front, and each bracket left as it is."""
    brackets = {
        bracket: sympy.Dummy()
        for term in sympy.Add.make_args(expression)
        for bracket in term.atoms(sympy.Add)
    }
    factored = sympy.factor_terms(expression.xreplace(brackets))
    return _restored(factored, {dummy: bracket for bracket, dummy in brackets.items()})


def _restored(expression: sympy.Expr, brackets: dict[sympy.Dummy, sympy.Expr]) -> sympy.Expr:
    """Like `xreplace`, which would turn 12 (h^8 − 1) into 12 h^8 − 12."""
    if expression.is_Atom:
        return brackets.get(expression, expression)
    parts = [_restored(part, brackets) for part in expression.args]
    scales_a_bracket = expression.is_Mul and len(parts) == 2 and parts[0].is_Rational
    return expression.func(*parts, evaluate=not scales_a_bracket)


def _factored(expression: sympy.Expr) -> sympy.Expr:
    if not expression.free_symbols:
        return expression
    # SymPy factors a polynomial in one variable through FLINT; in several it is far slower.
    if len(expression.free_symbols) > 1:
        return sympy.factor_terms(expression)
    return sympy.factor(expression)
