"""Tables as LaTeX fragments that need only amsmath, and fit a page or a journal's column."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from symconfig.render._cells import inline_style, is_numeric_column, latex_of, text_of
from symconfig.render._escaping import escape_latex
from symconfig.render._line_breaks import INDENT, break_lines, widest_term
from symconfig.render._widths import page_width, width

Rows = Sequence[Sequence[Any]]

_CHARACTER_WIDTH = 0.5
_WIDEST_TEXT = 20.0
_LINES_PER_TABULAR = {False: 36, True: 20}


class _Size(NamedTuple):
    """A size of type. The widths here are in its own ems."""

    command: str
    scale: float
    room: float
    gap: float
    breaks_numbers: bool


def _sizes(two_column: bool) -> list[_Size]:
    """The normal one, and then the smaller ones for when that is too wide."""
    room = page_width(two_column)
    smaller = (
        {r"\footnotesize": 0.85, r"\scriptsize": 0.79} if two_column else {r"\footnotesize": 0.85}
    )
    return [
        _Size("", 1, room, 1.2, two_column),
        *(
            _Size(name, scale, room / scale, 0.8 / scale, two_column)
            for name, scale in smaller.items()
        ),
    ]


class _Column(NamedTuple):
    alignment: str
    width: float
    cells: list[list[str]]
    """The lines of each cell, starting with the heading."""
    is_whole: bool
    """Whether no term in it is broken."""


def equations(rows: Rows, float_format: str, two_column: bool) -> str:
    """Each row as a chain of equal expressions."""
    cells = [[_as_mathematics(cell, float_format) for cell in row] for row in rows]
    if not cells:
        return ""
    names, sizes = max(width(f"{name}=") for name, *_ in cells), _sizes(two_column)
    needed = names + max((widest_term(side) for _, *sides in cells for side in sides), default=0)
    size = (
        next((each for each in sizes if needed <= each.room), sizes[1]) if two_column else sizes[0]
    )
    lines = []
    for name, *sides in cells:
        lines += [] if sides else [f"{name} &"]
        chain = " = ".join(dict.fromkeys(sides))
        for side in (
            [chain] if sides and width(chain) <= size.room - names else dict.fromkeys(sides)
        ):
            first, *rest = break_lines(side, size.room - names, breaks_numbers=two_column)
            lines += [f"{name} &= {first}", *(rf"&\quad {{}}{line}" for line in rest)]
            name = ""
    body = " \\\\\n".join(line.strip() for line in lines)
    # A paragraph that is still open would take the spacing of the small type.
    style = rf"\par{size.command}" if size.command else ""
    return f"{{{style}\\allowdisplaybreaks\n\\begin{{align*}}\n{body}\n\\end{{align*}}}}\n"


def _as_mathematics(cell: Any, float_format: str) -> str:
    return latex_of(cell, float_format) or rf"\text{{{escape_latex(text_of(cell))}}}"


def tabulars(headings: Sequence[Any], rows: Rows, float_format: str, two_column: bool) -> str:
    """One tabular, or several where it would be too wide or too long for a page."""
    cells = list(zip(headings, *rows, strict=True))
    layouts = ((size, _side_by_side(cells, size, float_format)) for size in _sizes(two_column))
    size, groups = next(layouts)
    if len(groups) > 1 or (two_column and not _are_whole(groups)):
        small = next(layouts)
        if two_column and not _are_whole(small[1]):
            small = next((each for each in layouts if _are_whole(each[1])), small)
        size, groups = small if two_column or len(small[1]) == 1 else (size, groups)
    return "\\par\\medskip\n".join(part for group in groups for part in _page_sized(group, size))


def _are_whole(groups: list[list[_Column]]) -> bool:
    return all(column.is_whole for group in groups for column in group)


def _side_by_side(cells: Rows, size: _Size, float_format: str) -> list[list[_Column]]:
    """Groups of columns that fit the page, each led by those that tell the rows apart."""
    most = size.room / min(len(cells), 2)
    keys = [_column(cells[0], most, size, float_format)]
    if len(cells) > 2 and len(set(map(tuple, keys[0].cells))) < len(cells[0]):
        second = _column(cells[1], most, size, float_format)
        keys += [second] * (keys[0].width + size.gap + second.width < 0.6 * size.room)
    room = size.room - sum(each.width + size.gap for each in keys)
    groups = [list(keys)]
    for column in (_column(each, room, size, float_format) for each in cells[len(keys) :]):
        used = sum(each.width + size.gap for each in groups[-1])
        if len(groups[-1]) > len(keys) and used + column.width > size.room:
            groups.append(list(keys))
        groups[-1].append(column)
    return groups


def _column(cells: Sequence[Any], room: float, size: _Size, float_format: str) -> _Column:
    written, widths, is_wrapped, is_whole = [], [], False, True
    widest_text = min(_WIDEST_TEXT, int(room))
    for cell in cells:
        mathematics = latex_of(cell, float_format)
        if mathematics is None:
            text = text_of(cell)
            needed = _text_width(text)
            is_wrapped |= needed > widest_text
            written.append(
                [_breakable(text, widest_text) if needed > widest_text else escape_latex(text)]
            )
            widths.append(min(needed, widest_text))
            continue
        first, *rest = break_lines(mathematics, room, breaks_numbers=size.breaks_numbers)
        style = inline_style(mathematics)
        written.append([f"${style}{line}$" for line in [first, *(rf"\quad {{}}{r}" for r in rest)]])
        widths.append(max([width(first), *(width(line) + INDENT for line in rest)]))
        is_whole &= not rest or widest_term(mathematics) <= room
    alignment = "r" if is_numeric_column(cells[1:]) else "l"
    if is_wrapped:
        # In points, as an em of small type is not the one that the widths are counted in.
        alignment = f"p{{{max(widths) * 10 * size.scale:.0f}pt}}"
        written = [[rf"\rightskip 0pt plus 1fil {line}" for line in cell] for cell in written]
    return _Column(alignment, max(widths), written, is_whole)


def _text_width(text: str) -> float:
    characters = (
        8 if "U+" in escape_latex(c) else 1.5 if c.isupper() or c in "mw" else 1 for c in text
    )
    return _CHARACTER_WIDTH * sum(characters)


def _breakable(text: str, room: float) -> str:
    """With places to break inside each word that may be wider than `room`."""
    words = (
        map(escape_latex, w) if 1.5 * _text_width(w) > room else [escape_latex(w)]
        for w in text.split(" ")
    )
    return " ".join(map(r"\allowbreak{}".join, words))


def _page_sized(columns: list[_Column], size: _Size) -> Iterator[str]:
    heading, *rows = (
        [" & ".join(line) + r" \\" for line in zip_longest(*row, fillvalue="")]
        for row in zip(*(column.cells for column in columns), strict=True)
    )
    is_tall = any(r"\displaystyle" in line for row in rows for line in row)
    height = (2 if size.scale > 0.8 else 2.4) if is_tall else 1.1
    stretch = rf"\renewcommand{{\arraystretch}}{{{height}}}"
    style = size.command + r"\setlength{\tabcolsep}{4pt}" * bool(size.command)
    for lines in _pages(rows, _LINES_PER_TABULAR[is_tall]):
        yield "\n".join(
            [
                rf"\noindent{{{style}{stretch}%",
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
