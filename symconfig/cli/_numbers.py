"""Numbers, lists and ranges as they are typed."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import click

from symconfig import limits
from symconfig._digits import brief


class Numbers(NamedTuple):
    values: list[Any]
    is_one: bool
    """Whether a single number was typed, whose result then stands alone. A range is not one."""


def numbers_in(texts: Iterable[str], *, is_whole: bool) -> Numbers:
    parts = [part for text in texts for part in text.split(",")]
    values: list[Any] = []
    for part in parts:
        more = _range(part) if ".." in part else [_whole(part) if is_whole else _exact(part)]
        limits.TABLE_ROWS.enforce(len(values) + len(more))
        values += more
    return Numbers(values, len(parts) == 1 and ".." not in parts[0])


def _range(text: str) -> Sequence[int]:
    if not (ends := re.fullmatch(r"\s*(-?\d{1,99})\s*\.\.\s*(-?\d{1,99})\s*", text)):
        raise click.BadParameter(f"a range needs two whole numbers, unlike {brief(text)}")
    first, last = map(int, ends.groups())
    if first > last:
        raise click.BadParameter(f"the range {text} is empty")
    limits.TABLE_ROWS.enforce(last - first + 1)
    return range(first, last + 1)


def _whole(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise click.BadParameter(f"{brief(text)} is not a valid integer{_hint(text)}") from None


def _exact(text: str) -> int | Fraction:
    """The number as typed: a float would round a long one, and 0.1 under --digits."""
    try:
        parts = text.split("/", 1)
        if all(math.isfinite(float(p)) and abs(Decimal(p).adjusted()) < 400 for p in parts):
            above, below = (Fraction(Decimal(part)) for part in [*parts, "1"][:2])
            number = above / below
            return int(number) if number.denominator == 1 else number
    except (ValueError, ArithmeticError):
        pass
    raise click.BadParameter(f"{brief(text)} is not a finite number{_hint(text)}")


def _hint(text: str) -> str:
    ends = re.fullmatch(r"(\d{1,9})[-:](\d{1,9})", text)
    return f"; a range is written {ends[1]}..{ends[2]}" if ends else ""
