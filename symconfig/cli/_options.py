"""Options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from symconfig.exact import PARITIES
from symconfig.render import FORMATS

OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def format_option(formats: Sequence[str] = FORMATS) -> Decorator:
    return click.option(
        "--format",
        type=click.Choice(formats),
        default="text",
        help="Output format; text by default.",
    )


def specification(*, required: bool = True) -> Decorator:
    """SPEC may come as several words, so that `1s 2s 2p` needs no quotes."""
    return click.argument(
        "spec",
        nargs=-1,
        required=required,
        metavar="SPEC" if required else "[SPEC]",
        callback=lambda _context, _parameter, words: " ".join(words) if words else None,
    )


electrons_option = click.option("-Q", "--electrons", type=int, help="The number of electrons.")
relativistic_option = click.option(
    "-r", "--relativistic", is_flag=True, help="Split each nl into its j subshells."
)
parity_option = click.option("--parity", type=click.Choice(list(PARITIES)), help="Keep one parity.")
order_option = click.option("--order", type=int, help="The highest cumulant used; 6 by default.")
