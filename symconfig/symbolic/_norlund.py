"""Moments of N subshells of one degeneracy, from Nörlund's generalised Bernoulli numbers.

With F(t) = (e^t − 1)/t, exp(K) = F(ht)^N F(t)^(−N), so that the k-th moment is
Σ_j binomial(k, j) h^j B_j^(−N) B_(k−j)^(N). Only polynomials in one variable are multiplied.
"""

from collections.abc import Iterator
from math import comb
from typing import Any

from flint import fmpq_poly

from symconfig.symbolic._exponential import exponential, without_first
from symconfig.symbolic._rings import bernoulli


def moment_terms(k: int, dropped: int) -> Iterator[tuple[tuple[int, int], Any]]:
    """The exponents of g and N with their coefficients, κ_1 .. κ_dropped being left out."""
    n, one = fmpq_poly([0, 1]), fmpq_poly([1])
    logarithm = without_first([n * bernoulli(j) / max(j, 1) for j in range(k + 1)], dropped)
    rising = exponential(logarithm, one)  # B_j^(−N)
    in_h = [comb(k, j) * rising[j] * rising[k - j](-n) for j in range(k + 1)]
    for power_of_n in range(k + 1):
        in_g = fmpq_poly([term[power_of_n] for term in in_h])(fmpq_poly([1, 1]))
        for power_of_g, weight in enumerate(in_g.coeffs()):
            if weight:
                yield (power_of_g, power_of_n), weight
