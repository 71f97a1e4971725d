"""Arithmetic at one point: in rationals while they stay short, and then in Arb's intervals."""

from collections.abc import Sequence
from typing import Any

import flint
import sympy
from flint import acb, arb, fmpq

from symconfig import limits
from symconfig.errors import InvalidValueError
from symconfig.numeric.evaluation._arithmetic import Arithmetic
from symconfig.numeric.evaluation._doubles import RELATIONS
from symconfig.numeric.evaluation._graph import Node
from symconfig.numeric.evaluation._inputs import Exact, as_sympy


class NoValueError(Exception):
    """The formula divides by zero here, or the like."""


class UnsettledError(Exception):
    """The intervals are too wide to decide a condition."""


class Balls(Arithmetic):
    """At FLINT's current precision. Values that do not depend on `varying` go into `shared`."""

    def __init__(
        self, point: Sequence[Exact], exact_bits: int, varying: int, shared: dict[Node, Any]
    ) -> None:
        super().__init__()
        self._point, self._exact_bits = dict(enumerate(point)), exact_bits
        self._varying, self._shared = varying, shared
        self.was_too_long = False

    def compute(self, node: Node) -> Any:
        if node.uses & self._varying:
            return getattr(self, node.operation)(node)
        if node not in self._shared:
            self._shared[node] = getattr(self, node.operation)(node)
        return self._shared[node]

    def keep(self, value: Any) -> Any:
        if type(value) is fmpq and value.height_bits() > self._exact_bits:
            self.was_too_long = True
            return arb(value)
        return value

    def variable(self, node: Node) -> Any:
        value = self._point[node.data]
        return acb(*map(arb, value)) if isinstance(value, tuple) else value

    def number(self, node: Node) -> Any:
        return fmpq(node.data.p, node.data.q)

    def either(self, node: Node) -> Any:
        return self.value(node.parts[1])

    def square(self, node: Node) -> Any:
        return self.keep(super().square(node))

    def reciprocal(self, node: Node) -> Any:
        (base,) = self.operands(node)
        if base == 0:
            raise NoValueError
        return 1 / base

    def root(self, node: Node) -> Any:
        return self._raised(self.value(node.parts[0]), fmpq(1, 2))

    def power(self, node: Node) -> Any:
        return self._raised(*self.operands(node))

    def _raised(self, base: Any, exponent: Any) -> Any:
        if base == 0 and exponent != 0:
            if not _ball(exponent).real > 0:
                raise NoValueError
            return fmpq(0)
        if type(exponent) is fmpq and type(base) is fmpq:
            if exponent.q > 1 and base > 0 and exponent.q < 1000:
                root = fmpq(base.p.root(int(exponent.q)), base.q.root(int(exponent.q)))
                base, exponent = (
                    (root, fmpq(exponent.p)) if root**exponent.q == base else (base, exponent)
                )
            if exponent.q == 1 and abs(base) == 1:
                return base ** int(exponent.p % 2)
            if exponent.q == 1:
                if abs(exponent) * base.height_bits() <= self._exact_bits:
                    return base ** int(exponent.p)
                self.was_too_long = True
        is_whole = type(exponent) is fmpq and exponent.q == 1
        return (_ball(base) if is_whole else _complex_unless_positive(base)) ** _ball(exponent)

    def function(self, node: Node) -> Any:
        (argument,), (name, *_, method) = self.operands(node), node.data
        if type(argument) is fmpq:
            if name in (sympy.Abs, sympy.floor, sympy.ceiling):
                return fmpq(getattr(argument, method)())
            if (name is sympy.log and argument == 0) or (
                name is sympy.gamma and argument.q == 1 and argument <= 0
            ):
                raise NoValueError
        ball = _complex_unless_positive(argument) if name is sympy.log else _ball(argument)
        if not hasattr(ball, method):
            raise NoValueError
        return _exact_if_possible(getattr(ball, method)())

    def compare(self, node: Node) -> bool:
        left, right = self.operands(node)
        gap = left - right
        if gap == 0 or node.data in ("==", "!="):
            if not (gap == 0 or gap != 0):
                raise UnsettledError
            return bool(RELATIONS[node.data](int(gap != 0), 0))
        if type(gap) is acb and not gap.imag.is_zero():
            raise NoValueError
        gap = gap.real if type(gap) is acb else gap
        if not (gap < 0 or gap > 0):
            raise UnsettledError
        return bool(RELATIONS[node.data](gap, 0))

    def connect(self, node: Node) -> bool:
        return (all if node.data else any)(self.operands(node))

    def cases(self, node: Node) -> Any:
        for piece, condition in zip(node.parts[::2], node.parts[1::2], strict=True):
            if self.value(condition):
                return self.value(piece)
        raise NoValueError

    def of_integers(self, node: Node) -> Any:
        return fmpq(node.data(*map(_whole, self.operands(node))))

    def over_range(self, node: Node) -> Any:
        """A sum or a product. As in SymPy, limits in the wrong order give the inverse."""
        (slot, is_sum), body = node.data, node.parts[2]
        low, high = (_whole(self.value(part)) for part in node.parts[:2])
        first, stop = sorted([low, high + 1])
        limits.SUMMED_TERMS.enforce(stop - first)
        result, varying = fmpq(int(not is_sum)), self._varying
        self._varying |= 1 << slot
        for index in range(first, stop):
            self._point[slot] = fmpq(index)
            self._known = {n: v for n, v in self._known.items() if not n.uses & 1 << slot}
            result = self.keep(result + self.value(body) if is_sum else result * self.value(body))
        self._varying = varying
        return result if first == low else -result if is_sum else self._raised(result, fmpq(-1))

    def by_sympy(self, node: Node) -> Any:
        expression, slots = node.data
        if expression is sympy.pi:
            return arb.pi()
        point = {symbol: as_sympy(self._point[slot]) for symbol, slot in slots.items()}
        value = expression.subs(point, simultaneous=True).doit()
        if value.is_Rational:
            return fmpq(value.p, value.q)
        digits = flint.ctx.dps
        rough, fine = (value.evalf(each).as_real_imag() for each in (digits, digits + 15))
        if not all(part.is_Number and part.is_finite for part in (*rough, *fine)):
            raise NoValueError
        real, imaginary = map(_spanning, rough, fine)
        return real if imaginary.is_zero() else acb(real, imaginary)


def _spanning(rough: sympy.Number, fine: sympy.Number) -> Any:
    """An interval round `fine` that is as wide as its distance from `rough`."""
    first, second = (arb(fmpq(each.p, each.q)) for each in map(sympy.Rational, (rough, fine)))
    return second + arb(0, (abs(first - second) + abs(second) * arb(2) ** -flint.ctx.prec).upper())


def _ball(value: Any) -> Any:
    return arb(value) if type(value) is fmpq else value


def _complex_unless_positive(value: Any) -> Any:
    return _ball(value) if type(value) is acb or value > 0 else acb(_ball(value))


def _exact_if_possible(value: Any) -> Any:
    """So that exp(0) and sinh(0), say, remain rational."""
    if (
        type(value) is arb
        and value.is_exact()
        and value.is_finite()
        and abs(value.man_exp()[1]) < 10**4
    ):
        return value.fmpq()
    return value


def _whole(value: Any) -> int:
    if type(value) is acb and value.is_exact() and value.imag.is_zero():
        value = value.real
    value = _exact_if_possible(value)
    if type(value) is arb and value.contains_integer():
        raise UnsettledError
    if type(value) is not fmpq or value.q != 1:
        raise InvalidValueError("a count, an order and the limits of a sum need whole numbers")
    return int(value)
