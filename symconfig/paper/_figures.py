"""Figures 1 to 5, redrawn from their captions."""

from collections.abc import Callable
from typing import NamedTuple

import sympy

from symconfig.accuracy import (
    convergence_chart,
    counts_chart,
    differences_chart,
    errors_of,
    exact_row,
)
from symconfig.numeric import lambdify
from symconfig.render import Chart, Curve
from symconfig.shells import Supershell
from symconfig.symbolic import cumulant, expansion_parts, gram_charlier_weights
from symconfig.symbols import Q

MAIN_SHELL = Supershell("1s2s2p3s3p3d")


class Figure(NamedTuple):
    caption: str
    panels: Callable[[], list[Chart]]
    data_columns: tuple[str, str]
    with_logarithmic_twins: bool = False


def _count_panels(shells: dict[str, Supershell], orders: list[int]) -> list[Chart]:
    return [
        counts_chart(shell, "gram-charlier", orders)._replace(title=f"({letter}) {name}")
        for letter, (name, shell) in zip("abc", shells.items(), strict=False)
    ]


def _one_degeneracy(degeneracy: int, orders: list[int]) -> list[Chart]:
    shells = {f"g = {degeneracy}, N = {n}": Supershell({degeneracy: n}) for n in (2, 5, 10)}
    return _count_panels(shells, orders)


def _mixed_degeneracies() -> list[Chart]:
    shells = {name: Supershell(name) for name in ("s[2]p[2]", "s[3]p[2]d[1]")}
    return _count_panels(shells, [2, 4, 6, 8, 12, 16])


def _differences() -> list[Chart]:
    chart = differences_chart(MAIN_SHELL, "gram-charlier", [2, 4, 6, 10, 12, 16])
    return [
        chart._replace(title="(a) From the normal law", curves=chart.curves[:3]),
        chart._replace(title="(b) Higher orders", curves=chart.curves[3:], y_range=(-5, 6)),
    ]


def error_with_rounded_coefficients(shell: Supershell, order: int) -> float:
    """Eq. (93) if the c_k come from κ_k/σ^k in doubles, and all else is exact."""
    normal = expansion_parts(shell, "gram-charlier", 2)
    reduced = [float(cumulant(k, shell) / normal.variance ** (k // 2)) for k in range(order + 1)]
    weights = gram_charlier_weights(reduced, 1.0)
    coefficients = {n: sympy.Rational(weights[n]) for n in range(0, order + 1, 2)}
    exact = exact_row(shell)
    law = normal._replace(coefficients=coefficients).law(sympy.Integer(sum(exact)))
    return errors_of(lambdify(Q, law)(range(len(exact))), exact).rms


def _convergence() -> list[Chart]:
    orders = list(range(2, 81, 2))
    near = convergence_chart(MAIN_SHELL, {"gram-charlier": orders, "edgeworth": orders[:25]})
    rounded = [error_with_rounded_coefficients(MAIN_SHELL, order) for order in orders]
    curves = [
        *near.curves,
        Curve("Gram-Charlier, coefficients in doubles", orders, rounded, "marked"),
    ]
    far_orders = [*range(10, 200, 10), *range(200, 601, 50)]
    far = convergence_chart(MAIN_SHELL, {"gram-charlier": far_orders})
    return [
        near._replace(title="(a) The paper's range", curves=curves, y_range=(5e-3, 1e8)),
        far._replace(title="(b) Exact coefficients, further out"),
    ]


_COUNTS = ("Q", "count")
_SCALES = "The right panels repeat the left on a logarithmic scale, where negative values are gaps."

FIGURES = {
    1: Figure(
        f"Exact counts and Gram-Charlier series for $N$ subshells with $g = 2$. {_SCALES}",
        lambda: _one_degeneracy(2, [2, 4, 6, 8]),
        _COUNTS,
        with_logarithmic_twins=True,
    ),
    2: Figure(
        f"Exact counts and Gram-Charlier series for $N$ subshells with $g = 10$. {_SCALES}",
        lambda: _one_degeneracy(10, [2, 4, 8, 16]),
        _COUNTS,
        with_logarithmic_twins=True,
    ),
    3: Figure(
        f"Exact counts and Gram-Charlier series for mixed degeneracies. {_SCALES}",
        _mixed_degeneracies,
        _COUNTS,
        with_logarithmic_twins=True,
    ),
    4: Figure(
        "The Gram-Charlier series less the exact count, for 1s2s2p3s3p3d.",
        _differences,
        ("Q", "difference"),
    ),
    5: Figure(
        "The RMS error (93) for 1s2s2p3s3p3d. With exact coefficients Gram-Charlier does not "
        "diverge near order 56. With coefficients computed from the cumulants in doubles it does.",
        _convergence,
        ("order", "rms_error"),
    ),
}
