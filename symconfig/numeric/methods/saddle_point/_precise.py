"""The saddle point in arbitrary precision."""

from fractions import Fraction
from typing import Any

import mpmath

from symconfig.numeric._precision import context, real, settled
from symconfig.numeric.methods.saddle_point._terms import estimate, has_diverged
from symconfig.numeric.methods.tilt import saddle_tilt, tilted_cumulants
from symconfig.shells import Groups, capacity_of


def precise_count(groups: Groups, electrons: Fraction, order: int, bits: int) -> tuple[Any, bool]:
    """The estimate right to `bits`, and whether its series was cut short."""
    capacity = capacity_of(groups)
    nearer = min(electrons, capacity - electrons)
    if nearer <= 0 or capacity <= 1:
        return mpmath.mpf(int(nearer >= 0)), False
    whole, was_cut = max(nearer, Fraction(1)), False

    def evaluate() -> Any:
        nonlocal was_cut
        tilt = saddle_tilt(groups, whole)
        cumulants = tilted_cumulants(groups, tilt, order)
        leading, terms = estimate(cumulants, tilt, real(whole), precise=True)
        total = context.one
        for term in terms[1:]:
            if was_cut := has_diverged(term, total):
                break
            total += term
        return context.exp((leading + context.log(total)) * real(nearer / whole))

    value = settled(evaluate, bits, lost_bits=capacity.bit_length())
    return value, was_cut
