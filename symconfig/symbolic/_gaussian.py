"""A polynomial times a Gaussian, which knows its own integral.

SymPy's general methods take minutes over one whose variance is a symbol, and then answer with
conditions on its argument in the complex plane. Here a variance is positive.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import sympy
from sympy.concrete.expr_with_limits import AddWithLimits

from symconfig._printing import SelfImporting
from symconfig.symbols import He


class GaussianProduct(SelfImporting, sympy.Mul):  # type: ignore[misc]
    """An ordinary product in all but `integrate`. Multiplying it keeps it so."""

    _op_priority = sympy.Mul._op_priority + 0.001

    @classmethod
    def _from_args(cls, args: Sequence[Any], is_commutative: bool | None = None) -> sympy.Expr:
        is_gaussian = any(isinstance(each, sympy.exp) and each.free_symbols for each in args)
        if is_gaussian:
            return super()._from_args(args, is_commutative)
        return sympy.Mul._from_args(args, is_commutative)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, sympy.Mul) and self.args == other.args

    def __hash__(self) -> int:
        return hash(sympy.Mul._from_args(self.args))

    def as_independent(self, *symbols: Any, **hints: Any) -> Any:
        return sympy.Mul._from_args(self.args).as_independent(*symbols, **hints)

    def __mul__(self, other: Any) -> Any:
        return _retyped(sympy.Mul(*self.args).__mul__(other))

    def __rmul__(self, other: Any) -> Any:
        return _retyped(sympy.Mul(*self.args).__rmul__(other))

    def __truediv__(self, other: Any) -> Any:
        return _retyped(sympy.Mul(*self.args).__truediv__(other))

    def expand(self, *options: Any, **hints: Any) -> sympy.Expr:
        """The Hermite polynomials stay whole, as their written-out terms cancel."""
        return super().expand(*options, **{"hermite": False, **hints})

    def _eval_simplify(self, **options: Any) -> sympy.Expr:
        names = {whole: sympy.Dummy() for whole in self.atoms(He, sympy.exp)}
        simpler = sympy.simplify(self.xreplace(names), **options)
        return _retyped(simpler.xreplace({name: whole for whole, name in names.items()}))

    def _eval_Integral(self, *limits: Any, **assumptions: Any) -> sympy.Expr:
        return GaussianIntegral(self, *limits, **assumptions)


def _retyped(value: Any) -> Any:
    return GaussianProduct._from_args(value.args) if type(value) is sympy.Mul else value


class GaussianIntegral(SelfImporting, sympy.Integral):  # type: ignore[misc]
    def __new__(cls, function: sympy.Expr, *limits: Any, **assumptions: Any) -> Any:
        return AddWithLimits.__new__(cls, function, *limits, **assumptions)

    def doit(self, **hints: Any) -> sympy.Expr:
        (variable, *ends), *outer = self.limits
        result = _integral(self.function, variable, ends) if len(ends) != 1 else None
        if result is None:
            plain = sympy.Mul(*sympy.Mul.make_args(self.function))
            return sympy.Integral(plain, *self.limits).doit(**hints)
        return sympy.Integral(result, *outer).doit(**hints) if outer else result

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        done = self.doit()
        return done._evalf(prec)


def _integral(function: sympy.Expr, variable: sympy.Symbol, ends: list[Any]) -> sympy.Expr | None:
    """From d/dy [−He_(n−1)(y) e^(−y²/2)] = He_n(y) e^(−y²/2). None if that does not apply."""
    scale, varying = function.as_independent(variable, as_Add=False)
    factors = sympy.Mul.make_args(varying)
    exponent = sympy.Add(*(each.exp for each in factors if isinstance(each, sympy.exp)))
    curvature = -exponent.diff(variable, 2)
    if curvature.has(variable) or curvature.is_nonpositive or curvature.is_real is False:
        return None
    deviation = sympy.sqrt(sympy.factor(1 / curvature))
    centre = sympy.factor(exponent.diff(variable).subs(variable, 0) / curvature)
    rest = sympy.Mul(*(each for each in factors if not isinstance(each, sympy.exp)))
    weights = _hermite_weights(rest, variable, centre, deviation)
    if weights is None:
        return None
    scale *= deviation * sympy.exp(sympy.factor(exponent.subs(variable, centre)))

    def antiderivative(point: sympy.Expr) -> sympy.Expr:
        y = point if point.is_infinite else (point - centre) / deviation
        mass = weights[0] * sympy.sqrt(sympy.pi / 2) * sympy.erf(y / sympy.sqrt(2))
        if point.is_infinite:
            return mass
        lower = sympy.Add(*(weight * He(n - 1, y) for n, weight in weights.items() if n))
        return mass - lower * sympy.exp(-(y**2) / 2)

    if not ends:
        return scale * antiderivative(variable)
    difference = antiderivative(ends[1]) - antiderivative(ends[0])
    if not all(end.is_infinite for end in ends):
        return scale * difference
    # The roots of the variance cancel once they are all written alike.
    terms = (
        _factored_roots(scale * term)
        for term in sympy.Add.make_args(sympy.expand_mul(difference, deep=False))
    )
    return sympy.Add(*terms)


def _factored_roots(expression: sympy.Expr) -> sympy.Expr:
    return expression.replace(
        lambda part: part.is_Pow and part.exp.is_Rational and part.exp.q == 2,
        lambda root: sympy.factor(root.base) ** root.exp,
    )


def _hermite_weights(
    polynomial: sympy.Expr, variable: sympy.Symbol, centre: sympy.Expr, deviation: sympy.Expr
) -> dict[int, sympy.Expr] | None:
    """The a_n for which `polynomial` is Σ a_n He_n(y), where `variable` = centre + deviation y."""
    y = sympy.Dummy("y")
    shift = {variable: centre + deviation * y}
    # Naming the constants keeps long coefficients from being multiplied out.
    constants: dict[sympy.Expr, sympy.Dummy] = defaultdict(sympy.Dummy)

    def in_y(part: sympy.Expr) -> sympy.Expr:
        if not part.has(variable):
            return part if part.is_Rational else constants[part]
        slope = part.diff(variable) if not part.has(He) else variable
        if not slope.has(variable):
            offset, slope = (
                sympy.factor(each) for each in (part.xreplace(shift).subs(y, 0), slope)
            )
            return in_y(offset) + in_y(sympy.factor(slope * deviation)) * y
        return part.func(*map(in_y, part.args))

    remainder = in_y(polynomial).as_poly(y)
    if remainder is None:
        return None
    weights = {0: sympy.S.Zero}
    while not remainder.is_zero:
        degree, leading = remainder.degree(), remainder.LC()
        weights[degree] = leading.xreplace({dummy: part for part, dummy in constants.items()})
        remainder -= sympy.hermite_prob_poly(degree, y, polys=True) * leading
    return weights


def normal_peak(expression: sympy.Expr) -> sympy.Expr | None:
    """The A of a series A exp(−X²/2) (1 + Σ c_n He_n(X)); None for any other expression."""
    factors = sympy.Mul.make_args(expression)
    gaussians = [each for each in factors if isinstance(each, sympy.exp) and each.free_symbols]
    points = {each.args[1] for each in expression.atoms(He)}
    if len(gaussians) != 1 or not (points or isinstance(expression, GaussianProduct)):
        return None
    exponent = gaussians[0].exp
    if any(sympy.cancel(2 * exponent / point**2) != -1 for point in points):
        return None
    for variable in sorted(exponent.free_symbols, key=str):
        scale, varying = sympy.Mul(*factors).as_independent(variable, as_Add=False)
        bracket, (_, square) = varying / gaussians[0], exponent.as_independent(variable)
        is_normal = square.is_Pow and square.exp == 2 and not square.base.diff(variable, 2)
        if is_normal and not scale.has(He) and _starts_with_one(bracket):
            return scale
    return None


def _starts_with_one(bracket: sympy.Expr) -> bool:
    return [term for term in sympy.Add.make_args(bracket) if not term.has(He)] == [1]
