"""The notations that bind a variable: sums, products, ellipses, derivatives and integrals."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product as cartesian
from typing import Any

import sympy

from symconfig.numeric import context, plain_function, working_precision
from symconfig.proof._formula import (
    ATOM,
    PRODUCT,
    SUM,
    Formula,
    Operand,
    Scope,
    at_least,
    filler,
    lift,
    variable,
)
from symconfig.proof._verdict import UndecidedError

INFINITY = variable("terms", r"\infty")
"""An infinite series is cut after the number of terms that its check states."""

_QUADRATURE_BITS = 100


def _over(
    combine: Callable[..., Any], index: Formula, parts: tuple[Operand, ...], template: str
) -> Formula:
    def evaluate(node: Formula, scope: Scope) -> Any:
        low, high = (part.value(scope) for part in node.parts[:2])
        if combine is sympy.Add and not (low.is_Integer and high.is_Integer):
            symbol = sympy.Dummy(index.label, integer=True)
            return sympy.Sum(
                node.parts[2].value({**scope, index.label: symbol}), (symbol, low, high)
            )
        scopes = ({**scope, index.label: sympy.Integer(each)} for each in range(low, high + 1))
        return combine(*map(node.parts[2].value, scopes))

    return Formula("range", tuple(map(lift, parts)), evaluate, filler(template), PRODUCT)


def total(index: Formula, low: Operand, high: Operand, body: Operand, under: str = "") -> Formula:
    """Σ from `low` to `high`; `under` replaces the limits where the print leaves them implied."""
    limits = f"_{{{under}}}" if under else f"_{{{index.latex}=#1}}^{{#2}}"
    return _over(sympy.Add, index, (low, high, body), rf"\sum{limits} #[3]")


def product(index: Formula, low: Operand, high: Operand, body: Operand, under: str = "") -> Formula:
    limits = f"_{{{under}}}" if under else f"_{{{index.latex}=#1}}^{{#2}}"
    return _over(sympy.Mul, index, (low, high, body), rf"\prod{limits} #[3]")


def sum_dots(index: Formula, low: Operand, high: Operand, body: Operand) -> Formula:
    """The first term + ⋯ + the last."""
    node = _over(sympy.Add, index, (low, high, body), "")
    return replace(node, typeset=_ends(index, r" + \cdots + ", SUM), binding=SUM)


def product_dots(index: Formula, low: Operand, high: Operand, body: Operand) -> Formula:
    node = _over(sympy.Mul, index, (low, high, body), "")
    return replace(node, typeset=_ends(index, r" \cdots\, ", PRODUCT))


def _ends(index: Formula, dots: str, binding: int) -> Callable[[Formula], str]:
    def put(node: Formula, value: Formula) -> Formula:
        parts = tuple(put(part, value) for part in node.parts)
        if node.kind == "product" and parts[0].label == 1:
            return parts[1]
        return value if node is index else replace(node, parts=parts)

    return lambda node: dots.join(
        at_least(put(node.parts[2], end), binding) for end in node.parts[:2]
    )


def spelled(formula: Formula, latex: str, binding: int = ATOM) -> Formula:
    """`formula` under the name or the ellipsis that the print uses for it."""
    return replace(formula, typeset=lambda _: latex, binding=binding)


def tuple_sum(
    family: Formula,
    index: Formula,
    span: tuple[Operand, Operand],
    most: Operand,
    body: Operand,
    signs: str,
    where: Callable[[Scope], bool] | None = None,
) -> Formula:
    """Σ over family[index] = 0 .. `most` for each index in `span`, printed as `signs`."""

    def scopes(node: Formula, scope: Scope) -> Iterator[Scope]:
        low, high = (part.value(scope) for part in node.parts[:2])
        indices = list(map(sympy.Integer, range(low, high + 1)))
        tops = (node.parts[2].value({**scope, index.label: each}) for each in indices)
        for values in cartesian(*(map(sympy.Integer, range(top // 1 + 1)) for top in tops)):
            yield {**scope, family.label: dict(zip(indices, values, strict=True))}

    def evaluate(node: Formula, scope: Scope) -> Any:
        return sympy.Add(*map(node.parts[3].value, filter(where, scopes(node, scope))))

    parts = tuple(map(lift, (*span, most, body)))
    return Formula("range", parts, evaluate, filler(f"{signs} #[4]"), PRODUCT)


def _as_symbols(scope: Scope, *variables: Formula) -> Scope:
    return {**scope, **{each.label: sympy.Symbol(each.label, real=True) for each in variables}}


def at(body: Formula, *places: tuple[Formula, int]) -> Formula:
    """`body`, then each variable put to its place."""
    variables = [each for each, _ in places]

    def evaluate(node: Formula, scope: Scope) -> Any:
        inner = _as_symbols(scope, *variables)
        values = (part.value(scope) for part in node.parts[1:])
        point = dict(zip((inner[each.label] for each in variables), values, strict=True))
        return node.parts[0].value(inner).xreplace(point)

    under = ",".join(f"{each.latex}=#{place}" for place, each in enumerate(variables, start=2))
    parts = (body, *(lift(value) for _, value in places))
    return Formula("operator", parts, evaluate, filler(rf"#1\biggr|_{{{under}}}"), PRODUCT)


def derivative(body: Formula, *orders: tuple[Formula, Operand]) -> Formula:
    variables = [each for each, _ in orders]

    def evaluate(node: Formula, scope: Scope) -> Any:
        inner = _as_symbols(scope, *variables)
        result = node.parts[0].value(inner)
        for each, order in zip(variables, node.parts[1:], strict=True):
            result = _differentiated(result, inner[each.label], order.value(scope))
        return result.xreplace({inner[each.label]: each.value(scope) for each in variables})

    places = range(2, len(orders) + 2)
    above = " + ".join(f"#{place}" for place in places)
    below = " ".join(
        rf"\partial {v.latex}^{{#{p}}}" for v, p in zip(variables, places, strict=True)
    )
    template = rf"\frac{{\partial^{{{above}}}}}{{{below}}} #[1]"
    parts = (body, *(lift(order) for _, order in orders))
    return Formula("operator", parts, evaluate, filler(template), PRODUCT)


@lru_cache(maxsize=512)
def _differentiated(expression: sympy.Expr, symbol: sympy.Symbol, order: int) -> sympy.Expr:
    if order < 0:
        raise UndecidedError("a derivative has a negative order")
    if order > 0:
        return sympy.diff(_differentiated(expression, symbol, order - 1), symbol)
    # A polynomial in disguise is far cheaper to differentiate as a polynomial.
    reduced = sympy.cancel(expression) if expression.is_rational_function() else expression
    return reduced if reduced.is_polynomial() else expression


def integral(over: Formula, span: tuple[Operand, Operand] | None, body: Formula) -> Formula:
    """∫ by quadrature, over `span` or the whole real line."""

    def evaluate(node: Formula, scope: Scope) -> Any:
        inner = _as_symbols(scope, over)
        integrand = node.parts[0].value(inner).rewrite(sympy.coth, sympy.exp)
        function = plain_function([inner[over.label]], [integrand], precise=True)
        with working_precision(_QUADRATURE_BITS):
            ends = [context.mpf(e.p) / e.q for e in (part.value(scope) for part in node.parts[1:])]
            # Gauss's rule keeps away from a finite end, where an integrand may cancel.
            rule = "gauss-legendre" if ends else "tanh-sinh"
            points = ends or [-context.inf, 0, context.inf]
            result = context.quad(lambda at: function(at)[0], points, method=rule)
            return sympy.Float(result._mpf_, precision=_QUADRATURE_BITS)

    limits = "_{#2}^{#3}" if span else r"_{-\infty}^{+\infty}"
    template = rf"\int{limits} d{over.latex}\, #[1]"
    return Formula("operator", (body, *map(lift, span or ())), evaluate, filler(template), PRODUCT)


def contour(over: Formula, body: Formula) -> Formula:
    """The integral round 0 over 2πi, for a polynomial divided by a power."""

    def evaluate(node: Formula, scope: Scope) -> Any:
        inner = _as_symbols(scope, over)
        symbol = inner[over.label]
        numerator, denominator = sympy.fraction(sympy.cancel(node.parts[0].value(inner)))
        if not (numerator.is_polynomial(symbol) and sympy.Poly(denominator, symbol).is_monomial):
            raise UndecidedError("the integrand has a pole away from 0")
        return sympy.expand(numerator / denominator).coeff(symbol, -1)

    template = rf"\frac{{1}}{{2i\pi}}\oint d{over.latex}\, #[1]"
    return Formula("operator", (body,), evaluate, filler(template), PRODUCT)
