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
        read = _whole if is_whole else _exact
        more = _range(part, is_whole) if ".." in part else [read(part)]
        limits.TABLE_ROWS.enforce(len(values) + len(more))
        values += more
    return Numbers(values, len(parts) == 1 and ".." not in parts[0])


def _range(text: str, is_whole: bool) -> Sequence[Any]:
    """In steps of 1. Where numbers need not be whole, it may run over halves, as M and J do."""
    end = r"\s*(-?\d{1,99}" + (r")\s*" if is_whole else r"(?:/2|\.5)?)\s*")
    ends = re.fullmatch(rf"{end}\.\.{end}", text)
    if not ends or (_exact(ends[2]) - _exact(ends[1])) % 1:
        kind = "two whole numbers" + ("" if is_whole else " or two halves")
        raise click.BadParameter(f"a range needs {kind}, unlike {brief(text)}")
    first, last = map(_exact, ends.groups())
    if first > last:
        raise click.BadParameter(f"the range {text} is empty")
    limits.TABLE_ROWS.enforce(size := int(last - first) + 1)
    return [first + step for step in range(size)]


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
