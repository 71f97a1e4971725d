"""From a general formula to that of one supershell."""

from typing import Any

import sympy

from symconfig import limits
from symconfig._arguments import is_symbolic
from symconfig._digits import brief
from symconfig.errors import InvalidTypeError, InvalidValueError
from symconfig.shells import Projection, ShellLike
from symconfig.symbolic._forms import h_names, power_sum, subscript
from symconfig.symbolic._generating import cumulant_function
from symconfig.symbolic._sources import (
    Projections,
    Source,
    checked_power,
    groups_in,
    require_variance,
    source_of,
)
from symconfig.symbols import C, D, K, N, Q, g


def substitute(
    expression: sympy.Expr,
    shell: "ShellLike | Projection | None" = None,
    *,
    relativistic: bool = False,
) -> sympy.Expr:
    """`expression` with the paper's symbols replaced by their values for `shell`.

    Any supershell gives C_k (82), G (87), K(t) (68b), and the σ and X of eq. (84). One with a
    single degeneracy also gives g, N, h = g + 1 and D_k (65e). A `Projection` gives j and N,
    and C_1 = 0. Without a shell, h and D_k are written in g.
    Symbols are known by their names, and all are replaced at the same time.

    >>> from symconfig import central_moment
    >>> substitute(central_moment(4), "1s2s2p3s3p3d")
    1036
    >>> substitute(central_moment(2, {g: N}, form="D"))
    N*((g + 1)**2 - 1)/12
    """
    if isinstance(expression, bool) or not isinstance(expression, sympy.Basic | int):
        raise InvalidTypeError(f"substitute takes a SymPy expression, not {brief(expression)}")
    expression = sympy.sympify(expression, strict=True)
    source = None if shell is None else source_of(shell, relativistic)
    values = {}
    for symbol in expression.free_symbols:
        if type(symbol) is sympy.Symbol and (value := _value_of(symbol, source)) is not None:
            values[symbol] = value
    result = _replaced(expression, values, source)
    if result.has(sympy.nan, sympy.zoo) and not expression.has(sympy.nan, sympy.zoo):
        require_variance(source)
        raise InvalidValueError("for this supershell the formula divides by zero")
    return result


def _replaced(part: Any, values: dict[Any, Any], source: Source | None) -> Any:
    if not part.args:
        return values.get(part, part)
    bound = set(getattr(part, "bound_symbols", ())) - part.free_symbols
    inner = {symbol: value for symbol, value in values.items() if symbol not in bound}
    if any(value.has(*bound) for value in inner.values()):
        return _replaced(part.as_dummy(), values, source)
    arguments = [_replaced(each, inner, source) for each in part.args]
    if isinstance(part, D):
        return _d(arguments[0], source)
    if source and isinstance(part, C):
        return _power_sum(source, arguments[0])
    if source and part.func == K:
        return cumulant_function(source, arguments[0])
    if all(new is old for new, old in zip(arguments, part.args, strict=True)):
        return part
    if isinstance(part, sympy.Derivative):
        return sympy.diff(*arguments)
    if isinstance(part, sympy.Subs):
        return arguments[0].subs(dict(zip(*arguments[1:], strict=True)), simultaneous=True)
    return checked_power(*arguments) if part.is_Pow else part.func(*arguments)


def _value_of(symbol: sympy.Symbol, source: Source | None) -> sympy.Expr | None:
    name = symbol.name
    if (k := subscript(symbol, "D")) is not None:
        return _d(k, source)
    if source is None:
        return g + 1 if name == "h" else None
    if (k := subscript(symbol, "C")) is not None:
        return _power_sum(source, k)
    if isinstance(source, Projections) and name in ("j", "N"):
        return source.j if name == "j" else source.electrons
    is_single = len(groups_in(source)) == 1
    if symbol in source.symbols and not (is_single and name in ("g", "N")):
        return None
    if name == "G":
        return source.total()
    if name in ("sigma", "X"):
        deviation = sympy.sqrt(power_sum(source, 2) / 12)
        return deviation if name == "sigma" else (Q - power_sum(source, 1) / 2) / deviation
    if named := [each + 1 for each, own in h_names(source).items() if own.name == name]:
        return named[0]
    if name not in ("g", "N", "h"):
        return None
    degeneracy, times = _single_group(source, name)
    return {"g": degeneracy, "N": times, "h": degeneracy + 1}[name]


def _single_group(source: Source | None, name: str) -> tuple[sympy.Expr, sympy.Expr]:
    groups = ((g, N),) if source is None else groups_in(source)
    if len(groups) != 1:
        raise InvalidValueError(
            f"{name} belongs to a supershell of one degeneracy, which this is not; "
            "derive the formula for this supershell, or without one"
        )
    return sympy.S(groups[0][0]), sympy.S(groups[0][1])


def _d(k: Any, source: Source | None) -> sympy.Expr:
    return checked_power(_single_group(source, "D_k")[0] + 1, k) - 1


def _power_sum(source: Source, k: Any) -> sympy.Expr:
    if not is_symbolic(k):
        limits.ORDER.enforce(k := int(k))
    elif isinstance(source, Projections) and k.as_content_primitive()[0] == 1:
        return sympy.Piecewise((0, sympy.Eq(k, 1)), (power_sum(source, k), True))
    return power_sum(source, k)
