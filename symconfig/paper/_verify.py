"""Checks the paper's claims, afresh on every call."""

import re
from collections.abc import Callable
from string import ascii_lowercase

from symconfig._arguments import did_you_mean
from symconfig._digits import brief
from symconfig.errors import InvalidValueError
from symconfig.paper.claims._catalogue import CLAIMS, SECTION_OF
from symconfig.proof import Examiner, Report

Progress = Callable[[str, int, int], None]


def verify(*ids: str | int, progress: Progress | None = None) -> Report:
    """Check the claims with these ids, or all: eqs. (1) to (108), both tables and the prose.

    An id is the paper's number, such as 7, "39c" or "table-1", or a name for a statement in
    its text. A number stands for all its lettered parts. `progress` is called before each claim
    with its id, the number done and the number in all.

    >>> verify(65).summary
    '5 claims: 4 proved, 1 definition'
    """
    chosen = list(dict.fromkeys(each for id in ids for each in _matching(id))) or list(CLAIMS)
    examiner, findings = Examiner(CLAIMS), []
    for done, id in enumerate(chosen):
        if progress:
            progress(id, done, len(chosen))
        findings.append(examiner.finding(id, SECTION_OF[id]))
    return Report(findings)


def _matching(id: str | int) -> list[str]:
    name = str(id).strip(" ()").lower()
    part = re.escape(name) + ("[a-f]?" if name.isdigit() else "")
    if matches := [each for each in CLAIMS if re.fullmatch(part, each)]:
        return matches
    bare = re.sub(r"^(equation|eqs?)\W*|[()\s.]", "", name)
    number = bare.rstrip(ascii_lowercase)
    is_numbered = number.isdigit() and {number, f"{number}a"} & set(CLAIMS)
    hint = did_you_mean(bare, [bare] if bare in CLAIMS else CLAIMS)
    if is_numbered and bare not in CLAIMS:
        hint = f"did you mean {number}?"
    raise InvalidValueError(
        f"unknown claim {brief(id)}; {hint or 'ids are such as 7, 39c or table-1'}"
    )
