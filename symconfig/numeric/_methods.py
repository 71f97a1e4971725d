"""What the approximations share: their options, their warnings and their range."""

import warnings

from symconfig import limits
from symconfig._arguments import choice, whole_number
from symconfig.errors import AccuracyWarning, FloatRangeError
from symconfig.symbolic import SERIES, checked_series

SADDLE_POINT = "saddle-point"
METHODS = (SADDLE_POINT, *SERIES)
METHOD_NAMES = dict(zip(METHODS, ["Saddle point", "Gram-Charlier", "Edgeworth"], strict=True))
DEFAULT_ORDER = 6


def checked_method(method: str, order: int | None) -> tuple[str, int]:
    """The method and its even order; an odd order adds nothing to the one below."""
    choice(method, "method", METHODS)
    order = DEFAULT_ORDER if order is None else whole_number(order, "the order", minimum=2)
    if method == SADDLE_POINT:
        limits.SADDLE_POINT_ORDER.enforce(order)
    else:
        checked_series(method, order)
    return method, order - order % 2


def warn_of_failures(method: str, order: int, failures: int) -> None:
    """One warning for a call, pointing at its caller."""
    if not failures:
        return
    where = "one electron count" if failures == 1 else f"{failures} electron counts"
    if method == SADDLE_POINT:
        message = (
            f"the saddle-point series diverges before order {order} at {where}, and was cut "
            "short there; use a lower order, or count"
        )
    else:
        message = (
            f"the {method} series of order {order} is negative at {where}; the saddle point "
            "(method='saddle-point') is always positive"
        )
    warnings.warn(message, AccuracyWarning, stacklevel=3)


def out_of_range() -> FloatRangeError:
    return FloatRangeError(
        "the count is beyond the range of doubles; pass digits to approximate, "
        "or use log_approximate"
    )
