"""`symconfig count`."""

import re
import sys
from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO

import click

from symconfig import limits
from symconfig._digits import decimal
from symconfig.cli import _options
from symconfig.cli._counter import Answer, Counter
from symconfig.cli._encodings import decode_lines
from symconfig.cli._numbers import Numbers
from symconfig.cli._output import BAD_INPUT, Style, complain, emit, is_terminal, show, stream
from symconfig.cli._progress import progress_of
from symconfig.errors import SymconfigError
from symconfig.exact import METHODS
from symconfig.render import ELECTRONS, Layout, Table, one_line

_MOST_ROWS_HELD = 10_000

Line = tuple[tuple[Any, ...], Answer]
"""An answer, with the cells that stand before each of its rows."""


class _Input(click.File):
    def convert(self, value: Any, param: Any, ctx: Any) -> Any:
        if value == "-" and sys.stdin is None:
            self.fail("standard input is closed", param, ctx)
        return super().convert(value, param, ctx)


@_options.command("count")
@_options.specification(required=False)
@_options.electrons_option()
@_options.relativistic_option
@_options.parity_option
@click.option("--states", is_flag=True, help="Count states, the statistical weight.")
@click.option(
    "--method",
    type=_options.Choice(METHODS),
    default="auto",
    metavar="ROUTE",
    help=f"One of {', '.join(METHODS)}.",
)
@click.option(
    "--file", type=_Input("rb"), help="Count each line of this file; - is standard input."
)
@_options.style_options()
def count_command(
    spec: str | None,
    electrons: Numbers | None,
    relativistic: bool,
    parity: str | None,
    states: bool,
    method: str,
    file: BinaryIO | None,
    style: Style,
) -> int:
    """Count the configurations of SPEC exactly; for a supershell without -Q, at every Q.

    \b
    symconfig count 1s2s2p3s3p3d -Q 14
    symconfig count "n<=4" -Q 2,8 -Q 28..32
    symconfig count "4*5;4f<3" --relativistic
    symconfig count --file shells.txt --format csv
    """
    if states and (parity or method != "auto"):
        raise click.UsageError("--states takes neither --parity nor --method")
    counter = Counter(method, relativistic, parity, states)
    if (spec is None) == (file is None):
        raise click.UsageError("give either SPEC or --file")
    if file:
        return _count_file(file, counter, electrons, style)
    with progress_of("Counting") as progress:
        answer = counter.answer(spec or "", electrons, progress)
    if style.format == "text" and answer.is_one:
        emit(f"{decimal(answer.largest)}\n")
    else:
        _print([ELECTRONS, counter.column], [((), answer)], style)
    return 0


def _count_file(file: BinaryIO, counter: Counter, electrons: Numbers | None, style: Style) -> int:
    data = file.read(limits.FILE_BYTES.maximum + 1)
    limits.FILE_BYTES.enforce(len(data))
    texts, lines, rows, status = list(map(_specification_in, decode_lines(data))), [], 0, 0
    with progress_of("Counting") as progress:
        for number, text in enumerate(progress.over(texts, len(texts)), start=1):
            if not text:
                continue
            try:
                answer = counter.answer(text, electrons)
                limits.TABLE_ROWS.enforce(rows + len(answer.electrons))
            except SymconfigError as error:
                complain(f"line {number}: {error}")
                status = BAD_INPUT
            else:
                lines.append(((number, text.strip()), answer))
                rows += len(answer.electrons)
    if not (lines or status):
        complain("the file holds no specification", "warning")
    _print(["line", "specification", ELECTRONS, counter.column], lines, style)
    return status


def _print(headings: list[Any], lines: Sequence[Line], style: Style) -> None:
    """A table that is short as any other, and a long one row by row."""
    rows: Iterator[Any] = (
        (*cells, *pair)
        for cells, each in lines
        for pair in zip(each.electrons, each.counts, strict=True)
    )
    total = sum(len(answer.electrons) for _, answer in lines)
    if total < _MOST_ROWS_HELD and all(isinstance(answer.counts, list) for _, answer in lines):
        show(Table(headings, rows), style)
        return
    layout = Layout(headings, [heading != "specification" for heading in headings])
    sizes = ([*(len(one_line(str(cell))) for cell in cells), *each.widths] for cells, each in lines)
    widths = list(map(max, zip(map(len, layout.texts(headings)), *sizes, strict=True)))
    with progress_of("Writing") as progress:
        if is_terminal():  # The rows themselves show the progress.
            progress.stop()
        stream(layout._replace(widths=widths), progress.over(rows, total), style)


def _specification_in(line: str) -> str:
    """A line without its comment, and without the quotes that a spreadsheet puts round it."""
    text = line.partition("#")[0].replace("\ufeff", " ").rstrip()
    quoted = re.fullmatch(r'\s*"([^"]*)"?', text)
    return quoted[1].rstrip() if quoted else text
