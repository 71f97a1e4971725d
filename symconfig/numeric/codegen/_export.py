"""Self-contained Fortran, C and Python functions for an expansion or the recurrence."""

from collections.abc import Callable
from importlib.resources import files
from string import Template
from typing import NamedTuple

import sympy

from symconfig import __version__, limits
from symconfig._arguments import choice
from symconfig.errors import InvalidValueError
from symconfig.numeric.codegen._reserved import checked_name
from symconfig.numeric.evaluation import assignments
from symconfig.numeric.methods import DEFAULT_ORDER, METHODS
from symconfig.symbolic import SERIES, checked_series, expansion, expansion_parts
from symconfig.symbols import C, G, X, sigma


class _Language(NamedTuple):
    template: str
    assignment: Callable[[sympy.Expr, sympy.Expr], str]
    indent: int
    declaration: str
    """That of the array of Hermite polynomials, given their highest degree."""


_LANGUAGES = {
    "fortran": _Language(
        "fortran.txt",
        lambda name, value: sympy.fcode(
            value, name, standard=95, source_format="free", contract=False
        ),
        2,
        ", he(2:{})",
    ),
    "c": _Language(
        "c.txt", lambda name, value: sympy.ccode(value, name, contract=False), 4, ", he[{} + 1]"
    ),
    "python": _Language(
        "python.txt", lambda name, value: f"{name} = {sympy.pycode(value)}", 4, "\n    he = {{}}"
    ),
}
LANGUAGES = tuple(_LANGUAGES)
_RECURRENCE = "recurrence"
EXPORTED_METHODS = (*SERIES, _RECURRENCE)


def export(
    language: str,
    *,
    method: str = "gram-charlier",
    order: int | None = None,
    name: str | None = None,
) -> str:
    """Source code that evaluates `expansion`, eq. (84) or (92a), for any numeric supershell.

    With `method="recurrence"` it gives the count itself by eq. (12), to 1e-12 at every Q.

    `language` is "fortran", "c" or "python". The function takes one degeneracy per subshell
    and Q; in Fortran and C the number of subshells comes first. It is called `name`, by default
    such as `gram_charlier_6`, and needs only the language's own mathematics.

    >>> namespace = {}
    >>> exec(export("python", method="edgeworth", order=10), namespace)
    >>> round(namespace["edgeworth_10"]([2, 2, 6, 2, 6, 10], 14), 2)
    1221.79
    """
    target = _LANGUAGES[choice(language, "language", LANGUAGES)]
    if choice(method, "method", EXPORTED_METHODS) == _RECURRENCE:
        if order is not None:
            raise InvalidValueError("the recurrence is exact, and takes no order")
        name = checked_name(_RECURRENCE if name is None else name, language, is_recurrence=True)
        return _template(f"recurrence-{target.template}").substitute(name=name, version=__version__)
    method, order = checked_series(method, DEFAULT_ORDER if order is None else order)
    limits.EXPORT_ORDER.enforce(order)
    name = checked_name(f"{method.replace('-', '_')}_{order}" if name is None else name, language)

    sums, he = sympy.IndexedBase("c", shape=(order + 1,)), sympy.IndexedBase("he", shape=(99,))
    total, mean, variance, x, estimate = sympy.symbols(
        "total mean variance x estimate", positive=True
    )
    parts, deviation = expansion_parts(None, method, order), sympy.sqrt(variance)
    names = {C(k): sums[k] for k in range(1, order + 1)} | {G: total, sigma: deviation, X: x}
    recurrence, law = assignments(expansion(method=method, order=order, reduced=True), names, he)
    steps = [
        (mean, parts.mean.xreplace(names)),
        (variance, parts.variance.xreplace(names)),
        (x, (sympy.Symbol("q") - mean) / deviation),
        *recurrence,
        *_term_by_term(estimate, law),
    ]
    code = "\n".join(target.assignment(left, _in_doubles(right)) for left, right in steps)
    return _template(target.template).substitute(
        name=name,
        title=f"{METHODS[method].title} estimate, to order {order},",
        equation="84" if method == "gram-charlier" else "92a",
        version=__version__,
        order=order,
        hermites=target.declaration.format(max(parts.coefficients)) if recurrence else "",
        evaluate=code.replace("\n", "\n" + " " * target.indent),
    )


def _template(name: str) -> Template:
    return Template(files(__package__).joinpath("templates", name).read_text("utf-8"))


def _term_by_term(result: sympy.Symbol, law: sympy.Expr) -> list[tuple[sympy.Expr, sympy.Expr]]:
    """A statement for each term of the series, and then one for the normal law."""
    normal, series = law.as_independent(sympy.Add, as_Add=False)
    first, *rest = sorted(sympy.Add.make_args(series), key=sympy.count_ops)
    return [(result, first), *((result, result + term) for term in rest), (result, normal * result)]


def _in_doubles(expression: sympy.Expr) -> sympy.Expr:
    """Constants as floats: SymPy would print integer literals, which overflow, and M_PI."""
    if expression.is_number:
        return expression if expression == -1 else expression.evalf(17)
    if expression.is_Pow:
        return _in_doubles(expression.base) ** expression.exp
    if expression.is_Atom or isinstance(expression, sympy.Indexed):
        return expression
    return expression.func(*map(_in_doubles, expression.args))
