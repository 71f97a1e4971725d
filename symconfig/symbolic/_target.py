"""Chooses the ring that suits a supershell and the form asked for."""

from typing import NamedTuple

import sympy

from symconfig._arguments import choice
from symconfig.errors import InvalidValueError
from symconfig.shells import Groups, ShellLike, Supershell
from symconfig.symbolic import _forms
from symconfig.symbolic._rings import Ring, general_ring, shell_ring


class Target(NamedTuple):
    """Whom a formula is for, and how it is to be written."""

    groups: Groups | None
    form: str
    is_symbolic: bool

    @property
    def ring_groups(self) -> Groups | None:
        """The groups to derive with; None to derive in C_k and substitute afterwards."""
        keeps_sums_whole = self.is_symbolic and self.form in ("g", "h", "D")
        return None if keeps_sums_whole else self.groups

    def ring(self, order: int) -> Ring:
        groups = self.ring_groups
        return general_ring(order) if groups is None else shell_ring(groups, order)

    def written(self, expression: sympy.Expr) -> sympy.Expr:
        """An expression from `ring`, in this target's form."""
        if self.groups is None or not self.is_symbolic or self.form == "expanded":
            return expression
        if self.form == "factored":
            return _forms.collected(expression, self.groups)
        power_sum = _forms.power_sums(self.groups, self.form)
        sums = {s: power_sum(int(s.name.removeprefix("C_"))) for s in expression.free_symbols}
        return expression.xreplace(sums)


def target_of(shell: "ShellLike | None", form: str = "expanded") -> Target:
    choice(form, "form", _forms.FORMS)
    if shell is None:
        return Target(None, form, is_symbolic=True)
    supershell = Supershell(shell)
    return Target(supershell.groups, form, supershell.is_symbolic)


def require_variance(groups: Groups | None) -> None:
    if groups is not None and all(degeneracy == 0 for degeneracy, _ in groups):
        raise InvalidValueError(
            "this supershell holds no electrons, so it has no variance and no expansion; use count"
        )
