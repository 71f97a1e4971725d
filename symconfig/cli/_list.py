"""`symconfig list`."""

import sys
from itertools import islice

import click

from symconfig.cli import _options
from symconfig.exact import configurations


@click.command("list")
@_options.specification()
@_options.electrons_option
@_options.relativistic_option
@_options.parity_option
@click.option(
    "--limit", type=click.IntRange(0, sys.maxsize), metavar="N", help="Stop after N configurations."
)
def list_command(
    spec: str, electrons: int | None, relativistic: bool, parity: str | None, limit: int | None
) -> None:
    """Stream the configurations of SPEC, starting with the one that fills the first subshells.

    \b
    symconfig list "3*4;3d<=2"
    symconfig list "n<=5" -Q 30 --relativistic --limit 10
    """
    listing = configurations(spec, electrons, relativistic=relativistic, parity=parity)
    sys.stdout.writelines(f"{each}\n" for each in islice(listing, limit))
