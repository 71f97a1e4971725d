"""Every claim, by section, in the paper's order."""

from symconfig.paper.claims import (
    _appendix_a,
    _appendix_b,
    _beyond,
    _contour,
    _definitions,
    _projection,
    _section_2,
    _section_3,
    _section_4,
    _section_5_recurrences,
    _section_5_sums,
    _section_6_factorial,
    _section_6_polynomials,
    _section_7,
    _section_8,
    _section_9,
)

SECTIONS = {
    "Definitions": _definitions.CLAIMS,
    "Section 2": _section_2.CLAIMS,
    "Section 3": _section_3.CLAIMS,
    "Section 4": _section_4.CLAIMS,
    "Section 5": _section_5_sums.CLAIMS + _section_5_recurrences.CLAIMS,
    "Section 6": _section_6_factorial.CLAIMS + _section_6_polynomials.CLAIMS,
    "Section 7": _section_7.CLAIMS,
    "Section 8": _section_8.CLAIMS,
    "Section 9": _section_9.CLAIMS,
    "Appendix A": _appendix_a.CLAIMS,
    "Appendix B": _appendix_b.CLAIMS,
    "Beyond the paper": _beyond.CLAIMS + _contour.CLAIMS + _projection.CLAIMS,
}
CLAIMS = {claim.id: claim for claims in SECTIONS.values() for claim in claims}
SECTION_OF = {claim.id: section for section, claims in SECTIONS.items() for claim in claims}
