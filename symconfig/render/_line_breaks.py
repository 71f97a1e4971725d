"""Breaks a LaTeX formula into lines, from an estimate of its typeset width in ems."""

import re
from collections.abc import Iterator

PAGE_WIDTH = 34.0  # The text of LaTeX's article class is 34.5 ems wide.
INDENT = 1.0

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_BREAK = re.compile(
    r"\\(?:left|right|begin|end)(?![a-z])|\\[{}]|[{}]| (?=[-+=<] |\\approx |\\le )|\\, "
)
_WIDTHS = {
    **dict.fromkeys("+-", 1.23),
    **dict.fromkeys(["=", "<", ">", r"\le", r"\ge", r"\approx"], 1.34),
    **dict.fromkeys("()[]|", 0.4),
    **dict.fromkeys([",", ";", "."], 0.4),
    **dict.fromkeys("0123456789", 0.5),
    **dict.fromkeys([r"\left", r"\right", r"\Bigl", r"\Bigr"], 0.25),
    **dict.fromkeys([r"\mathrm", r"\mathit", r"\mathcal", r"\text", r"\displaystyle"], 0.0),
    **dict.fromkeys(
        [r"\sum", r"\prod", r"\cdots", r"\exp", r"\log", r"\min", r"\sinh", r"\coth", r"\int"], 1.7
    ),
    r"\,": 0.17,
    r"\quad": 1.0,
}
_SCRIPT_SCALE = 0.8
_BETWEEN_TERMS, _BETWEEN_FACTORS, _INSIDE_BRACKETS = range(3)


def width(latex: str) -> float:
    return _group_width(iter(_TOKEN.findall(latex)))


def _group_width(tokens: Iterator[str]) -> float:
    total = overlap = 0.0
    for token in tokens:
        if token == "}":
            break
        if token in "^_":
            # A subscript and a superscript share their space, and limits that of their sum.
            script = _SCRIPT_SCALE * _token_width(next(tokens, ""), tokens) + 0.05
            total, overlap = total + max(script - overlap, 0), max(script, overlap)
        else:
            total += _token_width(token, tokens)
            overlap = 1.4 if token in (r"\sum", r"\prod") else 0.0
    return total


def _environment_width(tokens: Iterator[str]) -> float:
    """That of the widest row, with room for a brace."""
    _token_width(next(tokens, ""), tokens)  # Its name.
    rows: list[list[str]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token == r"\begin") - (token == r"\end")
        if depth < 0:
            break
        if token == r"\\" and depth == 0:
            rows.append([])
        else:
            rows[-1].append(token)
    _token_width(next(tokens, ""), tokens)
    return max(_group_width(iter(row)) for row in rows) + 1


def _token_width(token: str, tokens: Iterator[str]) -> float:
    if token == r"\begin":
        return _environment_width(tokens)
    if token == "{":
        return _group_width(tokens)
    if token in (r"\frac", r"\binom"):
        rows = [_token_width(next(tokens, ""), tokens) for _ in range(2)]
        return max(rows) + (0.25 if token == r"\frac" else 1.5)
    return _WIDTHS.get(token, 0.88 if token.isupper() else 0.58)


def break_lines(latex: str, room: float) -> list[str]:
    """Lines no wider than `room` where that is possible, those after the first indented."""
    lines = [""]
    for piece in _fitting_pieces(latex, room - INDENT, _BETWEEN_TERMS):
        if lines[-1] and width(lines[-1] + piece) > room - INDENT * (len(lines) > 1):
            lines.append(r"\times " if lines[-1].endswith(r"\, ") else "")
        lines[-1] += piece
    return [line.strip().removesuffix(r"\,") for line in lines]


def _fitting_pieces(latex: str, room: float, level: int) -> Iterator[str]:
    """Whole terms where they fit a line, else whole factors, else what is inside brackets."""
    for piece in _pieces(latex, level):
        if level == _INSIDE_BRACKETS or width(piece) <= room:
            yield piece
        else:
            yield from _fitting_pieces(piece, room, level + 1)


def _pieces(latex: str, level: int) -> list[str]:
    pieces, start, depth = [], 0, 0
    for match in _BREAK.finditer(latex):
        if match[0] in ("{", r"\left", r"\begin"):
            depth += 1
        elif match[0] in ("}", r"\right", r"\end"):
            depth -= 1
        elif match[0].endswith(" ") and depth == 0:
            piece = latex[start : match.end()]
            is_closed = sum(map(piece.count, "([")) == sum(map(piece.count, ")]"))
            place = _BETWEEN_TERMS if match[0] == " " else _BETWEEN_FACTORS
            if (place if is_closed else _INSIDE_BRACKETS) <= level:
                pieces.append(piece)
                start = match.end()
    return [*pieces, latex[start:]]


def aligned(latex: str, room: float, position: str = "") -> str:
    """`latex` as it is if it fits, and else as an `aligned` block."""
    lines = break_lines(latex, room)
    if len(lines) == 1:
        return latex
    return rf"\begin{{aligned}}{position}&" + r" \\ &\quad {}".join(lines) + r"\end{aligned}"
