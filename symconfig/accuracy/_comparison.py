"""Which approximation suits a supershell."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from symconfig._arguments import choice, whole_numbers
from symconfig.accuracy._errors import errors_of, estimates, exact_row
from symconfig.accuracy._plots import (
    COUNT_AXIS,
    ELECTRONS_AXIS,
    curve_label,
    exact_curve,
    on_logarithmic_scale,
    title_of,
)
from symconfig.errors import InvalidValueError
from symconfig.numeric import METHODS, checked_method
from symconfig.render import ELECTRONS, FORMATS, Chart, Curve, Table, draw
from symconfig.shells import ShellLike, Supershell, numeric_shell

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Comparison:
    """The result of `compare`. Jupyter shows its tables.

    `summary` names the best in a sentence. `errors` is a table with a row for each method and
    order. `best_orders` maps each method that has an order to its best among those tried.
    `counts` sets each method's best beside the exact count at each Q.
    """

    def __init__(self, shell: Supershell, orders: dict[str, list[int]]) -> None:
        self._shell, self._exact = shell, exact_row(shell)
        values = {(m, k): estimates(shell, m, k) for m, own in orders.items() for k in own}
        errors = {key: errors_of(row, self._exact) for key, row in values.items()}

        def score(method: str, order: int) -> float:
            found = errors[method, order]
            return found.worst_relative if METHODS[method].holds_in_the_wings else found.rms

        best = {m: min((score(m, k), k) for k in own)[1] for m, own in orders.items()}
        self.best_orders = {method: order for method, order in best.items() if order}
        self._best = {key: values[key] for key in best.items()}
        self.errors = Table(
            ["method", "order", "worst relative", "RMS relative", "RMS", "best"],
            [(*key, *found, "yes" if key in self._best else "") for key, found in errors.items()],
            title=f"Errors over all Q for {shell}",
            note="Best: the least RMS error (93) for a series, and the least worst relative "
            "error for the saddle point." + " The contour has no order." * ("contour" in orders),
            float_format=".3g",
        )
        self.counts = Table(
            [ELECTRONS, "exact", *(f"{m} {order}" if order else m for m, order in self._best)],
            zip(range(len(self._exact)), self._exact, *self._best.values(), strict=True),
            title="Counts at the best order of each method",
        )

    @property
    def summary(self) -> str:
        """Which of the methods and orders tried has the least worst relative error."""
        worst = {(method, order): 100 * error for method, order, error, *_ in self.errors.rows}
        exact = worst.pop(("contour", 0), None)
        lead = (
            "" if exact is None else f"Best: contour, whose worst error at any Q is {exact:.1g}%."
        )
        if not worst:
            return lead
        method, order = min(worst, key=worst.__getitem__)
        best = self.best_orders[method]
        return (
            f"{f'{lead} Next' if lead else 'Best'}: {method} at order {order}, whose worst error "
            f"at any Q is {worst[method, order]:.3g}%."
        ) + f" Its RMS error is least at order {best}." * bool(best != order)

    def render(self, format: str = "text", *, two_column: bool = False) -> str:
        """The summary and both tables, in a format of `Table.render`. CSV holds only `errors`."""
        choice(format, "format", FORMATS)
        errors, counts = (
            t.render(format, two_column=two_column) for t in (self.errors, self.counts)
        )
        if format == "json":
            tables = {"errors": json.loads(errors), "counts": json.loads(counts)}
            record = {"best_orders": self.best_orders, **tables, "summary": self.summary}
            return json.dumps(record, indent=2) + "\n"
        if format in ("csv", "mathematica"):
            return errors if format == "csv" else f"(* {self.summary} *)\n{{{errors},\n{counts}}}\n"
        lead = {"latex": "% {}", "html": "<p>{}</p>"}.get(format, "{}\n").format(self.summary)
        return f"{lead}\n{errors}\n{counts}"

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The exact counts and each method at its best order, on a logarithmic scale."""
        return draw(charts_of(self)[0], ax)

    def plot_errors(self, ax: "Axes | None" = None) -> "Axes":
        """The relative error at each Q of each method at its best order."""
        return draw(charts_of(self)[1], ax)

    def __repr__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return f"<p>{self.summary}</p>\n{self.errors._repr_html_()}{self.counts._repr_html_()}"


def charts_of(comparison: Comparison) -> list[Chart]:
    electrons, exact = range(len(comparison._exact)), np.array(comparison._exact, dtype=np.float64)
    counts, errors = [exact_curve(comparison._exact)], []
    # The contour first, so that it lies under the curves that differ from the counts.
    for key, values in sorted(comparison._best.items(), key=lambda item: item[0][1] > 0):
        counts.append(Curve(curve_label(*key), electrons, values.tolist(), "smooth"))
        relative = np.abs(values / exact - 1).tolist()
        errors.append(Curve(curve_label(*key), electrons, relative, "marked"))
    title = title_of(comparison._shell)
    return [
        on_logarithmic_scale(Chart(title, ELECTRONS_AXIS, COUNT_AXIS, counts)),
        Chart(title, ELECTRONS_AXIS, "Relative error", errors, is_logarithmic=True),
    ]


def compare(
    shell: ShellLike,
    *,
    methods: Iterable[str] | None = None,
    orders: Iterable[int] | None = None,
    relativistic: bool = False,
) -> Comparison:
    """Exact against approximate counts at every Q, for each method and order.

    The errors are the worst and the RMS of approximate/exact − 1, and the RMS of the difference,
    eq. (93). By default the series run to order 20 and the saddle point to order 8.
    `relativistic` splits each nl into its j subshells.

    >>> compare("1s2s2p3s3p3d").best_orders
    {'saddle-point': 8, 'gram-charlier': 20, 'edgeworth': 10}
    """
    names = [methods] if isinstance(methods, str) else list(METHODS if methods is None else methods)
    if not names:
        raise InvalidValueError(f"there is no method to compare; choose from {', '.join(METHODS)}")
    given = None if orders is None else whole_numbers(orders, "the orders", minimum=2)
    by_method = {}
    for name in names:
        tried = given or checked_method(name, None)[0].compared_orders
        by_method[name] = sorted({checked_method(name, order)[1] for order in tried})
    return Comparison(numeric_shell(shell, relativistic), by_method)
