"""Tables as Markdown and HTML, with their mathematics left for MathJax."""

import html
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

from symconfig.render._cells import inline_style, latex_of, text_of
from symconfig.render._escaping import escape_html, escape_markdown
from symconfig.render._line_breaks import aligned
from symconfig.render._markdown import GITHUB
from symconfig.render._widths import width


class Screen(NamedTuple):
    title: str
    note: str
    headings: Sequence[Any]
    is_right_aligned: Sequence[bool]
    float_format: str
    room: float
    """The width of a formula, in ems."""

    def markdown(self, rows: Iterable[Sequence[Any]]) -> Iterator[str]:
        rule = ["---:" if right else ":---" for right in self.is_right_aligned]
        heading, cells = (
            map(self._markdown_cell, self.headings),
            (map(self._markdown_cell, r) for r in rows),
        )
        yield f"{escape_markdown(self.title)}\n\n" if self.title else ""
        yield from (f"| {' | '.join(row)} |\n" for row in chain([heading, rule], cells))
        yield f"\n{escape_markdown(self.note)}\n" if self.note else ""

    def html(self, rows: Iterable[Sequence[Any]]) -> Iterator[str]:
        yield f"<p><strong>{escape_html(self.title)}</strong></p>\n" if self.title else ""
        yield f"<table>\n<thead>{self._html_row(self.headings, 'th')}</thead>\n<tbody>\n"
        yield from (f"{self._html_row(row, 'td')}\n" for row in rows)
        yield "</tbody>\n</table>\n"
        yield f"<p>{escape_html(self.note)}</p>\n" if self.note else ""

    def _mathematics(self, cell: Any) -> str | None:
        """The cell as LaTeX, unless it reads as well as plain text."""
        latex = None if type(cell) in (int, float) else latex_of(cell, self.float_format)
        return None if latex is None or latex == text_of(cell) else latex

    def _inline(self, latex: str) -> str:
        return inline_style(latex) + aligned(latex, self.room)

    def _markdown_cell(self, cell: Any) -> str:
        if (latex := self._mathematics(cell)) is None:
            return escape_markdown(text_of(cell, self.float_format))
        return GITHUB.inline(self._inline(latex).replace(r"\|", r"\Vert ").replace("|", r"\vert "))

    def _html_row(self, row: Sequence[Any], tag: str) -> str:
        return f"<tr>{''.join(map(self._html_cell, row, repeat(tag), self.is_right_aligned))}</tr>"

    def _html_cell(self, cell: Any, tag: str, is_right: bool) -> str:
        style = f"text-align:{'right' if is_right else 'left'}"
        if (latex := self._mathematics(cell)) is None:
            content = escape_html(text_of(cell, self.float_format))
        else:
            # MathJax would otherwise break a formula to fit a column that is not yet laid out.
            style += f";min-width:{1.3 * min(width(latex), self.room) + 2:.0f}em"
            content = html.escape(f"${self._inline(latex)}$")
        return f'<{tag} style="{style}">{content}</{tag}>'
