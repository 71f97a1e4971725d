"""`symconfig approximate`."""

from functools import partial
from typing import Any

import click

from symconfig import limits
from symconfig.cli import _options
from symconfig.cli._numbers import Numbers
from symconfig.cli._output import Style, emit, show
from symconfig.cli._progress import progress_of
from symconfig.cli._specification import dialect_option
from symconfig.cli._values import to_digits
from symconfig.numeric import METHODS, approximate, log_approximate
from symconfig.render import ELECTRONS, Table, text_of
from symconfig.shells import Supershell, numeric_shell, parse


@_options.command("approximate")
@_options.specification()
@_options.electrons_option(is_whole=False)
@click.option(
    "--method", type=_options.Choice(list(METHODS)), default="saddle-point", show_default=True
)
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
    """Estimate the counts of SPEC; for a supershell without -Q, at every Q.

    The contour gives ten digits of the count. The saddle point warns where it may be 5% off, and
    the series fail in the wings: `symconfig compare` measures them all.

    \b
    symconfig approximate 1s2s2p3s3p3d -Q 14 --method edgeworth --order 10
    symconfig approximate "{10: 1000000000}" -Q 5000000000 --log --method contour
    """
    if log and digits is not None:
        raise click.UsageError("give either --log or --digits")
    subject = parse(spec, dialect=dialect)
    given: list[Any] | None
    if isinstance(subject, Supershell):
        capacity = numeric_shell(subject).capacity
        limits.TABLE_ROWS.enforce(capacity + 1 if electrons is None else 1)
        given = points = list(range(capacity + 1)) if electrons is None else electrons.values
    else:
        given, points = electrons.values if electrons else None, [subject.electrons or 0]
    estimate = log_approximate if log else partial(approximate, digits=digits)
    with progress_of("Estimating"):
        found = estimate(subject, given, method=method, order=order, relativistic=relativistic)
    values = [found] if given is None else found.tolist()
    if digits is not None:
        values = [to_digits(value, digits) for value in values]
    # A logarithm needs every digit: its whole part is only the count's exponent.
    float_format = "" if log else ".10g" if method == "contour" else ".6g"
    if style.format == "text" and (given is None or (electrons and electrons.is_one)):
        emit(f"{text_of(values[0], float_format)}\n")
        return
    rows = zip((q if isinstance(q, int) else float(q) for q in points), values, strict=True)
    columns = [ELECTRONS, "logarithm" if log else "estimate"]
    show(Table(columns, rows, float_format=float_format), style)
