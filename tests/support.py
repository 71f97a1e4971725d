"""Plain enumeration, which knows nothing of symconfig, and other helpers."""

import shutil
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import product
from math import factorial
from pathlib import Path

import pytest
from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
MAIN = "1s2s2p3s3p3d"
MAIN_DEGENERACIES = [2, 2, 6, 2, 6, 10]

small_shells = st.lists(st.integers(0, 6), max_size=4)
filled_shells = st.lists(st.integers(1, 6), min_size=1, max_size=4)


def occupations(degeneracies):
    return product(*(range(g + 1) for g in degeneracies))


def enumerated_counts(degeneracies):
    tally = Counter(map(sum, occupations(degeneracies)))
    return [tally[q] for q in range(sum(degeneracies) + 1)]


def convolved_counts(degeneracies):
    """For supershells too large to enumerate."""
    row = [1]
    for g in degeneracies:
        row = [sum(row[max(q - g, 0) : q + 1]) for q in range(len(row) + g)]
    return row


def hermite_projection(row, k):
    """c_k = ⟨He_k(X)⟩ / k!, with He_k written out as in eq. (85)."""
    mean = Fraction(len(row) - 1, 2)

    def central(n):
        return sum(count * (q - mean) ** n for q, count in enumerate(row)) / sum(row)

    return sum(
        central(k - 2 * m)
        / central(2) ** (k // 2 - m)
        / (-2) ** m
        / factorial(m)
        / factorial(k - 2 * m)
        for m in range(k // 2 + 1)
    )


def average(degeneracies, function):
    row = enumerated_counts(degeneracies)
    return Fraction(sum(count * function(q) for q, count in enumerate(row))) / sum(row)


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def typeset(folder, name):
    """The lines in which pdflatex complains."""
    command = ["pdflatex", "-interaction=nonstopmode", name]
    log = subprocess.run(command, cwd=folder, capture_output=True, errors="replace").stdout
    assert "Output written" in log
    return [line for line in log.splitlines() if line.startswith(("!", "Overfull"))]
