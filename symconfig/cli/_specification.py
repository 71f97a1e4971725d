"""SPEC as the value that it names, read once."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple, cast

import click

from symconfig.cli import _options
from symconfig.exact import excitations
from symconfig.notation import DIALECTS
from symconfig.shells import Value, parse

dialect_option = click.option(
    "--dialect", type=_options.Choice(DIALECTS), help="Read the text as this code or database does."
)


class Reader(NamedTuple):
    dialect: str | None
    active: str | None = None
    most: int | None = None

    def value(self, text: str) -> Value:
        return self.excited(text) if self.active is not None else parse(text, dialect=self.dialect)

    def excited(self, references: Any) -> Value:
        if self.active is None or self.most is None:
            return cast(Value, references)
        return excitations(references, self.active, self.most, dialect=self.dialect)


def reader_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """--dialect, --active and --excitations, which reach the command as one `reader`."""

    @dialect_option
    @click.option("--active", metavar="SPEC", help="The subshells among which electrons move.")
    @click.option("--excitations", "most", type=int, help="Move up to so many electrons.")
    @wraps(function)
    def reading(dialect: str | None, active: str | None, most: int | None, **others: Any) -> Any:
        if (active is None) != (most is None):
            raise click.UsageError("--active and --excitations go together")
        return function(reader=Reader(dialect, active, most), **others)

    return reading


def shell_in(text: str | None, dialect: str | None) -> Any:
    """A plain text is left for the function that takes it, whose errors point into it."""
    if dialect and text is None:
        raise click.UsageError("--dialect is for the text of --shell")
    return parse(text, dialect=dialect) if dialect and text is not None else text
