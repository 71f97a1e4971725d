"""The symbols in symconfig's formulas.

They carry no assumptions, so `sympy.Symbol("g")` is the same symbol as `g`.

g, h    a degeneracy, and h = g + 1
N, Q    the numbers of subshells and of electrons
G       the number of configurations summed over Q, eq. (87)
x, z, t the variables of the generating functions (4), (32) and (76)
C, D    C(k) and D(k) are the power sums (82) and (65e)
He      He(n, x) is the Hermite polynomial (85)
"""

from collections.abc import Iterator
from itertools import count, islice
from typing import Any

import sympy

from symconfig._arguments import whole_number

__all__ = ["C", "D", "G", "He", "N", "Q", "g", "h", "t", "x", "z"]

g, h, N, Q, G, x, z, t = sympy.symbols("g h N Q G x z t")


class _Subscripted(sympy.Function):  # type: ignore[misc]
    """A family of symbols, which waits as a function while its subscript is symbolic."""

    @classmethod
    def eval(cls, k: sympy.Expr) -> sympy.Expr | None:
        if k.is_number:
            return sympy.Symbol(f"{cls.__name__}_{whole_number(k, 'a subscript', minimum=0)}")
        return None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = f"{type(self).__name__}_{{{printer._print(self.args[0])}}}"
        return name if exp is None else f"{name}^{{{exp}}}"


class C(_Subscripted):
    """The symbol C_k = Σ_j N_j ((g_j + 1)^k − 1) of eq. (82).

    >>> C(N).subs(N, 4)
    C_4
    """


class D(_Subscripted):
    """The symbol D_k = (g + 1)^k − 1 of eq. (65e).

    >>> D(2) * N / 12
    D_2*N/12
    """


def _hermite_values(point: Any) -> Iterator[Any]:
    """He_0, He_1, ... at `point`, by the recurrence, in the arithmetic of `point`."""
    previous, current = 0, point**0
    for n in count():
        yield current
        previous, current = current, point * current - n * previous


class He(sympy.Function):  # type: ignore[misc]
    """The Hermite polynomial He_n(x) of eq. (85), kept whole until `doit`.

    Its expanded form cancels in floating point, so numbers come from the recurrence
    He_(n+1) = x He_n − n He_(n−1), under `lambdify` too.

    >>> He(4, x).diff(x), He(4, x).doit(), He(4, 2)
    (4*He(3, x), x**4 - 6*x**2 + 3, -5)
    """

    @staticmethod
    def _imp_(n: int, point: Any) -> Any:
        return next(islice(_hermite_values(point * 1.0), int(n), None))

    @classmethod
    def eval(cls, n: sympy.Expr, point: sympy.Expr) -> sympy.Expr | None:
        if not n.is_number:
            return None
        degree = whole_number(n, "the degree of He", minimum=0)
        if degree == 0 or (point.is_number and (point.is_Float or (point**2).is_Rational)):
            return next(islice(_hermite_values(point), degree, None))
        return None

    def fdiff(self, argindex: int = 2) -> sympy.Expr:
        if argindex != 2:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        n, point = self.args
        return n * He(n - 1, point)

    def doit(self, **hints: Any) -> sympy.Expr:
        n, point = (argument.doit(**hints) for argument in self.args)
        return sympy.hermite_prob(n, point) if n.is_Integer else He(n, point)

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        n, point = self.args
        return He(n, point.evalf(prec // 3 + 10)) if n.is_Integer and point.is_number else None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        n, point = (printer._print(argument) for argument in self.args)
        power = "" if exp is None else f"^{{{exp}}}"
        return rf"\mathit{{He}}_{{{n}}}{power}\left({point}\right)"
