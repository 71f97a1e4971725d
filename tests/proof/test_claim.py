import pytest

from symconfig.proof._checks import Cases
from symconfig.proof._claim import Claim, examine
from symconfig.proof._formula import variable
from symconfig.proof._notation import equal, less
from symconfig.proof._report import Report

n = variable("n")
TRUE, FALSE, UNDEFINED = equal(n + n, 2 * n), equal(n + n, n * n), equal(n[1], 1)
CASES = Cases(n=range(4))


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        (Claim("a", TRUE, CASES), "checked"),
        (Claim("a", FALSE), "definition"),
        (Claim("a", FALSE, CASES, correction=TRUE), "erratum"),
        (Claim("a", FALSE, CASES), "failed"),
        (Claim("a", UNDEFINED, CASES), "failed"),
        (Claim("a", TRUE, Cases(n=range(4), where=less(n, 0))), "failed"),
        (Claim("a", TRUE, CASES, correction=TRUE), "failed"),
        (Claim("a", FALSE, CASES, correction=FALSE), "failed"),
        (Claim("a", UNDEFINED, CASES, correction=TRUE), "failed"),
        (Claim("a", FALSE, CASES, correction=TRUE, half_corrections=(TRUE,)), "failed"),
    ],
)
def test_the_status_is_computed(claim, status):
    finding = examine(claim, "Section")
    assert finding.status == status
    assert Report([finding]).ok == (status != "failed")


def test_brackets_follow_the_tree():
    assert (
        n - (n + 1) * (2 - n) ** (n + 1) - (n - 1)
    ).latex == r"n - (n + 1)\, (2 - n)^{n + 1} - (n - 1)"
