"""Numbers with every digit that they hold."""

from typing import Any

from symconfig._digits import decimal

_DOUBLE_BITS = 53
_GUARD_BITS = 12  # The zeros at the end of a mantissa are not stored.
_LONGEST_EXACT = 4000


def every_digit(number: Any) -> str:
    """Of a number of mpmath's or a SymPy `Float`, whatever the global precision is now."""
    from mpmath.libmp import repr_dps, to_float, to_str

    _, mantissa, exponent, bits = value = number._mpf_
    if getattr(number, "_prec", None) == _DOUBLE_BITS and abs(exponent + bits) < 1000:
        return repr(to_float(value))
    if mantissa and bits < _DOUBLE_BITS - _GUARD_BITS and abs(exponent) < _LONGEST_EXACT:
        return str(to_str(value, bits + abs(exponent)))  # So short a mantissa was not rounded.
    bits = getattr(number, "_prec", 0) or bits + _GUARD_BITS
    return str(to_str(value, repr_dps(max(bits, _DOUBLE_BITS)))).lstrip("+")


def number_text(number: Any) -> str | None:
    """For the kinds whose `str` may drop digits or refuse to print them; None for any other."""
    if hasattr(number, "_mpf_"):
        return every_digit(number)
    if hasattr(number, "_mpc_"):
        return f"({every_digit(number.real)}{'+' * (number.imag >= 0)}{every_digit(number.imag)}j)"
    if type(number).__name__ == "Fraction":
        return "/".join(map(decimal, number.as_integer_ratio())).removesuffix("/1")
    return None


def real_number(text: str) -> str:
    """A decimal number as the Wolfram Language reads it."""
    if text.lstrip("-") in ("inf", "nan"):
        return text.replace("inf", "Infinity").replace("nan", "Indeterminate")
    mantissa, _, exponent = text.lower().partition("e")
    return mantissa + "." * ("." not in mantissa) + (f"*^{int(exponent)}" if exponent else "")
