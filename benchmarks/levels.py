"""Levels beside a product over the spin-orbitals in python-flint: `python benchmarks/levels.py`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import flint
from measure import Measurement, measure_python

import symconfig as sc

CARBON = "*\n0\n1s(2,*)2s(2,*)2p(2,*)\n\n8s,8p,8d,8f\n0,4\n3\nn\n"
SUPERSHELLS = [(5, 26), (10, 60), (14, 100)]


def one_by_one(highest_n: int, electrons: int) -> list[int]:
    """Multiplies by 1 + x y^m for each spin-orbital, with m − 1/2 + highest_n as the power."""
    powers = [
        m - spin_down + highest_n
        for n in range(1, highest_n + 1)
        for l in range(n)
        for m in range(-l, l + 1)
        for spin_down in (0, 1)
    ]
    rows = [flint.fmpz_poly([1])] + [flint.fmpz_poly()] * electrons
    for done, power in enumerate(powers):
        for q in range(min(done + 1, electrons), 0, -1):
            rows[q] += rows[q - 1].left_shift(power)
    states = rows[electrons]
    from_j = range(electrons * highest_n - electrons // 2, states.degree() + 1)
    return [n for power in from_j if (n := int(states[power] - states[power + 1]))]


def peer(highest_n: int, electrons: int) -> Callable[[], list[int]]:
    return partial(one_by_one, highest_n, electrons)


def ours(highest_n: int, electrons: int, name: str = "levels", **options: Any) -> Callable[[], Any]:
    count = partial(getattr(sc, name), f"n<={highest_n}", electrons, **options)
    return lambda: list(count().values())


def odd_levels(highest_n: int, electrons: int) -> Callable[[], Any]:
    return ours(highest_n, electrons, parity="odd")


def grasp_input(path: Path) -> Callable[[], list[int]]:
    count = sc.grasp_levels
    return lambda: list(count(path).values())


def row(work: str, own: Measurement | None, other: Measurement | None = None) -> tuple[Any, ...]:
    assert own
    ratio = other and other.seconds / own.seconds
    return work, 1000 * own.seconds, ratio, 1000 * own.first_seconds, own.peak_bytes / 1e6


def main() -> None:
    rows = []
    for case in SUPERSHELLS:
        own, other = measure_python(ours, *case), measure_python(peer, *case)
        assert own
        assert other
        assert own.fingerprint == other.fingerprint
        rows.append(row("levels, n <= {}, Q = {}".format(*case), own, other))
    rows.append(row("odd levels, n <= 10, Q = 60", measure_python(odd_levels, 10, 60)))
    rows.append(row("terms, n <= 10, Q = 60", measure_python(ours, 10, 60, "terms")))
    with TemporaryDirectory() as folder:
        (path := Path(folder, "carbon")).write_text(CARBON)
        rows.append(row("GRASP's input for carbon", measure_python(grasp_input, path)))
    columns = ["work", "ms", "peer's time over ours", "first call, ms", "peak MB"]
    print(sc.Table(columns, rows, float_format=".3g").render("markdown"))


if __name__ == "__main__":
    main()
