"""The states of q electrons in some orbitals: the coefficient of x^q in Π (1 + x y^m)."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import Any

from gmpy2 import divexact, mpz

from symconfig.angular._packed import Packed


class Orbitals:
    """Orbitals that hold one electron each, by their whole m and the sign that they give a state.

    They come in multiplets, each an unbroken range of m, and all about one centre.
    """

    def __init__(self, multiplets: Iterable[tuple[range, int, int]]) -> None:
        """Each multiplet comes with its sign and with how many times it occurs."""
        totals: Counter[tuple[range, int]] = Counter()
        for projections, sign, times in multiplets:
            totals[projections, sign] += times
        self._kinds: Counter[tuple[int, int]] = Counter()
        for (projections, sign), times in totals.items():
            for m in projections:
                self._kinds[m, sign] += times
        self._ascending = sorted(self._kinds.items())
        self.capacity = self._kinds.total()

    @property
    def kinds(self) -> int:
        return len(self._kinds)

    def fewer(self, electrons: int) -> int:
        """The electrons, or the holes if they are fewer, which have the same states."""
        return min(electrons, self.capacity - electrons)

    def lowest(self, electrons: int) -> int:
        """The least sum of m."""
        total = 0
        for (m, _), times in self._ascending:
            total, electrons = total + m * min(times, electrons), electrons - times
            if electrons <= 0:
                break
        return total

    def span(self, electrons: int) -> int:
        """The greatest sum of m, less the least."""
        highest = self.lowest(self.capacity) - self.lowest(self.capacity - electrons)
        return highest - self.lowest(electrons)

    def states(self, wanted: Collection[int], bits: int) -> dict[int, Packed]:
        """For each number of electrons that is `wanted`."""
        values = self._values(set(map(self.fewer, wanted)), bits)
        sign_if_full = (-1) ** sum(n % 2 for (_, sign), n in self._kinds.items() if sign < 0)
        return {
            q: Packed(
                values[q] if q == self.fewer(q) else sign_if_full * values[self.fewer(q)],
                self.lowest(q),
                bits,
            )
            for q in wanted
        }

    def _values(self, wanted: set[int], bits: int) -> dict[int, Any]:
        """By Newton's identity, with its sum over the powers of each y^m kept from step to step.

        Counting each state once for each of its q electrons gives q e_q = Σ_m u_q(m), where
        u_q(m) = y^m (e_(q−1) − u_(q−1)(m)) holds the states in which the orbital m is taken.
        """
        states, taken = mpz(1), dict.fromkeys(self._kinds, mpz(0))
        values = {0: states}
        filling = (m for (m, _), times in self._ascending for _ in range(times))
        for q, last_filled in zip(range(1, max(wanted, default=0) + 1), filling, strict=False):
            total = mpz(0)
            for (m, sign), times in self._ascending:
                free = states - taken[m, sign] if sign > 0 else taken[m, sign] - states
                shift = (m - last_filled) * bits  # Each is kept from the lowest power of e_q.
                taken[m, sign] = free << shift if shift >= 0 else free >> -shift
                total += times * taken[m, sign]
            states = divexact(total, q)
            if q in wanted:
                values[q] = states
        return values
