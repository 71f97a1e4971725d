"""A condition on the electrons in some subshells."""

from typing import NamedTuple

from symconfig.notation._subshell import Subshell, named_j_parts, run_latex

_LATEX = {"<=": r"\le", ">=": r"\ge"}


class Condition(NamedTuple):
    """The electrons in `subshells`, summed, must compare with `bound` as `operator` says."""

    subshells: tuple[Subshell, ...]
    operator: str
    bound: int

    def __str__(self) -> str:
        names = " ".join(map(str, self.subshells))
        subject = names if len(self.subshells) == 1 else f"({names})"
        return f"{subject}{self.operator}{self.bound}"


def condition_latex(condition: Condition) -> str:
    subject = " + ".join(run_latex(subshell, 1) for subshell in condition.subshells)
    return f"{subject} {_LATEX.get(condition.operator, condition.operator)} {condition.bound}"


def allowed_sums(condition: Condition, electrons: int) -> range:
    """The sums that meet `condition`, in a factor with `electrons`."""
    _, operator, bound = condition
    low = {">": bound + 1, ">=": bound, "=": bound}.get(operator, 0)
    high = {"<": bound - 1, "<=": bound, "=": bound}.get(operator, electrons)
    return range(low, min(high, electrons) + 1)


def condition_key(condition: Condition, electrons: int) -> tuple[frozenset[Subshell], range]:
    """What makes two spellings the same condition."""
    return frozenset(named_j_parts(condition.subshells)), allowed_sums(condition, electrons)
