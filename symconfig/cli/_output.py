"""Results on standard output; errors and progress on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from symconfig.render import Table, one_line

BAD_INPUT = 2

_MOST_ROWS_FOR_RICH = 500


def complain(message: str, kind: str = "error") -> None:
    click.echo(f"symconfig: {kind}: {one_line(' '.join(message.splitlines()))}", err=True)


def emit(text: str) -> None:
    """A terminal that lacks a character shows its escape; a file or pipe gets UTF-8."""
    if sys.stdout.isatty():
        encoding = sys.stdout.encoding
        click.echo(text.encode(encoding, "backslashreplace").decode(encoding), nl=False)
    else:
        click.echo(text.encode("utf-8", "backslashreplace"), nl=False)


def show(table: Table, format: str) -> None:
    if format == "text" and sys.stdout.isatty() and len(table.rows) <= _MOST_ROWS_FOR_RICH:
        _show_with_rich(table)
    else:
        emit(table.render(format))


def _show_with_rich(table: Table) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as RichTable
    from rich.text import Text

    headings, *rows = table._texts()
    boxed = RichTable(box=box.SIMPLE_HEAD, show_edge=False)
    for heading, is_right in zip(headings, table._is_right_aligned(), strict=True):
        # Folded, because Rich's default ellipsis would cut digits off a count.
        boxed.add_column(Text(heading), justify="right" if is_right else "left", overflow="fold")
    for row in rows:
        boxed.add_row(*map(Text, row))
    for part in Text(table.title, "bold"), boxed, Text(table.note, "dim"):
        if part:
            Console().print(part)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[str, int, int], None]]:
    """A callback for what is under way, how much is done, and how much there is."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title)
        yield lambda step, done, total: bar.update(
            task, description=f"{title} {step:26}", completed=done, total=total
        )
