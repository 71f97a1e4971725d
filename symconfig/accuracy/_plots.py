"""Plots of exact against approximate counts, for any supershell."""

import textwrap
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from symconfig._arguments import flag, whole_numbers
from symconfig.accuracy._errors import errors_of, estimates, exact_row
from symconfig.numeric import METHODS, checked_method
from symconfig.render import Chart, Curve, draw
from symconfig.shells import ShellLike, Supershell, numeric_shell
from symconfig.symbolic import SERIES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ELECTRONS_AXIS = "Electrons $Q$"
COUNT_AXIS = "Number of configurations"
_SMOOTH_POINTS = 101


def plot_counts(
    shell: ShellLike,
    *,
    method: str = "gram-charlier",
    orders: Iterable[int] = (2, 4, 6),
    log: bool = False,
    relativistic: bool = False,
    ax: "Axes | None" = None,
) -> "Axes":
    """The exact counts as dots and `approximate` as curves, as in Figures 1 to 3.

    With `log` the wings show, and negative values of eq. (84) or (92a) leave gaps.

    >>> plot_counts("s[2]p[2]").get_ylabel()
    'Number of configurations'
    """
    chart = counts_chart(numeric_shell(shell, relativistic), method, orders)
    return draw(on_logarithmic_scale(chart) if flag(log, "log") else chart, ax)


def plot_differences(
    shell: ShellLike,
    *,
    method: str = "gram-charlier",
    orders: Iterable[int] = (2, 4, 6, 10),
    relativistic: bool = False,
    ax: "Axes | None" = None,
) -> "Axes":
    """`approximate` less the exact count at each Q, as in Figure 4.

    >>> len(plot_differences("1s2s2p3s3p3d", orders=[4, 10]).lines)
    2
    """
    return draw(differences_chart(numeric_shell(shell, relativistic), method, orders), ax)


def plot_convergence(
    shell: ShellLike,
    *,
    orders: Iterable[int] = range(2, 31, 2),
    relativistic: bool = False,
    ax: "Axes | None" = None,
) -> "Axes":
    """The RMS error of eq. (93) against the order for both series, as in Figure 5.

    >>> plot_convergence("1s2s2p3s3p3d", orders=[2, 4, 6]).get_yscale()
    'log'
    """
    by_method = dict.fromkeys(SERIES, whole_numbers(orders, "the orders", minimum=2))
    return draw(convergence_chart(numeric_shell(shell, relativistic), by_method), ax)


def title_of(shell: Supershell) -> str:
    return textwrap.shorten(str(shell), 50, placeholder=" ...")


def curve_label(method: str, order: int) -> str:
    return METHODS[method].title + f", k = {order}" * bool(order)


def _orders_of(method: str, orders: Iterable[int]) -> list[int]:
    has_order = checked_method(method, None)[1]
    return whole_numbers(orders, "the orders", minimum=2) if has_order else [0]


def exact_curve(exact: list[int]) -> Curve:
    return Curve("Exact", range(len(exact)), exact, "exact")


def counts_chart(shell: Supershell, method: str, orders: Iterable[int]) -> Chart:
    exact = exact_row(shell)
    grid = np.linspace(0, shell.capacity, max(_SMOOTH_POINTS, min(len(exact), 1001))).round(9)
    curves = [exact_curve(exact)]
    for order in _orders_of(method, orders):
        values = estimates(shell, method, order, grid).tolist()
        curves.append(Curve(curve_label(method, order), grid.tolist(), values, "smooth"))
    return Chart(title_of(shell), ELECTRONS_AXIS, COUNT_AXIS, curves)


def on_logarithmic_scale(chart: Chart) -> Chart:
    """A chart of counts, its range set by the exact ones and not by a series near its zeros."""
    return chart._replace(is_logarithmic=True, y_range=(0.05, 3.0 * max(chart.curves[0].y)))


def differences_chart(shell: Supershell, method: str, orders: Iterable[int]) -> Chart:
    exact = np.array(exact_row(shell), dtype=np.float64)
    curves = []
    for order in _orders_of(method, orders):
        differences = (estimates(shell, method, order) - exact).tolist()
        curves.append(Curve(curve_label(method, order), range(len(exact)), differences, "marked"))
    return Chart(title_of(shell), ELECTRONS_AXIS, "Approximate − exact", curves)


def convergence_chart(shell: Supershell, orders: Mapping[str, list[int]]) -> Chart:
    exact = exact_row(shell)
    curves = [
        Curve(
            METHODS[method].title,
            own,
            [errors_of(estimates(shell, method, order), exact).rms for order in own],
            "marked",
        )
        for method, own in orders.items()
    ]
    return Chart(title_of(shell), "Highest cumulant $k$", "RMS error, eq. (93)", curves, True)
