"""A file of specifications: one on each line, or one column of a table."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from symconfig.notation._tables import find_layout, records_of


class Entry(NamedTuple):
    line: int
    cells: Sequence[str]
    text: str
    problem: str = ""


def entries_in(
    lines: list[str], column: str | None, dialect: str | None
) -> tuple[list[str], Iterator[Entry]]:
    """The headings of the cells, and an entry for each line that is not empty."""
    if (layout := find_layout(lines, column, dialect)) is None:
        texts = enumerate(map(_specification_in, lines), start=1)
        return ["specification"], (Entry(n, [text.strip()], text) for n, text in texts if text)
    width = len(layout.headings)

    def entries() -> Iterator[Entry]:
        for line, cells in records_of(lines, layout.delimiter, layout.first_line):
            padded = cells[:width] + [""] * (width - len(cells))
            if padded == layout.headings:  # Some tables repeat it on each page.
                continue
            text, problem = padded[layout.column], ""
            if any(cells[width:]):
                problem = (
                    f"this row has {len(cells)} cells, not {width}; quote a cell with a separator"
                )
            elif not text:
                problem = f"the cell under {layout.headings[layout.column]!r} is empty"
            yield Entry(line, padded, text, problem)

    return layout.headings, entries()


def _specification_in(line: str) -> str:
    """A line without its comment, and without the quotes that a spreadsheet puts round it."""
    text = line.partition("#")[0].replace("\ufeff", " ").rstrip()
    quoted = re.fullmatch(r'\s*=?"([^"]*)"?', text)
    return quoted[1].rstrip() if quoted else text
