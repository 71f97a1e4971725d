"""SymPy's LaTeX printer, with sums and products set as is the custom of the field.

The rational factor comes first, N last, and terms in falling powers of N. Brackets are of a kind
that lets a line break. All else is left to SymPy.
"""

from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from symconfig._digits import decimal
from symconfig.render._names import name_latex
from symconfig.render._widths import width
from symconfig.symbols import He, K

_WIDEST_FRACTION = 22
_REACHING_RIGHT = (
    sympy.Sum | sympy.Product | sympy.Integral | sympy.Derivative | sympy.Limit | sympy.Subs
)


class Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: sympy.Rational) -> str:
        if number.q == 1:
            return decimal(number.p)
        return (
            "-" * int(number.p < 0) + rf"\frac{{{decimal(abs(number.p))}}}{{{decimal(number.q)}}}"
        )

    def _deal_with_super_sub(self, string: str, style: str = "plain") -> str:
        by_sympy = super()._deal_with_super_sub
        return name_latex(string, lambda name: str(by_sympy(name, style)))

    def _hprint_Function(self, func: str) -> str:
        is_plain = func.isascii() and func.isidentifier()
        return str(super()._hprint_Function(func) if is_plain else self._deal_with_super_sub(func))

    def _print_Add(self, total: sympy.Add, order: Any = None) -> str:
        if not _is_ordinary(total):
            return str(super()._print_Add(total, order))
        symbols = sorted(total.free_symbols, key=_symbol_rank)
        terms = sorted(total.args, key=lambda term: _term_rank(term, symbols))
        texts = [self._print(term) for term in terms]
        if len(texts) == 2 and texts[0].startswith("-") and not texts[1].startswith("-"):
            texts.reverse()
        signed = (
            f" - {text[1:].lstrip()}" if text[0] == "-" else f" + {text}" for text in texts[1:]
        )
        return str(texts[0]) + "".join(signed)

    def _print_Mul(self, product: sympy.Mul) -> str:
        if (
            product.args[0] == -1
            and len(product.args) == 2
            and isinstance(product.args[1], sympy.Mod)
        ):  # SymPy would leave the sign inside it.
            return rf"-\left({self._print(-product)}\right)"
        if not _is_ordinary(product):
            return str(super()._print_Mul(product))
        coefficient, factors = product.as_coeff_mul()
        sign, coefficient = "-" * int(coefficient.p < 0), abs(coefficient)
        factors = sorted(factors, key=_factor_rank)
        above = [each for each in factors if not _is_reciprocal(each)]
        below = [1 / each for each in factors if _is_reciprocal(each)]
        if not below:
            return sign + self._product(coefficient, above)
        denominator = self._product(sympy.Integer(coefficient.q), below, is_alone=True)
        beside = [each for each in above if each.has(He, sympy.exp)]
        above = [each for each in above if each not in beside]
        numerator = self._product(sympy.Integer(coefficient.p), above, is_alone=True)
        if width(numerator) > _WIDEST_FRACTION:
            numerator, beside = decimal(coefficient.p), above + beside
        rest = rf"\, {self._product(sympy.S.One, beside)}" if beside else ""
        return rf"{sign}\frac{{{numerator}}}{{{denominator}}}{rest}"

    def _product(self, coefficient: Any, factors: list[sympy.Expr], is_alone: bool = False) -> str:
        if is_alone and coefficient == 1 and len(factors) == 1:
            return str(self._print(factors[0]))
        text = "" if coefficient == 1 and factors else self._print(coefficient)
        for place, factor in enumerate(factors, start=1):
            piece = self._bracketed(factor) if factor.is_Add else self._print(factor)
            if (_reaches_right(factor) and place < len(factors)) or (text and piece[0] == "-"):
                piece = rf"\left({piece}\right)"
            is_long = not (factor.is_Atom or (factor.is_Pow and factor.base.is_Atom))
            joint = r" \cdot " if piece[0].isdigit() else r"\, " if is_long else " "
            text += (joint if text else "") + piece
        return str(text)

    def _print_Pow(self, power: sympy.Pow) -> str:
        if power.base.is_Add and power.exp.is_Integer and power.exp > 0:
            return f"{self._bracketed(power.base)}^{{{power.exp}}}"
        is_open = _reaches_right(power.base) or isinstance(power.base, sympy.factorial)
        is_open |= power.base.is_Symbol and _is_several_letters(power.base.name)
        if is_open and not (power.exp.is_Rational and (power.exp < 0 or power.exp.q > 1)):
            return rf"\left({self._print(power.base)}\right)^{{{self._print(power.exp)}}}"
        if _is_primed(power.base) and power.exp.is_Integer and power.exp > 0:
            return f"{self._print(power.base)}^{{{power.exp}}}"
        return str(super()._print_Pow(power))

    def _print_ExpBase(self, exponential: sympy.exp, exp: str | None = None) -> str:
        return rf"\exp\left({self._print(exponential.exp)}\right)" + (f"^{{{exp}}}" if exp else "")

    def _print_Derivative(self, derivative: sympy.Derivative) -> str:
        if not _is_primed(derivative):
            return str(super()._print_Derivative(derivative))
        k, point = derivative.derivative_count, self._print(derivative.expr.args[0])
        return rf"""K{"'" * k if k < 4 else f"^{{({k})}}"}({point})"""

    def _print_Heaviside(self, step: sympy.Heaviside, exp: str | None = None) -> str:
        """The paper's θ, which is 1 at 0."""
        shown = sympy.Heaviside(step.args[0]) if step.args[1] == 1 else step
        return str(super()._print_Heaviside(shown, exp))

    def _bracketed(self, total: sympy.Add) -> str:
        """Brackets that, unlike \\left and \\right, may end up on different lines."""
        text = self._print(total)
        return rf"\Bigl({text}\Bigr)" if r"\frac" in text else f"({text})"


def _is_ordinary(value: sympy.Add | sympy.Mul) -> bool:
    """Whether its parts may be put in any order, and need no brackets but those of a sum."""
    unusual = (sympy.Order, sympy.UnevaluatedExpr, sympy.MatrixExpr, type(value))
    return bool(
        value.is_commutative
        and sum(bool(part.is_Number) for part in value.args) < 2
        and not any(part.is_Number for part in value.args[1:] if value.is_Mul)
        and all(
            isinstance(part, sympy.Expr) and not isinstance(part, unusual) for part in value.args
        )
        and not value.has(sympy.Mod)
    )


def _is_primed(value: sympy.Expr) -> bool:
    """Whether `value` is a derivative of K(t), which is written as K''(t) is."""
    if not (isinstance(value, sympy.Derivative) and value.expr.func == K):
        return False
    return bool(
        sympy.S(value.derivative_count).is_Integer and {*value.variables} == {*value.expr.args}
    )


def _reaches_right(factor: sympy.Expr) -> bool:
    """Whether a factor written after this one would seem to be inside it."""
    return isinstance(factor, _REACHING_RIGHT) and not _is_primed(factor)


def _is_several_letters(name: str) -> bool:
    """Such as ħω, where a power would seem to be that of the last."""
    return len(name) > 1 and name.isalpha() and not name.isascii()


def _is_reciprocal(factor: sympy.Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Rational and factor.exp < 0)


def _symbol_rank(symbol: sympy.Symbol) -> tuple[bool, str, int]:
    name = str(getattr(symbol, "name", symbol))
    letters = name.rstrip("0123456789")
    return not letters.startswith("N"), letters, int(name[len(letters) :][:9] or 0)


def _term_rank(term: sympy.Expr, symbols: list[sympy.Symbol]) -> tuple[Any, ...]:
    powers = {base: float(e) for base, e in term.as_powers_dict().items() if e.is_Rational}
    hermite = max(
        (int(b.args[0]) for b in powers if b.func is He and b.args[0].is_Integer), default=0
    )
    variances = sum(-e for base, e in powers.items() if e < 0 and _is_primed(base))
    return hermite + variances, [-powers.get(symbol, 0) for symbol in symbols], bool(term.is_number)


def _factor_rank(factor: sympy.Expr) -> tuple[Any, ...]:
    base = factor.base if factor.is_Pow else factor
    if base.is_Symbol:
        is_not_n, *name = _symbol_rank(base)
        return 1 if is_not_n else 3, *name
    if base.is_number:
        return (0,)
    if _reaches_right(factor):
        return (5,)
    return 2 if base.is_Add and not base.has(He) else 4, base.is_Add, len(base.args)
