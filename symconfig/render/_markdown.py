"""Mathematics in Markdown.

Jupyter needs it between plain dollars, where GitHub would strip some of its backslashes.
"""

from collections.abc import Callable
from typing import NamedTuple

from symconfig.render._escaping import escape_markdown


class Markdown(NamedTuple):
    inline: Callable[[str], str]
    display: Callable[[str], str]

    def prose(self, text: str) -> str:
        """Of our own writing, with mathematics between dollars."""
        parts = enumerate(text.split("$"))
        return "".join(self.inline(part) if i % 2 else escape_markdown(part) for i, part in parts)


def _allowed(latex: str) -> str:
    """GitHub refuses \\operatorname, and a backtick would end the formula."""
    return latex.replace(r"\operatorname", r"\mathrm").replace("`", "'")


GITHUB = Markdown(
    lambda latex: f"$`{_allowed(latex)}`$", lambda latex: f"```math\n{_allowed(latex)}\n```"
)
JUPYTER = Markdown("${}$".format, "$$\n{}\n$$".format)
