"""A printed claim as a record, and what checking it finds."""

from dataclasses import dataclass, replace
from typing import Literal

from symconfig.proof._checks import Check
from symconfig.proof._notation import Relation
from symconfig.proof._verdict import Verdict

Relations = Relation | tuple[Relation, ...]
Status = Literal["proved", "checked", "erratum", "definition", "failed"]


def each_of(relations: Relations) -> tuple[Relation, ...]:
    return (relations,) if isinstance(relations, Relation) else relations


@dataclass(frozen=True)
class Claim:
    """`check` is None for a definition. Texts may hold simple mathematics between dollars."""

    id: str
    printed: Relations
    check: Check | None = None
    assumptions: str = ""
    note: str = ""
    correction: Relations = ()
    correction_check: Check | None = None
    """For a correction that `check` does not suit."""
    half_corrections: tuple[Relation, ...] = ()
    """Where the print has two faults, the formula with only one mended; it too must fail."""


@dataclass(frozen=True)
class Finding:
    """One claim of the paper, as `verify` found it on this run.

    `status` is "proved", "checked", "erratum", "definition" or "failed". `formula` and
    `correction` hold LaTeX, one string for each relation. `verdict` is that on the print, and
    None for a definition; `correction_verdict` is None but for an erratum.

    >>> from symconfig import verify
    >>> finding = verify("7")["7"]
    >>> finding.status, finding.verdict.counterexample, finding.correction_verdict.status
    ('erratum', {'g': 2, 'N': 2, 'Q': 3}, 'checked')
    """

    id: str
    section: str
    status: Status
    formula: tuple[str, ...]
    assumptions: str
    note: str
    verdict: Verdict | None
    correction: tuple[str, ...]
    correction_verdict: Verdict | None


def examine(claim: Claim, section: str) -> Finding:
    printed, correction = each_of(claim.printed), each_of(claim.correction)
    status: Status = "definition"
    verdict = mended = None
    if claim.check:
        verdict = claim.check(printed)
        status = "failed"
        if correction:
            halves = [claim.check([half]) for half in claim.half_corrections]
            mended = (claim.correction_check or claim.check)(correction)
            if mended and all(each.status == "refuted" for each in [verdict, *halves]):
                status = "erratum"
                more = "".join(f"; with only that mended, {half.evidence}" for half in halves)
                verdict = replace(verdict, evidence=verdict.evidence + more)
        elif verdict:
            status = "proved" if verdict.status == "proved" else "checked"
    formula, corrected = (tuple(each.latex for each in group) for group in (printed, correction))
    return Finding(
        claim.id,
        section,
        status,
        formula,
        claim.assumptions,
        claim.note,
        verdict,
        corrected,
        mended,
    )
