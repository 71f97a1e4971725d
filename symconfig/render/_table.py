"""One table, in every format."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from symconfig._arguments import choice, flag
from symconfig._files import write_files
from symconfig.errors import InvalidValueError
from symconfig.render._cells import Math, is_numeric_column, plain, text_of
from symconfig.render._frames import data_frame
from symconfig.render._writers import WRITERS, Layout

FORMATS = tuple(WRITERS)

_SUFFIXES = dict(
    zip([".txt", ".tex", ".md", ".csv", ".json", ".html", ".wl"], FORMATS, strict=True)
)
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

    def render(self, format: str = "text", *, two_column: bool = False) -> str:
        r"""The table as "text", "latex", "markdown", "csv", "json", "html" or "mathematica".

        LaTeX is a fragment for `\input` that needs amsmath; with `two_column` it fits a journal's
        column of 246 pt. JSON has one object for each row, with integers past 2^53 as strings.
        """
        layout, rows = layout_of(self, flag(two_column, "two_column"))
        return "".join(WRITERS[choice(format, "format", FORMATS)](layout, rows))

    def save(self, path: str | os.PathLike[str], *, two_column: bool = False) -> None:
        """Write the table atomically, in the format that the suffix of `path` names."""
        suffix = choice(Path(path).suffix.lower(), "suffix", _SUFFIXES)
        write_files({Path(path): self.render(_SUFFIXES[suffix], two_column=two_column)})

    def to_pandas(self) -> Any:
        """A DataFrame. Formulas stay SymPy's, and a column with a large integer holds Python's.

        >>> Table(["Q", "count"], [(0, 1), (1, 10**30)]).to_pandas()["count"].sum()
        1000000000000000000000000000001
        """
        return data_frame(self.columns, self.rows)

    def __repr__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        layout, rows = layout_of(self)
        if (hidden := len(rows) - _MOST_ROWS_SHOWN) > 0:
            layout = layout._replace(note=f"{hidden} more rows. {self.note}")
        return "".join(WRITERS["html"](layout, rows[:_MOST_ROWS_SHOWN]))


def layout_of(table: Table, two_column: bool = False) -> tuple[Layout, Sequence[Sequence[Any]]]:
    """What a writer needs."""
    places = range(len(table.columns))
    right = [is_numeric_column(row[place] for row in table._cells) for place in places]
    style = table._float_format, table._equations, two_column
    return Layout(table._headings, right, table.title, table.note, *style), table._cells
