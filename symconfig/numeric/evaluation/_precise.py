"""The value at one point, to a stated number of bits or exactly."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import flint
import mpmath
from flint import acb, arb, fmpq
from mpmath.libmp import from_man_exp

from symconfig import limits
from symconfig.numeric.evaluation._balls import Balls, NoValueError, UnsettledError
from symconfig.numeric.evaluation._graph import Node
from symconfig.numeric.evaluation._inputs import Exact

BELOW_DOUBLES = 1100
"""Bits after the point, beyond which a double is 0."""

_GUARD_BITS = 64
_MOST_BITS = 2**17
_lock = threading.RLock()  # FLINT has one precision for all threads.


@contextmanager
def flint_precision(bits: int) -> Iterator[None]:
    with _lock, flint.ctx.workprec(bits):
        yield


class Precise:
    """For the points of one call, which differ only in the variables of `varying`."""

    def __init__(self, varying: int, discrete: int) -> None:
        self._varying, self._discrete = varying, discrete
        self._shared: dict[int, dict[Node, Any]] = defaultdict(dict)
        self._enough: dict[Node, int] = {}

    def exactly(self, node: Node, point: Sequence[Exact]) -> Any:
        """A rational, or None if some step on the way to it is not one."""
        most_bits = int(limits.COUNT_DIGITS.maximum * 3.33)
        balls = Balls(point, most_bits, self._varying, self._shared[0])
        value = None
        with flint_precision(2 * _GUARD_BITS), suppress(NoValueError, UnsettledError):
            value = balls.value(node)
        if type(value) is not fmpq and balls.was_too_long:
            limits.COUNT_DIGITS.enforce(limits.COUNT_DIGITS.maximum + 1, "ask for digits")
        return value if type(value) is fmpq else None

    def to_bits(self, node: Node, point: Sequence[Exact], bits: int, least: int | None) -> Any:
        """A rational or an interval that is right to `bits`, or else is below 2^−`least`."""
        precision = self._enough.get(node, bits + _GUARD_BITS)
        value = None
        while precision <= _MOST_BITS + 4 * bits:
            balls = Balls(point, 4 * precision, self._varying, self._shared[precision])
            with flint_precision(precision), suppress(UnsettledError):
                value = balls.value(node)
                if type(value) is fmpq or (
                    value.is_finite() and value.rel_accuracy_bits() > bits + 2
                ):
                    self._enough[node] = max(precision // 2, bits + _GUARD_BITS)
                    return value
                if least and _is_below(value, least):
                    return fmpq(0)
            precision *= 2
        # Only an exact zero keeps shrinking with the precision.
        if value is not None and _is_below(value, _MOST_BITS // 2):
            return fmpq(0)
        raise NoValueError

    def limit(self, node: Node, point: Sequence[Exact], bits: int) -> Any:
        """The value that `node` approaches from two directions, as at a 0/0 that can be removed."""
        nearby = Precise(-1, self._discrete)
        for closeness in bits + _GUARD_BITS, bits + BELOW_DOUBLES:
            step = fmpq(1, 2**closeness)
            near, nearer = (
                nearby.to_bits(node, self._moved(point, size, slope), bits + 8, None)
                for size, slope in ((step, 1), (-(step**2), -1))
            )
            with flint_precision(bits + _GUARD_BITS):
                near, nearer = acb(near), acb(nearer)
                if abs(near - nearer) <= abs(nearer) * arb(2) ** -(bits + 2):
                    is_real = abs(nearer.imag) <= abs(nearer) * arb(2) ** -(bits + 2)
                    return nearer.real if is_real else nearer
                if not abs(nearer) <= abs(near) * arb(2) ** -(closeness // 4):
                    raise NoValueError
        return fmpq(0)

    def _moved(self, point: Sequence[Exact], size: Any, slope: int) -> list[Exact]:
        steps = (
            size * fmpq(slot + 1) ** slope * (not self._discrete >> slot & 1)
            for slot in range(len(point))
        )
        return [
            (each[0] + step, each[1]) if isinstance(each, tuple) else each + step
            for each, step in zip(point, steps, strict=True)
        ]


def _is_below(value: Any, bits: int) -> bool:
    return bool(abs(value).upper() < arb(2) ** -bits)


def parts(value: Any) -> tuple[Any, Any]:
    """The real part, and the imaginary part unless it may be 0."""
    if type(value) is not acb:
        return value, None
    return value.real, None if value.imag.contains(0) else value.imag


def to_double(value: Any) -> float:
    """The nearest double to a real `value`; infinite past their range."""
    if type(value) is fmpq:
        try:
            return int(value.p) / int(value.q)
        except OverflowError:
            return float("inf")
    mantissa, exponent = value.mid().man_exp()
    if abs(exponent + mantissa.bit_length()) > BELOW_DOUBLES:
        return float("inf") if exponent + mantissa.bit_length() > 0 else 0.0
    return to_double(mantissa * fmpq(2) ** int(exponent))


def to_mpf(value: Any, bits: int) -> Any:
    """A real `value` as a number of mpmath's, whose global precision plays no part."""
    with flint_precision(bits + _GUARD_BITS):
        mantissa, exponent = arb(value).mid().man_exp()
    return mpmath.mp.make_mpf(from_man_exp(int(mantissa), int(exponent), bits + 8, "n"))
