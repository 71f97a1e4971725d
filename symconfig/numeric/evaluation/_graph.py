"""A SymPy expression as a graph of the few operations that every arithmetic provides."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symconfig.errors import InvalidValueError
from symconfig.numeric.evaluation._functions import FUNCTIONS, bernoulli_number
from symconfig.symbolic import CountSum, ExactBinomial, LogSinhRatio, whole_count
from symconfig.symbols import C, D, He

_LONGEST_SUM = 16  # A longer one is added in parts, which keeps its rounding error down.
_PIECEWISE = sympy.Min | sympy.Max | sympy.Heaviside | sympy.sign | sympy.KroneckerDelta


@dataclass(eq=False, slots=True)
class Node:
    operation: str
    """The name of a method of `Arithmetic`."""
    parts: Sequence["Node"]
    data: Any
    uses: int
    """A bit for each variable that the value depends on."""
    readers: int = 0


class Graph:
    """Compiles expressions in `arguments`. What they have in common becomes one node."""

    def __init__(self, arguments: Sequence[sympy.Expr]) -> None:
        self._nodes: dict[Any, Node] = {}
        self._variables: list[sympy.Expr] = []
        self.discrete = 0
        """A bit for each variable that may have to be whole."""
        for argument in arguments:
            self._variable(argument)

    def compile(self, expression: Any) -> Node:
        if expression not in self._nodes:
            self._nodes[expression] = self._compiled(expression)
        return self._nodes[expression]

    def _variable(self, symbol: sympy.Expr) -> int:
        slot = len(self._variables)
        self._variables.append(symbol)
        self._nodes[symbol] = Node("variable", (), slot, 1 << slot)
        return slot

    def _node(self, operation: str, parts: Sequence[Node], data: Any = None) -> Node:
        for part in parts:
            part.readers += 1
        return Node(operation, parts, data, reduce(or_, (part.uses for part in parts), 0))

    def _of(self, operation: str, parts: Sequence[Any], data: Any = None) -> Node:
        return self._node(operation, list(map(self.compile, parts)), data)

    def _compiled(self, e: Any) -> Node:
        if e.is_Rational or e.is_Float:
            return self._node("number", (), sympy.Rational(e))
        if e.is_Add:
            return self._sum(sorted(e.args, key=lambda term: bool(term.as_coeff_Mul()[0] < 0)))
        if e.is_Mul:
            return self._of("multiply", e.args)
        if e.is_Pow:
            return self._power(e.base, e.exp)
        if e.func in FUNCTIONS:
            return self._of("function", e.args, FUNCTIONS[e.func])
        if isinstance(e, He) and e.args[0].is_Integer:
            return self._hermite(int(e.args[0]), e.args[1])
        if isinstance(e, sympy.Piecewise):
            return self._of("cases", [part for piece in e.args for part in piece.args])
        if isinstance(e, sympy.logic.boolalg.Boolean) and not e.is_Symbol:
            return self._condition(e)
        return self._special(e)

    def _sum(self, terms: list[sympy.Expr]) -> Node:
        parts = list(map(self.compile, terms))
        while len(parts) > _LONGEST_SUM:
            starts = range(0, len(parts), _LONGEST_SUM)
            parts = [self._node("add", parts[start : start + _LONGEST_SUM]) for start in starts]
        return self._node("add", parts)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Node:
        if not (exponent.is_Rational and exponent.q <= 2 and 0 < abs(exponent.p) < 2**64):
            return self._of("power", [base, exponent])
        key = base, exponent.q
        if key not in self._nodes:
            self._nodes[key] = self._of("root", [base]) if exponent.q == 2 else self.compile(base)
        return self._whole_power(self._nodes[key], exponent.p)

    def _whole_power(self, base: Node, n: int) -> Node:
        """By squaring: NumPy's general power is some fifty times slower than a product."""
        if n != 1 and (base, n) not in self._nodes:
            if n < 0:
                node = self._node("reciprocal", [self._whole_power(base, -n)])
            elif n % 2:
                node = self._node("multiply", [self._whole_power(base, n - 1), base])
            else:
                node = self._node("square", [self._whole_power(base, n // 2)])
            self._nodes[base, n] = node
        return base if n == 1 else self._nodes[base, n]

    def _hermite(self, degree: int, point: sympy.Expr) -> Node:
        """One run of the recurrence serves every degree at a point."""
        if (He, point) not in self._nodes:
            self._nodes[He, point] = self._of("hermites", [point], set())
        self._nodes[He, point].data.add(degree)
        return self._node("item", [self._nodes[He, point]], degree)

    def _condition(self, e: Any) -> Node:
        if e.is_Relational:
            return self._of("compare", [e.lhs, e.rhs], e.rel_op)
        if isinstance(e, sympy.And | sympy.Or):
            return self._of("connect", e.args, isinstance(e, sympy.And))
        if e in (sympy.true, sympy.false):
            return self._node("connect", (), bool(e))
        if (normal := sympy.to_nnf(e)) == e:
            raise InvalidValueError(f"the condition {e} is not a comparison of numbers")
        return self.compile(normal)

    def _special(self, e: Any) -> Node:
        if isinstance(e, LogSinhRatio):
            k, h, t = e.args
            pieces = (LogSinhRatio(k, h, 0), sympy.Eq(t, 0)), (e.closed_form, True)
            return self._of("either", [e.for_doubles, sympy.Piecewise(*pieces)])
        if isinstance(e, sympy.factorial):
            return self._node(
                "either", [self.compile(e.rewrite(sympy.gamma, deep=False)), self._opaque(e)]
            )
        if isinstance(e, sympy.coth):
            return self._node("reciprocal", [self._of("function", e.args, FUNCTIONS[sympy.tanh])])
        if isinstance(e, ExactBinomial):
            return self._whole(self._of("of_integers", e.args, e.of_integers))
        if isinstance(e, sympy.bernoulli) and len(e.args) == 1:
            return self._whole(self._of("of_integers", e.args, bernoulli_number))
        if isinstance(e, CountSum) and (operands := e.operands()):
            return self._whole(self._of("of_integers", operands, whole_count))
        if isinstance(e, sympy.Sum | sympy.Product) and not e.has(sympy.oo, -sympy.oo):
            return self._range(e)
        if isinstance(e, _PIECEWISE) and not isinstance(
            same := e.rewrite(sympy.Piecewise, deep=False), _PIECEWISE
        ):
            return self.compile(same)
        if (
            isinstance(e, sympy.Derivative | sympy.Subs | sympy.UnevaluatedExpr)
            and (done := e.doit(deep=False)) != e
        ):
            return self.compile(done)
        return self._opaque(e)

    def _whole(self, node: Node) -> Node:
        self.discrete |= node.uses
        return node

    def _range(self, e: Any) -> Node:
        *inner, (index, low, high) = e.limits
        body, own = e.func(e.function, *inner) if inner else e.function, sympy.Dummy(integer=True)
        slot = self._variable(own)
        parts = [low, high, body.xreplace({index: own})]
        node = self._of("over_range", parts, (slot, isinstance(e, sympy.Sum)))
        node.uses &= ~(1 << slot)
        self.discrete |= node.parts[0].uses | node.parts[1].uses
        return node

    def _opaque(self, e: Any) -> Node:
        """What no arithmetic knows is left to SymPy, one point at a time."""
        if e.is_Symbol and e.is_Atom:
            raise self._missing(e)
        compound = [each for each in self._variables if not each.is_Symbol and e.has(each)]
        rest = e.xreplace({each: sympy.Symbol("", real=True) for each in compound})
        if unknown := sorted(rest.atoms(AppliedUndef, C, D), key=str):
            raise self._missing(unknown[0])
        known = [*compound, *(each for each in sorted(rest.free_symbols, key=str) if each.name)]
        node = self._of("by_sympy", known)
        node.data = e, {each: part.data for each, part in zip(known, node.parts, strict=True)}
        return self._whole(node)

    def _missing(self, unknown: sympy.Expr) -> InvalidValueError:
        if any(str(each) == str(unknown) for each in self._variables):
            advice = "the argument of that name has other assumptions, and so is another symbol"
        else:
            advice = "add it, or give it a value first with subs or substitute"
        return InvalidValueError(f"the formula holds {unknown}, which is not an argument; {advice}")
