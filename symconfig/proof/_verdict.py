"""The outcome of checking a formula."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Verdict:
    """What a check found. It is true if the formula holds.

    `status` is "proved" (an identity for all values of its symbols), "checked" (on the range
    that `evidence` states), "refuted" or "undecided". A refuted formula has its values in
    `counterexample`, by symbol name.

    >>> bool(Verdict("undecided", "no value could be computed"))
    False
    """

    status: Literal["proved", "checked", "refuted", "undecided"]
    evidence: str
    counterexample: Mapping[str, Any] | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.status in ("proved", "checked")

    def __str__(self) -> str:
        return f"{self.status}: {self.evidence}"


@dataclass(frozen=True)
class Step:
    """One line of a proof: a `formula` in LaTeX, and the `reason` for it.

    >>> from symconfig import verify
    >>> verify(6)[6].steps[0].reason
    'the binomial series'
    """

    formula: str
    reason: str


class UndecidedError(Exception):
    """A check cannot go on. It ends as an undecided verdict."""
