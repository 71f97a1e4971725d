"""Estimates of size and work, made before anything is allocated."""

import math

from symconfig import limits
from symconfig.exact._series import Exponents
from symconfig.shells._supershell import Groups

_WORDS_OF_OVERHEAD = 40  # One interpreted step costs as much as adding this many words.
_BYTES_OF_OVERHEAD = 32


def binomial_bits(top: int, bottom: int) -> float:
    """An upper bound on the bits of a binomial coefficient."""
    smaller = min(bottom, top - bottom)
    return min(top, smaller * math.log2(math.e * top / smaller)) if smaller > 0 else 0


def count_bits(groups: Groups, electrons: int) -> float:
    """An upper bound on the bits of the counts up to `electrons`."""
    subshells = sum(times for _, times in groups)
    total = sum(times * math.log2(degeneracy + 1) for degeneracy, times in groups)
    return min(total, binomial_bits(subshells + electrons - 1, electrons))


def check_digits(bits: float) -> None:
    limits.COUNT_DIGITS.enforce(bits * math.log10(2))


def work(operations: float, bits: float) -> float:
    return operations * (bits / 64 + _WORDS_OF_OVERHEAD)


def stored_bytes(numbers: float, bits: float) -> float:
    return numbers * (bits / 7.5 + _BYTES_OF_OVERHEAD)  # Python keeps 30 bits in 4 bytes.


def series_work(exponents: Exponents, length: int, bits: float) -> float:
    return work(length * max(sum(h < length for h in exponents), 1), bits)


def check_series(exponents: Exponents, length: int, bits: float) -> None:
    """Refuse a run of the recurrence that is past the limits."""
    check_digits(bits)
    limits.COUNT_WORK.enforce(series_work(exponents, length, bits))
    window = sum(h for h in exponents if h < length)
    limits.RESULT_BYTES.enforce(stored_bytes(window, bits), "use approximate or log_approximate")
