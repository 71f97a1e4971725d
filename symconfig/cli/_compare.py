"""`symconfig compare`."""

from pathlib import Path

import click

from symconfig._arguments import choice
from symconfig._files import write_files
from symconfig.cli import _options
from symconfig.cli._output import emit, show
from symconfig.numeric import METHODS
from symconfig.render import IMAGE_FORMATS, images
from symconfig.reports import compare


@click.command("compare")
@_options.specification()
@click.option("--method", "methods", type=click.Choice(METHODS), multiple=True, help="Repeatable.")
@click.option("--order", "orders", type=int, multiple=True, help="An order to try. Repeatable.")
@click.option(
    "--plot", type=_options.OUTPUT_FILE, help="Also draw the comparison, in a PDF, PNG or SVG file."
)
@_options.relativistic_option
@_options.format_option()
def compare_command(
    spec: str,
    methods: tuple[str, ...],
    orders: tuple[int, ...],
    plot: Path | None,
    relativistic: bool,
    format: str,
) -> None:
    """Set the exact counts of SPEC against each method and order, and name the best orders.

    \b
    symconfig compare 1s2s2p3s3p3d --plot comparison.png
    """
    suffix = plot and choice(plot.suffix[1:].lower(), "image format", IMAGE_FORMATS)
    comparison = compare(
        spec, methods=methods or None, orders=orders or None, relativistic=relativistic
    )
    if plot and suffix:
        write_files({plot: images(comparison._charts(), [suffix], columns=2)[0]})
    if format == "text":
        show(comparison.counts, format)
        emit("\n")
        show(comparison.errors, format)
    else:
        emit(comparison.render(format))
