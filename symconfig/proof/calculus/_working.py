"""What a proof writes down as it goes."""

from dataclasses import dataclass, field
from typing import Any

import sympy

from symconfig.proof._lemmas import LEMMAS
from symconfig.proof._verdict import Step as ProofStep


def named(id: str) -> str:
    """How a reason speaks of a lemma or a claim."""
    return LEMMAS[id].name if id in LEMMAS else f"({id})"


@dataclass
class Working:
    small: list[sympy.Symbol] = field(default_factory=list)
    """The variables of the power series, each much smaller than the next."""
    steps: list[ProofStep] = field(default_factory=list)
    depends_on: list[str] = field(default_factory=list)
    closed: dict[Any, sympy.Expr] = field(default_factory=dict)

    def use(self, *ids: str) -> None:
        self.depends_on += [id for id in dict.fromkeys(ids) if id not in self.depends_on]

    def note(self, formula: str, reason: str, *ids: str) -> None:
        """`reason` has an @ for each of `ids` that it names."""
        self.use(*ids)
        for id in ids:
            reason = reason.replace("@", named(id), 1)
        if (step := ProofStep(formula, reason)) not in self.steps:
            self.steps.append(step)
