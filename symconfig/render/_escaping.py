"""Keeps text as text in LaTeX, HTML, Markdown and CSV."""

import html
import re
import unicodedata

_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
varsigma sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi
Omega mu epsilon phi vartheta ell hbar"""
GREEK = {
    letter: f"\\{name}"
    for letter, name in zip(
        "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩµϵϕϑℓħ", _GREEK_NAMES.split(), strict=True
    )
}
_LATEX = {
    **{letter: f"${command}$" for letter, command in GREEK.items()},
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # Else a row's \\ would take them.
    **{character: f"${character}$" for character in "<>|"},
    **{digit: f"$^{value}$" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: f"$_{value}$" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    **{
        letter: f"\\{name}{{}}"
        for letter, name in zip("øØßæÆłŁ", ["o", "O", "ss", "ae", "AE", "l", "L"], strict=True)
    },
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "−": "$-$",
    "⁺": "$^+$",
    "⁻": "$^-$",
}


def one_line(text: str) -> str:
    """`text` with line ends and control characters as spaces."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else " " for each in text)


def escape_latex(text: str) -> str:
    return "".join(map(_latex_character, one_line(text)))


def _latex_character(character: str) -> str:
    if character in _LATEX:
        return _LATEX[character]
    if character.isascii() or (ord(character) < 256 and _is_accented(character)):
        return character
    plain = unicodedata.normalize("NFKC", character)
    # pdflatex stops at a character that it has no font for.
    return escape_latex(plain) if plain.isascii() else f"(U+{ord(character):04X})"


def _is_accented(character: str) -> bool:
    return unicodedata.normalize("NFD", character)[0].isascii()


def escape_html(text: str) -> str:
    # MathJax pairs delimiters only within one text node.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


def escape_markdown(text: str) -> str:
    escaped = re.sub(r"[\\`*_\[\]|$~#]", r"\\\g<0>", one_line(text))
    escaped = re.sub(r"^(\s*\d*)([-+.)](?=\s|$)|(?<!\d)-(?=-))", r"\1\\\2", escaped)  # Not a list.
    return html.escape(escaped, quote=False)


def escape_csv(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
