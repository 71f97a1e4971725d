"""The count from eqs. (9) and (10), by the trapezoid rule on a circle through the saddle point."""

from ._contour import Contour as Contour
from ._counts import LARGEST_IN_DOUBLES as LARGEST_IN_DOUBLES
from ._counts import contour_logarithms as contour_logarithms
from ._counts import precise_contour as precise_contour
