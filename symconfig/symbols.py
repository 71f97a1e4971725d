"""The symbols in symconfig's formulas.

They carry no assumptions, so `sympy.Symbol("g")` is the same symbol as `g`.

g, h      a degeneracy, and h = g + 1
N, Q      the numbers of subshells and of electrons
G         the number of configurations summed over Q, eq. (87)
x, z, t   the variables of the generating functions (4), (32) and (76)
sigma, X  the standard deviation, and the reduced variable X = (Q − ⟨Q⟩)/σ of eqs. (84) and (85)
C, D      C(k) and D(k) are the power sums (82) and (65e)
K         K(t) is the cumulant generating function (68b) of any supershell
He        He(n, x) is the Hermite polynomial (85)
"""

from typing import Any

import sympy

from symconfig._arguments import whole_number
from symconfig._hermite import He
from symconfig._printing import SelfImporting

__all__ = ["C", "D", "G", "He", "K", "N", "Q", "X", "g", "h", "sigma", "t", "x", "z"]

g, h, N, Q, G, x, z, t, sigma, X = sympy.symbols("g h N Q G x z t sigma X")
K = sympy.Function("K")


class _Subscripted(SelfImporting, sympy.Function):  # type: ignore[misc]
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
