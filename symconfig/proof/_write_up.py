"""Findings as text, Markdown and LaTeX."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from symconfig.proof._claim import Finding
from symconfig.render import aligned, escape_latex, escape_markdown, width

_ROOM = 35.0  # ems of \small type, within the article class's page
_PLAIN = {r"\ge": ">=", r"\le": "<=", r"\sqrt": "sqrt", "{": "(", "}": ")", "$": "", "\\": ""}


def _name(finding: Finding) -> str:
    return f"({finding.id})" if finding.id[0].isdigit() else finding.id


def _remarks(finding: Finding, prose: Callable[[str], str], escape: Callable[[str], str]) -> str:
    """The sentences that follow a printed formula."""
    sentences = [prose(finding.note)]
    if finding.assumptions:
        sentences.append(prose(f"Assumed: {finding.assumptions}."))
    if finding.verdict is not None:
        lead = "As printed" if finding.verdict.status == "refuted" else finding.verdict.status
        sentences.append(escape(f"{lead.capitalize()}: {finding.verdict.evidence}."))
    return " ".join(filter(None, sentences))


def _correction_remark(finding: Finding) -> str:
    verdict = finding.correction_verdict
    return "" if verdict is None else f"The correction is {verdict.status}: {verdict.evidence}."


def _lines(relations: Sequence[str]) -> Iterator[str]:
    """Short relations side by side, and long ones broken."""
    line = ""
    for relation in relations:
        if line and width(rf"{line} \quad\quad {relation}") > _ROOM:
            yield aligned(line, _ROOM)
            line = ""
        line += rf", \quad {relation}" if line else relation
    if line:
        yield aligned(line, _ROOM)


def _plain(prose: str) -> str:
    return re.sub("|".join(map(re.escape, _PLAIN)), lambda match: _PLAIN[match[0]], prose)


def text(findings: Sequence[Finding], summary: str) -> str:
    size = max((len(finding.id) for finding in findings), default=0)
    lines = []
    for finding in findings:
        head = f"{finding.id:{size}}  {finding.status:10}  "
        details = [_remarks(finding, _plain, str), _correction_remark(finding)]
        if finding.status in ("proved", "checked") and finding.verdict is not None:
            details = [finding.verdict.evidence]
        wrapped = textwrap.wrap(" ".join(details), 98 - len(head)) or [""]
        lines.append((head + ("\n" + " " * len(head)).join(wrapped)).rstrip())
    return "\n".join([*lines, "", summary, ""])


def _outside_dollars(escape: Callable[[str], str]) -> Callable[[str], str]:
    return lambda prose: "$".join(
        part if index % 2 else escape(part) for index, part in enumerate(prose.split("$"))
    )


def markdown(findings: Sequence[Finding], summary: str) -> str:
    blocks = [f"**{summary}**"]
    for finding in findings:
        blocks.append(f"**{_name(finding)}**, {finding.section}: *{finding.status}*")
        blocks += [f"$$\n{line}\n$$" for line in _lines(finding.formula)]
        blocks.append(_remarks(finding, _outside_dollars(escape_markdown), escape_markdown))
        blocks.append("It should read:" if finding.correction else "")
        blocks += [f"$$\n{line}\n$$" for line in _lines(finding.correction)]
        blocks.append(escape_markdown(_correction_remark(finding)))
    return "\n\n".join(filter(None, blocks)) + "\n"


def latex(findings: Sequence[Finding], summary: str) -> str:
    blocks = [rf"\noindent {summary}.", r"\begingroup\small\raggedright"]
    for section, own in groupby(findings, key=lambda finding: finding.section):
        blocks.append(rf"\subsection*{{{section}}}")
        blocks += ["\n".join(filter(None, _latex_entry(finding))) for finding in own]
    return "\n\n".join([*blocks, r"\endgroup"]) + "\n"


def _latex_entry(finding: Finding) -> Iterator[str]:
    def display(relations: Sequence[str]) -> Iterator[str]:
        return (rf"\\*[3pt] \hspace*{{1em}}$\displaystyle {line}$" for line in _lines(relations))

    yield rf"\noindent\textbf{{{_name(finding)}}}\quad\textit{{{finding.status}}}"
    yield from display(finding.formula)
    if remarks := _remarks(finding, _outside_dollars(escape_latex), escape_latex):
        yield rf"\\*[3pt] {remarks}"
    if finding.correction:
        yield "It should read:"
        yield from display(finding.correction)
        yield rf"\\*[3pt] {escape_latex(_correction_remark(finding))}"
    yield r"\par\bigskip"
