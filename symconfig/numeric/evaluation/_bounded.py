"""Arrays of doubles that carry a bound on their error."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

ROUNDING = 2.0**-53
TINY = 2.0**-1022
_LAST_LINEAR = 1e-6  # Up to here, an error's square is negligible.


class Bounded(NamedTuple):
    """The true number is within `relative` · |value| + `absolute` of `value`.

    As long as nothing cancels, `relative` is one number and `absolute` is None, and the bound
    costs nothing. NaN, anywhere, means that doubles have failed.
    """

    value: Any
    relative: Any = 0.0
    absolute: Any = None
    sign: int = 0
    """+1 if no value is negative, −1 if none is positive, and 0 if that is not known."""

    @property
    def size(self) -> Any:
        return self.value if self.sign > 0 else abs(self.value)

    @property
    def is_exact(self) -> bool:
        return self.absolute is None and type(self.relative) is float and self.relative == 0

    @property
    def error(self) -> Any:
        return 0.0 if self.is_exact else plus(self.relative * self.size, self.absolute)

    @property
    def relative_error(self) -> Any:
        spread = None if self.absolute is None else self.absolute / self.size
        return small(plus(self.relative, spread))


def plus(first: Any, second: Any) -> Any:
    return first if second is None else second if first is None else first + second


def small(error: Any) -> Any:
    """`error`, with NaN where it is too large to follow to first order."""
    largest = error.max() if isinstance(error, np.ndarray) else error
    return error if largest <= _LAST_LINEAR else np.where(error <= _LAST_LINEAR, error, np.nan)


def product(first: Bounded, second: Bounded, rounding: float) -> Bounded:
    absolute = None
    if first.absolute is not None:
        absolute = first.absolute * plus(second.size, second.absolute)
    if second.absolute is not None:
        absolute = plus(absolute, second.absolute * first.size)
    if type(first.relative) is float:  # Numbers are added first, and arrays last.
        relative = first.relative + rounding + second.relative
    else:
        relative = second.relative + rounding + first.relative
    return Bounded(first.value * second.value, relative, absolute, first.sign * second.sign)


def total(terms: Iterable[Bounded]) -> Bounded:
    """Terms of one sign are gathered first, as their sum cancels nothing."""
    sums: dict[int, Any] = {}
    spread = absolute = None
    worst, count = 0.0, 0
    for term in terms:
        count += 1
        sums[term.sign] = plus(sums.get(term.sign), term.value)
        spread = spread if term.sign else plus(spread, term.size)
        if type(term.relative) is float:
            worst, absolute = max(worst, term.relative), plus(absolute, term.absolute)
        else:
            absolute = plus(absolute, term.error)
    positive, negative, mixed = map(sums.get, (1, -1, 0))
    value = plus(plus(positive, negative), mixed)
    if len(sums) == 1 and mixed is None:
        return Bounded(value, worst + (count - 1) * ROUNDING, absolute, *sums)
    if before_last := worst + max(count - 2, 0) * ROUNDING:
        spread = plus(spread, positive)
        if negative is not None:
            spread = -negative if spread is None else spread - negative
        absolute = plus(absolute, before_last * spread)
    return Bounded(value, ROUNDING, absolute)
