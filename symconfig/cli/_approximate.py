"""`symconfig approximate`."""

import click

from symconfig import limits
from symconfig.cli import _options
from symconfig.cli._numbers import Numbers
from symconfig.cli._output import Style, emit, show
from symconfig.cli._progress import progress_of
from symconfig.cli._specification import dialect_option, shell_in
from symconfig.cli._values import to_digits
from symconfig.numeric import METHODS, SADDLE_POINT, approximate, log_approximate
from symconfig.render import ELECTRONS, Table, text_of
from symconfig.shells import numeric_shell


@_options.command("approximate")
@_options.specification()
@_options.electrons_option(is_whole=False)
@click.option("--method", type=_options.Choice(METHODS), default=SADDLE_POINT, show_default=True)
@_options.order_option
@click.option("--digits", type=int, help="Print so many digits, for a count of any size.")
@click.option("--log", is_flag=True, help="Print the natural logarithm.")
@_options.relativistic_option
@dialect_option
@_options.style_options()
def approximate_command(
    spec: str,
    electrons: Numbers | None,
    method: str,
    order: int | None,
    digits: int | None,
    log: bool,
    relativistic: bool,
    dialect: str | None,
    style: Style,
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
    shell = numeric_shell(shell_in(spec, dialect), relativistic)
    limits.TABLE_ROWS.enforce(shell.capacity + 1 if electrons is None else 1)
    points = list(range(shell.capacity + 1)) if electrons is None else electrons.values
    with progress_of("Estimating"):
        if log:
            values = log_approximate(shell, points, method=method, order=order).tolist()
        else:
            values = approximate(shell, points, method=method, order=order, digits=digits).tolist()
    if digits is not None:
        values = [to_digits(value, digits) for value in values]
    # A logarithm needs every digit: its whole part is only the count's exponent.
    float_format = "" if log else ".6g"
    if style.format == "text" and electrons and electrons.is_one:
        emit(f"{text_of(values[0], float_format)}\n")
        return
    rows = zip((q if isinstance(q, int) else float(q) for q in points), values, strict=True)
    columns = [ELECTRONS, "logarithm" if log else "estimate"]
    show(Table(columns, rows, float_format=float_format), style)
