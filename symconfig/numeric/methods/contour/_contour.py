"""The contour as a `Method`."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symconfig._arguments import whole_number
from symconfig.numeric._electrons import Doubles, electron_array
from symconfig.numeric._precision import DOUBLE_BITS
from symconfig.numeric.methods._method import Estimates, LogarithmicMethod, Request
from symconfig.numeric.methods.contour._counts import (
    LARGEST_IN_DOUBLES,
    contour_logarithms,
    narrowed,
    precise_contour,
)
from symconfig.shells import Groups


class Contour(LogarithmicMethod):
    name, title, compared_orders = "contour", "Contour", (0,)

    def checked_order(self, order: int | None) -> int:
        whole_number(order or 0, "the order", minimum=0)
        return 0

    def precisely(
        self, groups: Groups, electrons: NDArray[Any], request: Request, bits: int = DOUBLE_BITS
    ) -> Estimates:
        values = [precise_contour(groups, Fraction(q), bits) for q in electrons]
        return Estimates(np.array(values, dtype=object))

    def logarithms(self, groups: Groups, electrons: NDArray[Any], request: Request) -> Estimates:
        if self._is_quick(groups, electrons, 0) or not electrons.size:
            return super().logarithms(groups, electrons, request)
        values = []
        for q in map(Fraction, electrons):  # What is left of a vast subshell may suit doubles.
            own, point = narrowed(groups, int(q)) if q.denominator == 1 else (groups, q)
            values.append(super().logarithms(own, electron_array([point]), request).values)
        return Estimates(np.concatenate(values))

    def _suits_doubles(self, capacity: Any, order: int) -> Any:
        return capacity <= LARGEST_IN_DOUBLES

    def _of_rows(
        self, g: Doubles, times: Doubles, electrons: Doubles, request: Request
    ) -> Estimates:
        return Estimates(contour_logarithms(g, times, electrons))
