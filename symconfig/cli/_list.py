"""`symconfig list`."""

import sys
from itertools import chain, islice

import click

from symconfig.cli import _options
from symconfig.cli._numbers import Numbers
from symconfig.cli._output import emit_each
from symconfig.exact import configurations


@_options.command("list")
@_options.specification()
@_options.electrons_option()
@_options.relativistic_option
@_options.parity_option
@click.option(
    "--limit", type=click.IntRange(0, sys.maxsize), metavar="N", help="Stop after N configurations."
)
def list_command(
    spec: str, electrons: Numbers | None, relativistic: bool, parity: str | None, limit: int | None
) -> None:
    """Stream the configurations of SPEC, starting with the one that fills the first subshells.

    \b
    symconfig list "3*4;3d<=2"
    symconfig list "n<=5" -Q 30 --relativistic --limit 10
    """
    listings = (
        configurations(spec, each, relativistic=relativistic, parity=parity)
        for each in (electrons.values if electrons else [None])
    )
    first = next(listings)  # So that bad input is refused even under --limit 0.
    emit_each(f"{each}\n" for each in islice(chain(first, chain.from_iterable(listings)), limit))
