"""The number of terms that a formula would have, estimated before it is derived."""

from math import comb

import flint

from symconfig import limits
from symconfig._arguments import whole_number
from symconfig.shells import Groups


def checked_order(order: int, minimum: int = 0) -> int:
    order = whole_number(order, "the order", minimum)
    limits.ORDER.enforce(order)
    return order


def check_terms(
    groups: Groups | None, order: int, dropped: int, *, every_order: bool = False
) -> None:
    """Refuse the coefficient of t^order, or those of `every_order` up to it, if too long."""
    orders = range(0, order + 1, 2) if every_order else [order]
    limits.FORMULA_TERMS.enforce(min(sum(_terms(groups, k, dropped) for k in orders), 10**18))


def _terms(groups: Groups | None, order: int, dropped: int) -> int:
    if groups is None:
        # One term for each partition into even parts, of what the powers of C_1 leave.
        halves = range(order // 2 + 1) if dropped == 0 else [order // 2]
        return sum(int(flint.fmpz(half).partitions_p()) for half in halves)
    in_g = _monomials({g for g, _ in groups}, order)
    in_n = _monomials({times for _, times in groups}, order // 2**dropped)
    # Each N_j comes with its own g_j, which rules out most mixed monomials.
    return in_g * in_n // min(2 ** (len(groups) - 1), in_n) if groups else 1


def _monomials(values: set[object], degree: int) -> int:
    symbols = [len(value.free_symbols) for value in values if hasattr(value, "free_symbols")]
    return comb(degree + sum(symbols), degree)
