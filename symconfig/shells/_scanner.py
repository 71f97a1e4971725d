"""A cursor over pasted text, which sees plain ASCII but points into the original."""

import re
import unicodedata

from symconfig import limits
from symconfig._digits import brief
from symconfig.errors import NotationError

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋"
_PLAIN = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS + "⁄", 2 * "0123456789+-" + "/")

# Each pattern with its plain spelling, in which {0} stands for the pattern's own text.
_SPELLINGS = (
    (r"[^\S ]|[~\u200b\ufeff]|\\[,;:! ]|\\q?quad", " "),
    (r"[−‐‑‒–]", "-"),
    (r"≤|⩽|\\leq(?:slant)?|\\le(?![a-z])", "<="),
    (r"≥|⩾|\\geq(?:slant)?|\\ge(?![a-z])", ">="),
    (r"[·⋅]|\\cdot", "."),
    (r"∗", "*"),
    (r"⁄", "/"),
    (r"½", "_{{1/2}}"),
    (r"\\left\(", "("),
    (r"\\right\)", ")"),
    (r"\\\{", "{{"),
    (r"\\\}", "}}"),
    (f"[{_SUPERSCRIPTS}]+", "^{{{0}}}"),
    (f"[{_SUBSCRIPTS}]+(?:[/⁄][{_SUBSCRIPTS}]+)?", "_{{{0}}}"),
)
_SPELLING = re.compile("|".join(f"({pattern})" for pattern, _ in _SPELLINGS))
_FULL_WIDTH = re.compile("[！-～]")
_FRACTION = re.compile(r"\\t?frac\{([0-9]+)\}\{([0-9]+)\}")
_STYLED = re.compile(r"(?:\\(?:mathrm|mathit|textrm|text)\{|\{\\rm )([^{}]*)\}")
_GROUPED = re.compile(r"(?<![\^_ ])\{([0-9]*[A-Za-z]+|\([^{}]*\))\}|(?<= )\{([0-9]+[A-Za-z])\}")
_DOLLARS = re.compile(r"\A *(\$\$?)([^$]*)\1 *\Z")


class Scanner:
    """Matches patterns one after another against the plain form of a text."""

    def __init__(self, original: str) -> None:
        limits.TEXT_LENGTH.enforce(len(original))
        self.original = self.text = original
        self.position = 0
        self._origins: list[int] | range = range(len(original) + 1)
        self._respell()

    def _respell(self) -> None:
        for pattern in (_FULL_WIDTH, _SPELLING, _FRACTION, _STYLED, _GROUPED, _DOLLARS):
            if not pattern.search(self.text):
                continue
            pieces, origins, done = [], list[int](), 0
            for match in pattern.finditer(self.text):
                plain, plain_origins = self._plain_form(match)
                pieces += [self.text[done : match.start()], plain]
                origins += [*self._origins[done : match.start()], *plain_origins]
                done = match.end()
            self.text = "".join(pieces) + self.text[done:]
            self._origins = [*origins, *self._origins[done:]]

    def _plain_form(self, match: re.Match[str]) -> tuple[str, list[int]]:
        group = match.lastindex or 0
        if match.re is _SPELLING:
            plain = _SPELLINGS[group - 1][1].format(match[0].translate(_PLAIN))
        elif match.re is _FULL_WIDTH:
            plain = unicodedata.normalize("NFKC", match[0])
        elif match.re is _FRACTION:
            plain = f"{match[1]}/{match[2]}"
        else:
            return match[group], list(self._origins[match.start(group) : match.end(group)])
        return plain, [self._origins[match.start()]] * len(plain)

    @property
    def at_end(self) -> bool:
        return self.position == len(self.text)

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern, re.ASCII).match(self.text, self.position)

    def take(self, pattern: str) -> re.Match[str] | None:
        match = self.peek(pattern)
        if match:
            self.position = match.end()
        return match

    def expect(self, pattern: str, wanted: str) -> re.Match[str]:
        match = self.take(pattern)
        if not match:
            raise self.unexpected(wanted)
        return match

    def unexpected(self, wanted: str) -> NotationError:
        self.take(" *")
        found = "the end" if self.at_end else brief(self.original[self._origins[self.position]])
        return self.error(f"expected {wanted}, found {found}", self.position)

    def error(self, problem: str, position: int) -> NotationError:
        """An error on one line that marks `position` in the text as it was given."""
        index = self._origins[position]
        before, after = self.original[:index], self.original[index:]
        before = before if len(before) <= 30 else f"...{before[-27:]}"
        after = after if len(after) <= 30 else f"{after[:27]}..."
        error = NotationError(f"{problem}, at character {index + 1}: {before + '>>>' + after!r}")
        error.position = index
        return error


def number(digits: str) -> int:
    limits.NUMBER_LENGTH.enforce(len(digits))
    return int(digits)
