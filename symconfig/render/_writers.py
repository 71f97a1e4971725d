"""A table in each format, piece by piece, so that a long one need never be held whole."""

import csv
import io
import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from symconfig._arguments import is_expression
from symconfig.render import _latex_tables
from symconfig.render._cells import csv_of, json_of, mathematica_of, text_of
from symconfig.render._escaping import one_line
from symconfig.render._screen_tables import Screen

Rows = Iterable[Sequence[Any]]

_SCREEN_WIDTH = 36
_STREAMED_ROWS = 36


class Layout(NamedTuple):
    """All of a table but its rows."""

    headings: Sequence[Any]
    is_right_aligned: Sequence[bool]
    title: str = ""
    note: str = ""
    float_format: str = ".6g"
    equations: bool = False
    two_column: bool = False
    widths: Sequence[int] | None = None
    """In characters. With them, rows are written as they come; else all are read first."""

    def texts(self, row: Sequence[Any]) -> list[str]:
        return [one_line(text_of(cell, self.float_format)) for cell in row]

    def screen(self) -> Screen:
        room = _SCREEN_WIDTH / (max(len(self.headings) - 1, 1) if self.equations else 1)
        shape = self.is_right_aligned, self.float_format, max(room, 20)
        return Screen(self.title, self.note, self.headings, *shape)


def _text(layout: Layout, rows: Rows) -> Iterator[str]:
    texts: Rows = map(layout.texts, chain([layout.headings], rows))
    if (sizes := layout.widths) is None:
        texts = list(texts)
        sizes = [max(map(len, column)) for column in zip(*texts, strict=True)]
    pads = [str.rjust if right else str.ljust for right in layout.is_right_aligned]
    lines = (
        "  ".join(map(lambda pad, *both: pad(*both), pads, row, sizes)).rstrip() for row in texts
    )
    return (f"{line}\n" for line in chain([layout.title], lines, [layout.note]) if line)


def _latex(layout: Layout, rows: Rows) -> Iterator[str]:
    yield from (f"% {one_line(line)}\n" for line in (layout.title, layout.note) if line)
    options, rows = (layout.float_format, layout.two_column), iter(rows)
    if layout.equations:
        yield _latex_tables.equations(list(rows), *options)
        return
    size = None if layout.widths is None else _STREAMED_ROWS
    yield _latex_tables.tabulars(layout.headings, list(islice(rows, size)), *options)
    while part := list(islice(rows, size)):
        yield "\\par\\medskip\n" + _latex_tables.tabulars(layout.headings, part, *options)


def _csv(layout: Layout, rows: Rows) -> Iterator[str]:
    for row in chain([layout.headings], rows):
        line = io.StringIO()
        # Only a line end that holds a carriage return has the writer quote one in a cell.
        csv.writer(line, lineterminator="\r\n").writerow(map(csv_of, row))
        yield line.getvalue()[:-2] + "\n"


def _json(layout: Layout, rows: Rows) -> Iterator[str]:
    columns = list(map(text_of, layout.headings))
    record = {"title": layout.title, "note": layout.note, "columns": columns, "rows": []}
    yield json.dumps(record, indent=2).removesuffix("]\n}")
    joint = ""
    for row in rows:
        cells = json.dumps(dict(zip(columns, map(json_of, row), strict=True)), indent=2)
        yield f"{joint}\n{textwrap.indent(cells, '    ')}"
        joint = ","
    yield "\n  " * bool(joint) + "]\n}\n"


def _mathematica(layout: Layout, rows: Rows) -> Iterator[str]:
    """A list of the headings and the rows, which `Get` returns."""
    printer = None
    if layout.widths is None:
        rows = list(rows)
        if formulas := [cell for row in rows for cell in row if is_expression(cell)]:
            from symconfig.render._mathematica import Printer

            printer = Printer(formulas)
    for line in filter(None, (layout.title, layout.note)):
        comment = one_line(line).encode("ascii", "replace").decode().replace("\\", "/")
        yield f"(* {comment.replace('(*', '( *').replace('*)', '* )')} *)\n"
    for place, row in enumerate(chain([map(text_of, layout.headings)], rows)):
        cells = (
            printer.written(c) if printer and is_expression(c) else mathematica_of(c) for c in row
        )
        yield (",\n " if place else "{") + f"{{{', '.join(cells)}}}"
    yield "}\n"


WRITERS = {
    "text": _text,
    "latex": _latex,
    "markdown": lambda layout, rows: layout.screen().markdown(rows),
    "csv": _csv,
    "json": _json,
    "html": lambda layout, rows: layout.screen().html(rows),
    "mathematica": _mathematica,
}
