"""What the approximations share: their options, their warnings and their range."""

from symconfig import limits
from symconfig._arguments import choice, whole_number
from symconfig._warn import warn
from symconfig.errors import AccuracyWarning, FloatRangeError
from symconfig.symbolic import SERIES, checked_series

SADDLE_POINT = "saddle-point"
CONTOUR = "contour"
METHODS = (SADDLE_POINT, *SERIES, CONTOUR)
METHOD_NAMES = dict(
    zip(METHODS, ["Saddle point", "Gram-Charlier", "Edgeworth", "Contour"], strict=True)
)
DEFAULT_ORDER = 6


def checked_method(method: str, order: int | None) -> tuple[str, int]:
    """The method and its even order; an odd order adds nothing to the one below.

    The contour has none, which is 0.
    """
    if choice(method, "method", METHODS) == CONTOUR:
        whole_number(order or 0, "the order", minimum=0)
        return method, 0
    order = DEFAULT_ORDER if order is None else whole_number(order, "the order", minimum=2)
    if method == SADDLE_POINT:
        limits.SADDLE_POINT_ORDER.enforce(order)
    else:
        checked_series(method, order)
    return method, order - order % 2


def warn_of_failures(method: str, order: int, failures: int, misses: int = 0) -> None:
    """One warning for a call."""
    if method != SADDLE_POINT and failures:
        warn(
            f"the {method} series of order {order} is negative at {_places(failures)}; the saddle "
            "point (method='saddle-point') is always positive",
            AccuracyWarning,
        )
    elif failures or misses:
        cut = f"its series diverges before order {order} at {_places(failures)}, and was cut short"
        faults = [f"may be 5% off or more at {_places(misses)}"] * bool(misses)
        problem = ", and ".join([*faults, cut] if failures else faults)
        subject = "the saddle point" if misses else "the saddle point is within 5%, but"
        warn(f'{subject} {problem}; method="contour" gives the count in full', AccuracyWarning)


def _places(count: int) -> str:
    return "one electron count" if count == 1 else f"{count} electron counts"


def out_of_range() -> FloatRangeError:
    return FloatRangeError(
        "the count is beyond the range of doubles; pass digits to approximate, "
        "or use log_approximate"
    )
