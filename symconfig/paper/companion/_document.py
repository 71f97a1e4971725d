"""The companion and the record of proofs, as LaTeX."""

import re
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from itertools import groupby

from symconfig import __version__
from symconfig.paper._figures import FIGURES
from symconfig.paper.companion._derivation import derivation, displayed
from symconfig.paper.companion._errata import ERRATA, counterexample
from symconfig.paper.companion._names import DEFINED, listed, name_of
from symconfig.paper.companion._outline import TOPICS, Passage, Topic
from symconfig.proof import Finding, Report, latex_prose

_NOTATION = ("45", "49", "50b", "55", "64", "93")
_STATUSES = {
    "proved": "proved",
    "checked": "checked",
    "erratum": "errata",
    "definition": "definitions",
    "failed": "FAILED",
}


def companion_document(report: Report) -> str:
    counts: Counter[str] = Counter(finding.status for finding in report)
    parts: dict[str, object] = {
        "claims": len(report),
        **{name: counts[status] for status, name in _STATUSES.items()},
        "mended": sum(bool(finding.steps) for finding in report.errata),
        "lemmacount": len(report.lemmas),
        "failures": "" if report.ok else r"\textbf{Some claims failed: see the last appendix.}",
        "erratatable": "\n".join(_errata_rows()),
        "derivations": "\n\n".join(_topic(topic, report) for topic in TOPICS),
        "meanings": "\n".join(_definitions(report)),
        "lemmas": "\n".join(_lemmas(report)),
        "statuses": "\n".join(_status_rows(report)),
        **{f"figure{number}": _figure(number) for number in FIGURES},
    }
    return _filled("companion.tex", parts)


def proofs_document(report: Report) -> str:
    proved = Report(each for each in report if each.steps or each.status == "definition")
    return _filled("proofs.tex", {"proofs": proved.render("latex", proof=True)})


def _filled(name: str, parts: dict[str, object]) -> str:
    template, parts = files(__package__).joinpath(name).read_text("utf-8"), dict(parts)
    parts["version"] = __version__
    return re.sub(r"@(\w+)", lambda found: str(parts[found[1]]), template)


def _errata_rows() -> Iterator[str]:
    for rank, group in groupby(ERRATA.items(), key=lambda item: item[1].rank):
        yield rf"\hline \multicolumn{{4}}{{l}}{{\textbf{{{rank}}}}} \\"
        for id, erratum in group:
            cells = map(latex_prose, [erratum.place, erratum.printed, erratum.should_be])
            yield rf"{' & '.join(cells)} & \pageref{{claim:{id}}} \\"


def _topic(topic: Topic, report: Report) -> str:
    shown = {passage.id for passage in topic.passages}
    others = [
        name_of(finding.id)
        for finding in report
        if finding.section in topic.sections and finding.id[0].isdigit()
        if finding.status == "proved" and finding.id not in shown
    ]
    blocks = [
        rf"\section{{{topic.title}}}",
        topic.opening,
        *(_passage(passage, report) for passage in topic.passages),
        rf"\medskip\noindent The same methods prove {listed(others)}." * bool(others),
    ]
    return "\n\n".join(filter(None, blocks))


def _passage(passage: Passage, report: Report) -> str:
    finding = report[passage.id]
    number = f", eq.~({finding.id})" * finding.id[0].isdigit()
    text = rf"\subsection*{{{passage.title}{number}}}\label{{claim:{finding.id}}}" + "\n"
    text += _erratum(finding) if finding.correction else _statement(finding)
    if passage.idea and finding.steps:
        steps = derivation(finding, report) if passage.has_steps else ""
        text += f"\n\n\\noindent\\emph{{Derivation.}} {passage.idea} {steps}".rstrip()
    return text


def _assumed(finding: Finding) -> str:
    return latex_prose(f"Here {finding.assumptions}.") * bool(finding.assumptions)


def _statement(finding: Finding) -> str:
    return rf"\statement{{{displayed(finding.formula)}{_assumed(finding)}}}"


def _erratum(finding: Finding) -> str:
    assert finding.verdict is not None
    if ERRATA[finding.id].cases:
        example = latex_prose(counterexample(finding.id))
    else:
        free = (finding.verdict.counterexample or {})["unbound"]
        example = f"As printed it has no value in any case, since nothing fixes ${free}$."
    status = "proved" if finding.steps else "checked by computation"
    if not finding.id[0].isdigit():
        return rf"\erratum{{{example}}}"
    return (
        rf"\erratum{{The paper prints{displayed(finding.formula, '.')}"
        rf"{latex_prose(finding.note)} {example} "
        rf"The correction, which is {status}, is{displayed(finding.correction, '.')}"
        rf"{_assumed(finding)}}}"
    )


def _definitions(report: Report) -> Iterator[str]:
    for id, name in (DEFINED | {id: name_of(id) for id in _NOTATION}).items():
        formulas = r", \quad ".join(report[id].formula)
        yield rf"{latex_prose(name)} & $\displaystyle {formulas}$ \\"


def _lemmas(report: Report) -> Iterator[str]:
    for lemma in report.lemmas:
        name = lemma.name[:1].upper() + lemma.name[1:]
        statement, source = latex_prose(lemma.statement), latex_prose(lemma.source)
        yield rf"\lemma{{{name}}}{{{statement}}}{{{source}}}"


def _status_rows(report: Report) -> Iterator[str]:
    printed = (finding for finding in report if finding.id not in DEFINED)
    for section, group in groupby(printed, key=lambda finding: finding.section):
        findings = list(group)
        yield r"\hline"
        for status, heading in _STATUSES.items():
            ids = [finding.id for finding in findings if finding.status == status]
            numbers = ", ".join(name_of(id) for id in ids if id[0].isdigit())
            words = [latex_prose(name_of(id)) for id in ids if not id[0].isdigit()]
            if ids:
                yield rf"{section} & {heading} & {'; '.join(filter(None, [numbers, *words]))} \\"
                section = ""


def _figure(number: int) -> str:
    height = 0.62 if number <= 2 else 0.41  # The first two have three rows of panels.
    return rf"\redrawn{{{number}}}{{{FIGURES[number].caption}}}{{{height}}}"
