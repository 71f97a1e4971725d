"""Tables as LaTeX fragments that need only amsmath and fit the article class's page."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from symconfig.render._cells import inline_style, is_numeric_column, latex_of, text_of
from symconfig.render._escaping import escape_latex
from symconfig.render._line_breaks import PAGE_WIDTH, break_lines, width

Rows = Sequence[Sequence[Any]]

_COLUMN_GAP = 1.2
_CHARACTER_WIDTH = 0.5
_WIDEST_TEXT = 20.0
_LINES_PER_TABULAR = {False: 36, True: 20}
_COMPACT = r"\footnotesize\setlength{\tabcolsep}{4pt}"
_COMPACT_SCALE = 0.85
_COMPACT_GAP = 0.8


class _Column(NamedTuple):
    alignment: str
    width: float
    cells: list[list[str]]
    """The lines of each cell, starting with the heading."""


def equations(rows: Rows, float_format: str) -> str:
    """Each row as a chain of equal expressions."""
    cells = [[_as_mathematics(cell, float_format) for cell in row] for row in rows]
    room = PAGE_WIDTH - max((width(f"{name}=") for name, *_ in cells), default=0)
    lines = []
    for name, *sides in cells:
        for side in dict.fromkeys(sides):
            first, *rest = break_lines(side, room)
            lines += [f"{name} &= {first}", *(rf"&\quad {{}}{line}" for line in rest)]
            name = ""
    body = " \\\\\n".join(line.strip() for line in lines)
    return f"{{\\allowdisplaybreaks\n\\begin{{align*}}\n{body}\n\\end{{align*}}}}\n"


def _as_mathematics(cell: Any, float_format: str) -> str:
    return latex_of(cell, float_format) or rf"\text{{{escape_latex(text_of(cell))}}}"


def tabulars(headings: Sequence[Any], rows: Rows, float_format: str) -> str:
    """One tabular, or several where it would be too wide or too long for a page."""
    columns: list[_Column] = []
    for cells in zip(headings, *rows, strict=True):
        room = PAGE_WIDTH - _COLUMN_GAP - (columns[0].width if columns else 0)
        columns.append(_column(cells, room, float_format))
    groups, style = _side_by_side(columns), ""
    compact = sum((each.width - _COLUMN_GAP) * _COMPACT_SCALE + _COMPACT_GAP for each in columns)
    if len(groups) > 1 and compact <= PAGE_WIDTH + _COMPACT_GAP:
        groups, style = [columns], _COMPACT
    return "\\par\\medskip\n".join(part for group in groups for part in _page_sized(group, style))


def _column(cells: Sequence[Any], room: float, float_format: str) -> _Column:
    written, widths, is_wrapped = [], [], False
    for cell in cells:
        mathematics = latex_of(cell, float_format)
        if mathematics is None:
            written.append([escape_latex(text_of(cell))])
            widths.append(min(len(text_of(cell)) * _CHARACTER_WIDTH, _WIDEST_TEXT))
            is_wrapped |= widths[-1] == _WIDEST_TEXT
            continue
        first, *rest = break_lines(mathematics, room)
        lines = [first, *(rf"\quad {{}}{line}" for line in rest)]
        style = inline_style(mathematics)
        written.append([f"${style}{line}$" for line in lines])
        widths.append(max(map(width, lines)))
    alignment = "r" if is_numeric_column(cells[1:]) else "l"
    alignment = f"p{{{_WIDEST_TEXT:g}em}}" if is_wrapped else alignment
    return _Column(alignment, max(widths) + _COLUMN_GAP, written)


def _side_by_side(columns: list[_Column]) -> list[list[_Column]]:
    """Groups of columns that fit the page, each led by the first."""
    groups = [columns[:2]]
    for column in columns[2:]:
        if sum(each.width for each in groups[-1]) + column.width > PAGE_WIDTH + _COLUMN_GAP:
            groups.append(columns[:1])
        groups[-1].append(column)
    return groups


def _page_sized(columns: list[_Column], style: str) -> Iterator[str]:
    heading, *rows = (
        [" & ".join(line) + r" \\" for line in zip_longest(*row, fillvalue="")]
        for row in zip(*(column.cells for column in columns), strict=True)
    )
    is_tall = any(r"\displaystyle" in line for row in rows for line in row)
    for lines in _pages(rows, _LINES_PER_TABULAR[is_tall]):
        yield "\n".join(
            [
                rf"\noindent{{{style}\renewcommand{{\arraystretch}}{{{2 if is_tall else 1.1}}}%",
                rf"\begin{{tabular}}{{@{{}}{''.join(each.alignment for each in columns)}@{{}}}}",
                r"\hline\hline",
                *heading,
                r"\hline",
                *lines,
                r"\noalign{\smallskip}" * is_tall + r"\hline\hline",
                "\\end{tabular}}\n",
            ]
        )


def _pages(rows: list[list[str]], size: int) -> list[list[str]]:
    """Lines in pages of `size`, splitting only a row that is longer than a page."""
    pages: list[list[str]] = [[]]
    for row in rows:
        for start in range(0, len(row), size):
            part = row[start : start + size]
            if len(pages[-1]) + len(part) > size:
                pages.append([])
            pages[-1] += part
    return pages
