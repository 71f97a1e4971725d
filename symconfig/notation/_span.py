"""Whole shells whose principal numbers hold a symbol."""

from typing import Any, NamedTuple

from symconfig.notation._subshell import amount_latex


class Span(NamedTuple):
    """The shells n = `first` .. `last`, whose subshells cannot be listed."""

    first: Any
    last: Any
    is_relativistic: bool = False

    @property
    def capacity(self) -> Any:
        """Shell n holds 2n² electrons."""
        import sympy

        ends = map(sympy.S, (self.first - 1, self.last))
        before, through = (n * (n + 1) * (2 * n + 1) / 3 for n in ends)
        return sympy.factor(through - before)

    def degeneracies(self, l: Any) -> list[Any]:
        """Those of the subshells of one l. For l = 0 the first j has none, and adds nothing."""
        return [2 * l, 2 * l + 2] if self.is_relativistic else [4 * l + 2]

    def __str__(self) -> str:
        return self._spelled(str, "<=")

    @property
    def latex(self) -> str:
        return self._spelled(amount_latex, r" \le ")

    def _spelled(self, spell: Any, at_most: str) -> str:
        split = ",j" if self.is_relativistic else ""
        if self.first == 1:
            return f"n{at_most}{spell(self.last)}{split}"
        ends = dict.fromkeys([self.first, self.last])
        return f"n={'..'.join(map(spell, ends))}{split}"
