"""Proofs of recurrences and convolutions: each side becomes its generating function."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symconfig.proof._checks import Check, symbols_for
from symconfig.proof._formula import Scope
from symconfig.proof._identity import is_identity
from symconfig.proof._notation import Relation
from symconfig.proof._verdict import UndecidedError, Verdict

Generating = Callable[[AppliedUndef, sympy.Symbol], sympy.Expr]
"""The generating function, in a given variable, of a sequence whose last argument is its index."""

_X = sympy.Symbol("X", positive=True)


class ByGeneratingFunction(Check):
    """A proof for every `index` at once, for sequences that vanish at a negative index.

    In an ordinary generating function a shift of the index is a power of X, a factor of the
    index is X d/dX, and a convolution is a product. In an exponential one, a binomial
    convolution is a product.
    """

    def __init__(
        self,
        names: str,
        index: str,
        generating: Generating,
        *,
        is_exponential: bool = False,
        given: Scope | None = None,
    ) -> None:
        self._scope = symbols_for(f"{names} {index}") | dict(given or {})
        self._index, self._generating = self._scope[index], generating
        self._is_exponential = is_exponential

    def decide(self, relations: Sequence[Relation]) -> Verdict:
        for relation in relations:
            for left, right in pairwise(side.value(self._scope) for side in relation.sides):
                if not is_identity(self._transform(left - right), sympy.S.Zero):
                    raise UndecidedError("the generating functions of the two sides differ")
        return Verdict("proved", f"both sides have the same generating function in {self._index}")

    def _transform(self, expression: sympy.Expr) -> sympy.Expr:
        """The generating function of `expression`, once cleared of denominators."""
        index = self._index
        pieces = expression.atoms(sympy.Sum) | expression.atoms(AppliedUndef)
        names = {piece: sympy.Dummy() for piece in pieces if piece.has(index)}
        linear = sympy.expand(sympy.together(expression.xreplace(names)).as_numer_denom()[0])
        result = rebuilt = sympy.S.Zero
        for piece, name in names.items():
            if (weight := linear.coeff(name)) != 0:
                result += _by_powers(weight, index, self._of_piece(piece), _X)
                rebuilt += weight * name
        if sympy.expand(linear - rebuilt) != 0:
            raise UndecidedError("the relation is not linear in its sequences")
        return result

    def _of_piece(self, piece: sympy.Expr) -> sympy.Expr:
        if isinstance(piece, AppliedUndef):
            return self._of_sequence(piece)
        (j, low, high), calls = piece.limits[0], self._calls(piece.function)
        if len(calls) != 1 or len(piece.limits) != 1:
            raise UndecidedError("a sum must run over one shifted sequence")
        weight = piece.function.xreplace({calls[0]: sympy.S.One})
        if any(each.has(j) for each in weight.atoms(AppliedUndef)):
            return self._of_convolution(weight, calls[0], j, low, high)
        steps = weight.atoms(sympy.Heaviside)
        ends = [*(high.args if isinstance(high, sympy.Min) else [high])]
        ends += [step.args[0] + j for step in steps]
        # An end that moves with the index is no limit if the sequence has vanished by then.
        ends = [end for end in ends if not self._vanishes_past(calls[0], j, end)]
        if len(ends) > 1 or any(end.has(self._index, j) for end in [low, *ends]):
            raise UndecidedError("the limits of a sum are not of a known kind")
        weight = weight.xreplace(dict.fromkeys(steps, sympy.S.One))
        return _closed_sum(weight, self._of_sequence(calls[0]), j, low, ends, self._index)

    def _calls(self, expression: sympy.Expr) -> list[AppliedUndef]:
        return [call for call in expression.atoms(AppliedUndef) if call.has(self._index)]

    def _of_sequence(self, call: AppliedUndef) -> sympy.Expr:
        shift = sympy.expand(call.args[-1] - self._index)
        if sympy.Tuple(shift, *call.args[:-1]).has(self._index) or (self._is_exponential and shift):
            raise UndecidedError("a sequence is not simply shifted")
        return _X**-shift * self._generating(call, _X)

    def _vanishes_past(self, call: AppliedUndef, j: sympy.Symbol, end: sympy.Expr) -> bool:
        beyond = sympy.Dummy(positive=True, integer=True)
        return bool(sympy.expand(call.args[-1].xreplace({j: end + beyond})).is_negative)

    def _of_convolution(
        self, weight: sympy.Expr, call: AppliedUndef, j: sympy.Symbol, low: Any, high: Any
    ) -> sympy.Expr:
        index = self._index
        first = next(each for each in weight.atoms(AppliedUndef) if each.has(j))
        rest = weight / first / (sympy.binomial(index, j) if self._is_exponential else 1)
        ratio = sympy.powsimp(rest.xreplace({j: j + 1}) / rest)
        indices = (low, high, first.args[-1], call.args[-1])
        parameters = sympy.Tuple(ratio, rest.xreplace({j: 0}), *first.args[:-1], *call.args[:-1])
        if indices != (0, index, j, index - j) or parameters.has(j, index):
            raise UndecidedError("the sum is not a convolution")
        scaled = self._generating(first, _X).xreplace({_X: ratio * _X})
        return parameters[1] * scaled * self._generating(call, _X)


def _by_powers(
    polynomial: sympy.Expr, index: sympy.Symbol, series: sympy.Expr, variable: sympy.Symbol
) -> sympy.Expr:
    """`polynomial`, with variable · d/d(variable) for its index, applied to `series`."""
    if not polynomial.is_polynomial(index):
        raise UndecidedError("a weight is not a polynomial in its index")
    result = sympy.S.Zero
    for coefficient in reversed(sympy.Poly(polynomial, index).all_coeffs()):
        result += coefficient * series
        series = variable * sympy.diff(series, variable)
    return result


def _closed_sum(
    weight: sympy.Expr,
    term: sympy.Expr,
    j: sympy.Symbol,
    low: sympy.Expr,
    ends: list[sympy.Expr],
    index: sympy.Symbol,
) -> sympy.Expr:
    """Σ_j weight · term for a geometric `term`: the geometric series or the binomial theorem."""
    ratio = sympy.Mul(*(b ** sympy.diff(e, j) for b, e in term.as_powers_dict().items()))
    if ratio.has(j) or weight.has(index) or any(b.has(j) for b in term.as_powers_dict()):
        raise UndecidedError("a sum is not geometric")
    first = term.xreplace({j: 0})
    if low == 0 and ends and not (scale := weight / sympy.binomial(ends[0], j)).has(j):
        return scale * first * (1 + ratio) ** ends[0]
    r = sympy.Dummy(positive=True)
    geometric = (r**low - (r ** (ends[0] + 1) if ends else 0)) / (1 - r)
    return first * _by_powers(weight, j, geometric, r).xreplace({r: ratio})
