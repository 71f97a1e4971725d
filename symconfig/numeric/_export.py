"""Self-contained Fortran, C and Python functions for an expansion."""

import keyword
import re
from collections.abc import Callable
from importlib.resources import files
from string import Template
from typing import NamedTuple

import sympy

from symconfig import __version__, limits
from symconfig._arguments import choice
from symconfig._digits import brief
from symconfig.errors import InvalidValueError
from symconfig.numeric._methods import DEFAULT_ORDER, METHOD_NAMES
from symconfig.symbolic import checked_series, expansion_parts, hermite_series
from symconfig.symbols import C, Q


class _Language(NamedTuple):
    template: str
    assignment: Callable[[sympy.Expr, sympy.Expr], str]
    indent: int


_LANGUAGES = {
    "fortran": _Language(
        "fortran.txt",
        lambda name, value: sympy.fcode(
            value, name, standard=95, source_format="free", contract=False
        ),
        2,
    ),
    "c": _Language("c.txt", lambda name, value: sympy.ccode(value, name, contract=False), 4),
    "python": _Language("python.txt", lambda name, value: f"{name} = {sympy.pycode(value)}", 4),
}
LANGUAGES = tuple(_LANGUAGES)

_RESERVED = """auto break case char const default do double enum extern float goto inline int long
main register restrict short signed sizeof static struct switch typedef union unsigned void volatile
exp sqrt pow abs merge product log math range sum real n q j k x c he total mean variance correction
degeneracies estimate"""


def export(
    language: str,
    *,
    method: str = "gram-charlier",
    order: int | None = None,
    name: str | None = None,
) -> str:
    """Source code that evaluates `expansion`, eq. (84) or (92a), for any numeric supershell.

    `language` is "fortran", "c" or "python". The function takes one degeneracy per subshell
    and Q; in Fortran and C the number of subshells comes first. It is called `name`, by default
    such as `gram_charlier_6`, and needs only the language's own mathematics.

    >>> namespace = {}
    >>> exec(export("python", method="edgeworth", order=10), namespace)
    >>> round(namespace["edgeworth_10"]([2, 2, 6, 2, 6, 10], 14), 2)
    1221.79
    """
    target = _LANGUAGES[choice(language, "language", LANGUAGES)]
    method, order = checked_series(method, DEFAULT_ORDER if order is None else order)
    limits.EXPORT_ORDER.enforce(order)
    name = _checked_name(f"{method.replace('-', '_')}_{order}" if name is None else name)

    sums, he = sympy.IndexedBase("c", shape=(order + 1,)), sympy.IndexedBase("he", shape=(99,))
    total, mean, variance, x, correction, estimate = sympy.symbols(
        "total mean variance x correction estimate", positive=True
    )
    parts = expansion_parts(None, method, order)
    reduced = sympy.Function("correction")
    law = hermite_series(total, mean, variance, reduced).xreplace({Q: sympy.Symbol("q")})
    (call,) = law.atoms(reduced)

    def statements(*assignments: tuple[sympy.Expr, sympy.Expr]) -> str:
        indexed = {C(k): sums[k] for k in range(1, order + 1)}
        code = [target.assignment(a, _in_doubles(b.xreplace(indexed))) for a, b in assignments]
        return "\n".join(code).replace("\n", "\n" + " " * target.indent)

    terms = [(correction, correction + c * he[n]) for n, c in parts.coefficients.items() if n]
    template = files(__package__).joinpath("templates", target.template).read_text("utf-8")
    return Template(template).substitute(
        name=name,
        title=f"{METHOD_NAMES[method]} estimate, to order {order},",
        equation="84" if method == "gram-charlier" else "92a",
        version=__version__,
        order=order,
        degree=max(*parts.coefficients, 2),
        reduce=statements((mean, parts.mean), (variance, parts.variance), (x, call.args[0])),
        evaluate=statements(*terms, (estimate, law.xreplace({call: correction}))),
    )


def _in_doubles(expression: sympy.Expr) -> sympy.Expr:
    """Constants as floats: SymPy would print integer literals, which overflow, and M_PI."""
    if expression.is_number:
        return expression if expression == -1 else expression.evalf(17)
    if expression.is_Pow:
        return _in_doubles(expression.base) ** expression.exp
    if expression.is_Atom or isinstance(expression, sympy.Indexed):
        return expression
    return expression.func(*map(_in_doubles, expression.args))


def _checked_name(name: str) -> str:
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,30}", name):
        raise InvalidValueError(
            f"a function's name is a letter and up to 30 letters, digits or _, not {brief(name)}"
        )
    if keyword.iskeyword(name) or name.lower() in _RESERVED.split():
        raise InvalidValueError(f"the name {name} is a keyword, or is used in the generated code")
    return name
