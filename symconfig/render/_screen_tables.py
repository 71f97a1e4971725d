"""Tables as Markdown and HTML, with their mathematics left for MathJax."""

import html
from collections.abc import Sequence
from itertools import repeat
from typing import Any, NamedTuple

from symconfig.render._cells import inline_style, latex_of, text_of
from symconfig.render._escaping import escape_html, escape_markdown
from symconfig.render._line_breaks import aligned, width


class Screen(NamedTuple):
    title: str
    note: str
    headings: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    is_right_aligned: Sequence[bool]
    float_format: str
    room: float
    """The width of a formula, in ems."""

    def markdown(self) -> str:
        rows = [list(map(self._markdown_cell, row)) for row in (self.headings, *self.rows)]
        rows.insert(1, ["---:" if right else ":---" for right in self.is_right_aligned])
        body = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        blocks = [escape_markdown(self.title), body, escape_markdown(self.note)]
        return "\n\n".join(filter(None, blocks)) + "\n"

    def html(self, most_rows: int | None = None) -> str:
        shown = self.rows[:most_rows]
        hidden = len(self.rows) - len(shown)
        note = f"{hidden} more rows. {self.note}" if hidden else self.note
        return "\n".join(
            [
                *([f"<p><strong>{escape_html(self.title)}</strong></p>"] if self.title else []),
                f"<table>\n<thead>{self._html_row(self.headings, 'th')}</thead>\n<tbody>",
                *(self._html_row(row, "td") for row in shown),
                "</tbody>\n</table>",
                f"<p>{escape_html(note)}</p>\n" if note else "",
            ]
        )

    def _mathematics(self, cell: Any) -> str | None:
        """The cell as LaTeX, unless it reads as well as plain text."""
        latex = None if type(cell) in (int, float) else latex_of(cell, self.float_format)
        return None if latex is None or latex == text_of(cell) else latex

    def _inline(self, latex: str) -> str:
        return f"${inline_style(latex)}{aligned(latex, self.room)}$"

    def _markdown_cell(self, cell: Any) -> str:
        if (latex := self._mathematics(cell)) is None:
            return escape_markdown(text_of(cell, self.float_format))
        return self._inline(latex).replace("|", r"\vert ")

    def _html_row(self, row: Sequence[Any], tag: str) -> str:
        return f"<tr>{''.join(map(self._html_cell, row, repeat(tag), self.is_right_aligned))}</tr>"

    def _html_cell(self, cell: Any, tag: str, is_right: bool) -> str:
        style = f"text-align:{'right' if is_right else 'left'}"
        if (latex := self._mathematics(cell)) is None:
            content = escape_html(text_of(cell, self.float_format))
        else:
            # MathJax would otherwise break a formula to fit a column that is not yet laid out.
            style += f";min-width:{1.3 * min(width(latex), self.room) + 2:.0f}em"
            content = html.escape(self._inline(latex))
        return f'<{tag} style="{style}">{content}</{tag}>'
