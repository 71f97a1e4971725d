"""The Hermite polynomials of eq. (85), as numbers and as a SymPy function."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import count, islice
from typing import Any

import flint
import sympy

from symconfig._arguments import whole_number
from symconfig._printing import PrintedAsCode, call, is_for_lambdify

_LAST_EXPANDED_IN_CODE = 8


def hermite_values(point: Any, keep: Callable[[Any], Any] = lambda value: value) -> Iterator[Any]:
    """He_0, He_1, ... at `point`, in its own arithmetic. Each new value passes through `keep`."""
    previous, current = point**0, point
    yield previous
    for n in count(1):
        yield current
        previous, current = current, keep(point * current - n * previous)


def hermite_value(degree: int, point: Any) -> Any:
    return next(islice(hermite_values(point), degree, None))


class He(PrintedAsCode, sympy.Function):  # type: ignore[misc]
    """The Hermite polynomial He_n(x) of eq. (85), kept whole until `doit` or `expand_func`.

    Its expanded form cancels in floating point, so numbers come from the recurrence
    He_(n+1) = x He_n − n He_(n−1), under `lambdify` too. It rewrites as `hermite_prob`,
    `hermite` or the `Sum` of eq. (85).

    >>> x = sympy.Symbol("x")
    >>> He(4, x).diff(x), He(4, x).doit(), He(4, 2)
    (4*He(3, x), x**4 - 6*x**2 + 3, -5)
    """

    __module__ = "symconfig.symbols"  # Pickles name the public path.

    @staticmethod
    def _imp_(n: int, point: Any) -> Any:
        return hermite_value(whole_number(n, "the degree of He", minimum=0), point * 1.0)

    @classmethod
    def eval(cls, n: sympy.Expr, point: sympy.Expr) -> sympy.Expr | None:
        if not n.is_number:
            return None
        degree = whole_number(n, "the degree of He", minimum=0)
        if degree == 0:
            return sympy.S.One
        if point is sympy.nan or point.is_infinite:
            return point**degree
        if point.is_Float:
            exact = hermite_value(degree, sympy.Rational(point))
            return sympy.Float(exact, precision=point._prec)
        if point.is_number and (point**2).is_Rational:
            return hermite_value(degree, point)
        return None if n.is_Integer else cls(degree, point)

    def fdiff(self, argindex: int = 2) -> sympy.Expr:
        if argindex != 2:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        n, point = self.args
        return n * He(n - 1 if n.is_positive else sympy.Max(n - 1, 0), point)

    def doit(self, **hints: Any) -> sympy.Expr:
        n, point = (argument.doit(**hints) for argument in self.args)
        return _written_out(n, point)

    def _eval_expand_func(self, **hints: Any) -> sympy.Expr:
        return _written_out(*self.args)

    def _eval_expand_basic(self, hermite: bool = True, **hints: Any) -> sympy.Expr:
        """`integrate` and `Poly` look inside only by expanding."""
        return _written_out(*self.args) if hermite else self

    def _eval_rewrite(self, rule: Any, args: tuple[Any, ...], **hints: Any) -> sympy.Expr | None:
        n, point = args
        if rule is sympy.hermite:
            return sympy.hermite(n, point / sympy.sqrt(2)) / sympy.sqrt(2) ** n
        if rule is sympy.hermite_prob:
            return sympy.hermite_prob(n, point)
        if rule is sympy.Sum:
            m, factorial = sympy.Dummy("m", integer=True), sympy.factorial
            term = (-1) ** m * point ** (n - 2 * m) / (2**m * factorial(m) * factorial(n - 2 * m))
            return factorial(n) * sympy.Sum(term, (m, 0, sympy.floor(n / 2)))
        # `limit` and `solve` rewrite in this way, to find out what a function is.
        return _written_out(n, point) if rule in ("tractable", sympy.exp) else None

    def _eval_nseries(self, x: sympy.Symbol, n: int, logx: Any, cdir: int = 0) -> sympy.Expr:
        if self.args[0].is_Integer:
            return _written_out(*self.args)._eval_nseries(x, n, logx, cdir)
        return super()._eval_nseries(x, n, logx, cdir)

    def _eval_as_leading_term(self, x: sympy.Symbol, logx: Any, cdir: int) -> sympy.Expr:
        if self.args[0].is_Integer:
            return _written_out(*self.args).as_leading_term(x, logx=logx, cdir=cdir)
        return super()._eval_as_leading_term(x, logx=logx, cdir=cdir)

    def _eval_conjugate(self) -> sympy.Expr:
        return He(self.args[0], self.args[1].conjugate())

    def as_real_imag(self, deep: bool = True, **hints: Any) -> tuple[sympy.Expr, sympy.Expr]:
        if self.args[0].is_Integer:
            return tuple(_written_out(*self.args).as_real_imag(deep, **hints))
        return tuple(super().as_real_imag(deep, **hints))

    def _eval_is_extended_real(self) -> bool | None:
        return self.args[1].is_extended_real or None

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        """The expanded polynomial, for which `evalf` finds the precision that cancelling takes."""
        n, point = self.args
        if not (n.is_Integer and point.is_number):
            return None
        exact = point.xreplace({each: sympy.Rational(each) for each in point.atoms(sympy.Float)})
        variable, digits = sympy.Dummy(), prec // 3 + 1
        polynomial = sympy.hermite_prob(n, variable)
        return polynomial.evalf(digits, subs={variable: exact}, maxn=digits + 100 + 2 * int(n))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        n, point = (printer._print(argument) for argument in self.args)
        power = "" if exp is None else f"^{{{exp}}}"
        return rf"\mathit{{He}}_{{{n}}}{power}\left({point}\right)"

    def _mcode(self, printer: Any) -> str:
        n, point = self.args
        unevaluated = sympy.hermite(n, point / sympy.sqrt(2), evaluate=False)
        return f"({printer._print(unevaluated / sympy.sqrt(2) ** n)})"

    def _code(self, printer: Any) -> str:
        """One expression has no room for the recurrence; a product over the zeros is as stable."""
        n, point = self.args
        if is_for_lambdify(printer, "He"):
            return call(printer, "He", self.args)
        if not n.is_Integer:
            return str(printer._print_not_supported(self))
        if n <= _LAST_EXPANDED_IN_CODE:
            return f"({printer._print(sympy.hermite_prob(n, point))})"
        factors = [point**2 - square for square in _squared_zeros(int(n))]
        return f"({printer._print(sympy.Mul(point ** (n % 2), *factors))})"


def _written_out(n: sympy.Expr, point: sympy.Expr) -> sympy.Expr:
    return sympy.hermite_prob(n, point) if n.is_Integer else He(n, point)


@lru_cache(maxsize=64)
def _squared_zeros(degree: int) -> list[sympy.Float]:
    in_squares = hermite_value(degree, flint.fmpz_poly([0, 1])).coeffs()[degree % 2 :: 2]
    zeros = flint.fmpz_poly(in_squares).complex_roots()
    return [sympy.Float(float(zero.real), 17) for zero, _ in zeros]
