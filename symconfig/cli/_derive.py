"""`symconfig derive`."""

import json
from collections.abc import Callable

import click
import sympy

import symconfig as sc
from symconfig.cli import _options
from symconfig.cli._output import emit
from symconfig.render import expression_latex, expression_text
from symconfig.symbolic import FORMS, SERIES

_WITH_ORDER: dict[str, Callable[..., sympy.Expr]] = {
    "cumulant": sc.cumulant,
    "moment": sc.moment,
    "central-moment": sc.central_moment,
    "factorial-moment": sc.factorial_moment,
    "gram-charlier-coefficient": sc.gram_charlier_coefficient,
}
_WITHOUT_ORDER: dict[str, Callable[[str], sympy.Expr]] = {
    "generating-function": sc.generating_function,
    "cumulant-generating-function": sc.cumulant_generating_function,
    "count-formula": sc.count_formula,
}


# Unknown options pass as arguments, so that a negative order is refused for being negative.
@click.command("derive", context_settings={"ignore_unknown_options": True})
@click.argument(
    "quantity", type=click.Choice([*_WITH_ORDER, *SERIES, *_WITHOUT_ORDER]), metavar="QUANTITY"
)
@click.argument("order", type=int, required=False)
@click.option("--shell", metavar="SPEC", help='A supershell, such as 1s2s2p or "{g: N}".')
@click.option("--form", type=click.Choice(FORMS), help="How to write a symbolic moment.")
@_options.format_option()
def derive_command(
    quantity: str, order: int | None, shell: str | None, form: str | None, format: str
) -> None:
    """Derive QUANTITY at ORDER; without --shell, in the power sums C_k.

    \b
    With an order: cumulant, moment, central-moment, factorial-moment,
      gram-charlier-coefficient, and the series gram-charlier and edgeworth.
    Without: generating-function, cumulant-generating-function and
      count-formula, which are for "{g: N}" unless --shell is given.

    \b
    symconfig derive moment 4 --shell "{g: N}" --form factored --format latex
    """
    formula = _formula(quantity, order, shell, form)
    if format == "json":
        record = {"quantity": quantity, "order": order, "shell": shell}
        spellings = {"expression": expression_text(formula), "latex": expression_latex(formula)}
        emit(json.dumps(record | spellings, indent=2) + "\n")
    elif format == "text":
        emit(f"{expression_text(formula)}\n")
    elif format in ("latex", "markdown"):
        emit(f"{sc.latex(formula)}\n" if format == "latex" else f"$$\n{sc.latex(formula)}\n$$\n")
    else:
        emit(
            sc.Table(["quantity", "order", "expression"], [(quantity, order, formula)]).render(
                format
            )
        )


def _formula(quantity: str, order: int | None, shell: str | None, form: str | None) -> sympy.Expr:
    if form and quantity not in _WITH_ORDER:
        raise click.UsageError(f"{quantity} takes no --form")
    if quantity in _WITHOUT_ORDER:
        if order is not None:
            raise click.UsageError(f"{quantity} takes no order")
        return _WITHOUT_ORDER[quantity]("{g: N}" if shell is None else shell)
    if order is None:
        raise click.UsageError(f"{quantity} needs an order, as in: symconfig derive {quantity} 4")
    if quantity in SERIES:
        return sc.expansion(shell, method=quantity, order=order)
    return _WITH_ORDER[quantity](order, shell, **({"form": form} if form else {}))
