"""Standard functions, relations and definitions, for building printed formulas."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy

from symconfig.proof._formula import (
    POWER,
    PRODUCT,
    Formula,
    Operand,
    Scope,
    bracketed,
    lift,
    operator,
)


def _binomial(top: sympy.Expr, bottom: sympy.Expr) -> sympy.Expr:
    """0 for a negative top, where SymPy continues the polynomial."""
    return sympy.S.Zero if top.is_negative else sympy.binomial(top, bottom)


binomial = operator(r"\binom{#1}{#2}", _binomial)
factorial = operator("#(1)!", sympy.factorial, binding=POWER)
delta = operator(r"\delta_{#1,#2}", lambda a, b: int(a == b))
theta = operator(
    r"\theta(#1)", lambda a: sympy.Heaviside(a, 1) if a.free_symbols else int(bool(a >= 0))
)
floor = operator(r"\lfloor #1 \rfloor", sympy.floor)
absolute = operator(r"\left|#1\right|", abs)
smaller = operator(
    r"\min(#1, #2)", lambda a, b: sympy.Min(a, b) if (a - b).free_symbols else min(a, b)
)
larger = operator(r"\max(#1, #2)", max)
slash = operator("#[1]/#<2>", lambda a, b: a / b, binding=PRODUCT)
e_to = operator("e^{#1}", sympy.exp)
root = operator(r"\sqrt{#1}", sympy.sqrt)
pi = operator(r"\pi", lambda: sympy.pi)()
bernoulli = operator("B_{#1}", sympy.bernoulli)


def _bracketing(
    name: str, function: Callable[[Any], Any], pair: str = "()"
) -> Callable[[Operand], Formula]:
    return lambda operand: Formula(
        "operator",
        (lift(operand),),
        lambda node, scope: function(node.parts[0].value(scope)),
        lambda node: name + bracketed(node.parts[0].latex, pair),
    )


exp = _bracketing(r"\exp", sympy.exp)
log = _bracketing(r"\log", sympy.log)
sinh = _bracketing(r"\sinh", sympy.sinh)
coth = _bracketing(r"\coth", sympy.coth)
brackets = _bracketing("", lambda value: value, "[]")


def fraction(numerator: int, denominator: int) -> Formula:
    return lift(numerator) / denominator


def figure(digits: str) -> Formula:
    """A rounded number, which stands for all that round to it."""
    return Formula(
        "figure",
        (),
        lambda node, _: sympy.Rational(str(node.label)),
        lambda node: str(node.label),
        label=Decimal(digits),
    )


@dataclass(frozen=True)
class Relation:
    """Sides with a sign between each pair: =, <, \\le, or \\approx before a `figure`."""

    sides: tuple[Formula, ...]
    signs: tuple[str, ...]

    @property
    def latex(self) -> str:
        pairs = zip(self.signs, self.sides[1:], strict=True)
        return self.sides[0].latex + "".join(f" {sign} {side.latex}" for sign, side in pairs)

    def holds(self, scope: Scope) -> bool:
        """For a condition on rational numbers."""
        values = [side.value(scope) for side in self.sides]
        triples = zip(values, self.signs, values[1:], strict=False)
        return all(
            a == b if sign == "=" else a < b if sign == "<" else a <= b for a, sign, b in triples
        )


def _chain(sign: str) -> Callable[..., Relation]:
    return lambda *sides: Relation(tuple(map(lift, sides)), (sign,) * (len(sides) - 1))


equal, less, at_most = _chain("="), _chain("<"), _chain(r"\le")


def rounds_to(formula: Formula, digits: str) -> Relation:
    return Relation((formula, figure(digits)), (r"\approx",))


def by_cases(cases: list[tuple[Formula, Relation]]) -> Formula:
    """A formula in pieces, which must agree wherever their conditions overlap."""

    def evaluate(node: Formula, scope: Scope) -> Any:
        pairs = zip(node.parts, cases, strict=True)
        values = {part.value(scope) for part, (_, condition) in pairs if condition.holds(scope)}
        return values.pop() if len(values) == 1 else sympy.nan

    def typeset(node: Formula) -> str:
        pairs = zip(node.parts, cases, strict=True)
        rows = (rf"{part.latex} & \text{{if }} {condition.latex}" for part, (_, condition) in pairs)
        return r"{\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}}"

    return Formula("operator", tuple(formula for formula, _ in cases), evaluate, typeset)


class Defined:
    """A notation that the print defines, and that is evaluated by that very definition."""

    def __init__(
        self,
        template: str,
        parameters: tuple[Formula, ...],
        body: Formula,
        for_symbols: Callable[..., Any] | None = None,
    ) -> None:
        def function(scope: Scope, *values: Any) -> Any:
            if for_symbols and any(value.free_symbols for value in values):
                return for_symbols(*values)
            bound = zip((each.label for each in parameters), values, strict=True)
            return body.value({**scope, **dict(bound)})

        self._build = operator(template, function, scoped=True)
        self.definition = equal(self(*parameters), body)

    def __call__(self, *operands: Operand) -> Formula:
        return self._build(*operands)
