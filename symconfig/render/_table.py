"""One table, in every format."""

import csv
import io
import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from symconfig._arguments import choice
from symconfig._files import write_files
from symconfig.errors import InvalidValueError
from symconfig.render import _latex_tables
from symconfig.render._cells import Math, is_numeric_column, json_of, plain, text_of
from symconfig.render._escaping import escape_csv, one_line
from symconfig.render._screen_tables import Screen

FORMATS = ("text", "latex", "markdown", "csv", "json", "html")

_SUFFIXES = dict(zip([".txt", ".tex", ".md", ".csv", ".json", ".html"], FORMATS, strict=True))
_SCREEN_WIDTH = 36
_MOST_ROWS_SHOWN = 200


class Table:
    """Rows of numbers, SymPy expressions and text, which Jupyter shows typeset.

    Text is escaped for each format. Floats follow `float_format`, except in CSV and JSON, which
    keep every digit. With `equations`, LaTeX sets each row as a chain of equal expressions.

    >>> print(Table(["Q", "count"], [(0, 1), (1, 6)]).render("csv"), end="")
    Q,count
    0,1
    1,6
    """

    def __init__(
        self,
        columns: Sequence[Any],
        rows: Iterable[Sequence[Any]],
        *,
        title: str = "",
        note: str = "",
        float_format: str = ".6g",
        equations: bool = False,
    ) -> None:
        self._headings, self._float_format, self._equations = (
            tuple(columns),
            float_format,
            equations,
        )
        self.title, self.note = title, note
        self.columns = tuple(map(text_of, self._headings))
        self._cells = tuple(tuple(map(plain, row)) for row in rows)
        if not self.columns or len(set(self.columns)) < len(self.columns):
            raise InvalidValueError("a table needs columns, each with its own name")
        if any(len(row) != len(self.columns) for row in self._cells):
            raise InvalidValueError(
                f"each row needs {len(self.columns)} cells, one for each column"
            )

    @property
    def rows(self) -> tuple[tuple[Any, ...], ...]:
        """The values, row by row."""
        return tuple(
            tuple(c.text if isinstance(c, Math) else c for c in row) for row in self._cells
        )

    def render(self, format: str = "text") -> str:
        r"""The table as "text", "latex", "markdown", "csv", "json" or "html".

        LaTeX is a fragment for `\input` that needs amsmath. JSON has one object for each row,
        with integers past 2^53 as strings.
        """
        return str(getattr(self, f"_{choice(format, 'format', FORMATS)}")())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the table atomically, in the format that the suffix of `path` names."""
        suffix = choice(Path(path).suffix.lower(), "suffix", _SUFFIXES)
        write_files({Path(path): self.render(_SUFFIXES[suffix])})

    def _is_right_aligned(self) -> list[bool]:
        return [
            is_numeric_column(row[index] for row in self._cells)
            for index in range(len(self.columns))
        ]

    def _texts(self) -> list[list[str]]:
        rows = [self._headings, *self._cells]
        return [[one_line(text_of(cell, self._float_format)) for cell in row] for row in rows]

    def _text(self) -> str:
        texts = self._texts()
        sizes = [max(map(len, column)) for column in zip(*texts, strict=True)]
        pads = [str.rjust if right else str.ljust for right in self._is_right_aligned()]
        lines = [
            "  ".join(
                pad(text, size) for pad, text, size in zip(pads, row, sizes, strict=True)
            ).rstrip()
            for row in texts
        ]
        return "\n".join(filter(None, [self.title, *lines, self.note])) + "\n"

    def _latex(self) -> str:
        comments = "".join(f"% {one_line(line)}\n" for line in (self.title, self.note) if line)
        if self._equations:
            return comments + _latex_tables.equations(self._cells, self._float_format)
        return comments + _latex_tables.tabulars(self._headings, self._cells, self._float_format)

    def _screen(self) -> Screen:
        room = _SCREEN_WIDTH / (max(len(self.columns) - 1, 1) if self._equations else 1)
        layout = self._is_right_aligned(), self._float_format, max(room, 20)
        return Screen(self.title, self.note, self._headings, self._cells, *layout)

    def _markdown(self) -> str:
        return self._screen().markdown()

    def _html(self) -> str:
        return self._screen().html()

    def _csv(self) -> str:
        output = io.StringIO()
        csv.writer(output, lineterminator="\n").writerows(
            [escape_csv(cell) if isinstance(cell, str) else text_of(cell) for cell in row]
            for row in (self._headings, *self._cells)
        )
        return output.getvalue()

    def _record(self) -> dict[str, Any]:
        rows = [dict(zip(self.columns, map(json_of, row), strict=True)) for row in self._cells]
        return {"title": self.title, "note": self.note, "columns": self.columns, "rows": rows}

    def _json(self) -> str:
        return json.dumps(self._record(), indent=2) + "\n"

    def __repr__(self) -> str:
        return self._text().rstrip("\n")

    def _repr_html_(self) -> str:
        return self._screen().html(_MOST_ROWS_SHOWN)
