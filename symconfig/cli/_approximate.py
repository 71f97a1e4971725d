"""`symconfig approximate`."""

from fractions import Fraction
from typing import Any

import click

from symconfig import limits
from symconfig.cli import _options
from symconfig.cli._output import emit, show
from symconfig.cli._values import exact_number, to_digits
from symconfig.numeric import METHODS, SADDLE_POINT, approximate, log_approximate
from symconfig.render import ELECTRONS, Table, text_of
from symconfig.shells import numeric_shell


def _electrons(_context: click.Context, _option: click.Parameter, text: str | None) -> Any:
    return None if text is None else exact_number(text)


@click.command("approximate")
@_options.specification()
@click.option(
    "-Q", "--electrons", callback=_electrons, metavar="NUMBER", help="The number of electrons."
)
@click.option("--method", type=click.Choice(METHODS), default=SADDLE_POINT, show_default=True)
@_options.order_option
@click.option("--digits", type=int, help="Print so many digits, for a count of any size.")
@click.option("--log", is_flag=True, help="Print the natural logarithm.")
@_options.relativistic_option
@_options.format_option()
def approximate_command(
    spec: str,
    electrons: int | Fraction | None,
    method: str,
    order: int | None,
    digits: int | None,
    log: bool,
    relativistic: bool,
    format: str,
) -> None:
    """Estimate the counts of the supershell SPEC; without -Q, at every Q.

    The saddle point can be 20% off where one subshell dominates, and the series fail in the
    wings: `symconfig compare` measures both.

    \b
    symconfig approximate 1s2s2p3s3p3d -Q 14 --method edgeworth --order 10
    symconfig approximate "{10: 1000000000}" -Q 5000000000 --log
    """
    if log and digits is not None:
        raise click.UsageError("give either --log or --digits")
    shell = numeric_shell(spec, relativistic)
    limits.TABLE_ROWS.enforce(shell.capacity + 1 if electrons is None else 1)
    points = list(range(shell.capacity + 1)) if electrons is None else [electrons]
    if log:
        values = log_approximate(shell, points, method=method, order=order).tolist()
    else:
        values = approximate(shell, points, method=method, order=order, digits=digits).tolist()
    if digits is not None:
        values = [to_digits(value, digits) for value in values]
    # A logarithm needs every digit: its whole part is only the count's exponent.
    float_format = "" if log else ".6g"
    if format == "text" and electrons is not None:
        emit(f"{text_of(values[0], float_format)}\n")
        return
    rows = zip((q if isinstance(q, int) else float(q) for q in points), values, strict=True)
    columns = [ELECTRONS, "logarithm" if log else "estimate"]
    show(Table(columns, rows, float_format=float_format), format)
