"""symconfig beside its peers: `python benchmarks/run.py [WORD]` runs the rows that hold WORD.

It stops if two answers differ. PARI's rows need `gp` on the path.
"""

import shutil
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import contestants as code
import numpy as np
from measure import PATIENCE, PRIME, Measurement, measure_pari, measure_python, symbol_value

import symconfig as sc

Entry = Callable[[], Measurement | None]

ROUNDS, SLOW_SECONDS = 4, 3  # A slower contestant runs once.
BATCH, PEER_BATCH = 100_000, 500
ROWS = {
    "n<=10": "n<=10",
    "n<=30": "n<=30",
    "500 each of s, p, d, f": {2: 500, 6: 500, 10: 500, 14: 500},
    "10,000 of g = 10": {10: 10_000},
}
LAMBDIFIED = ["one product", "the variance", "c_10", "the normal law", "Edgeworth 6"]
METHODS = {"Gram-Charlier 4": ("gram-charlier", 4), "saddle point": ("saddle-point", 6)}


class Race(NamedTuple):
    work: str
    ours: Entry
    peers: dict[str, Entry]
    sizes: tuple[int, int] = (1, 1)
    """How many supershells we and the peers are given."""
    same_formula: bool = True


def _pari(expression: str, fingerprint: str) -> dict[str, Entry]:
    return {"PARI/GP": partial(measure_pari, expression, fingerprint)} if shutil.which("gp") else {}


def _at_point(formula: str, names: list[str]) -> str:
    return f"substvec({formula}, [{', '.join(names)}], {list(map(symbol_value, names))})"


def races() -> Iterator[Race]:
    for work, shell in ROWS.items():
        groups = dict(sc.Supershell(shell).groups)
        peers = {"python-flint": partial(measure_python, code.flint_counts, groups)}
        peers |= _pari(code.pari_counts(groups), f"subst(Pol(r), x, Mod(3, {PRIME}))")
        peers["eq. (12) in Python"] = partial(measure_python, code.recurrence_counts, groups)
        peers["SymPy nC"] = partial(measure_python, code.sympy_counts, groups)
        yield Race(f"counts, {work}", partial(measure_python, code.symconfig_counts, shell), peers)
    yield Race(
        "moment(100, {g: N})",
        partial(measure_python, code.symconfig_moment, 100),
        _pari(code.pari_moment(100), _at_point("r", ["g", "N"])),
    )
    yield Race(
        "moment(12, {g: N})",
        partial(measure_python, code.symconfig_moment, 12),
        {"SymPy diff": partial(measure_python, code.sympy_moment, 12)},
    )
    yield Race(
        "moment(40, {g: N})",
        partial(measure_python, code.symconfig_moment, 40),
        {
            "for {4*l + 2: N}": partial(measure_python, code.symconfig_moment, 40, "{4*l + 2: N}"),
            "factored": partial(measure_python, code.symconfig_moment, 40, "{g: N}", "factored"),
        },
    )
    sums = [f"C_{k}" for k in range(2, 61, 2)]
    yield Race(
        "gram_charlier_coefficient(60)",
        partial(measure_python, code.symconfig_coefficient, 60),
        _pari(code.pari_coefficient(60), f"{_at_point('r[1]', sums)} / {_at_point('r[2]', sums)}"),
    )
    for name in LAMBDIFIED:
        yield Race(
            f"lambdify, {name}, a million points",
            partial(measure_python, code.lambdified, "symconfig", name, 10**6),
            {"sympy.lambdify": partial(measure_python, code.lambdified, "sympy", name, 10**6)},
        )
    for name, options in METHODS.items():
        yield Race(
            f"batch, {name}, per supershell",
            partial(measure_python, code.symconfig_batch, BATCH, *options),
            {"statsmodels": partial(measure_python, code.statsmodels_batch, PEER_BATCH)},
            (BATCH, PEER_BATCH),
            same_formula=options[0] == "gram-charlier",
        )


def _check_agreement(race: Race, peer: str, ours: Any, theirs: Any) -> None:
    if not race.same_formula:  # Two different approximations agree only in the bulk.
        agree = np.median(np.abs(np.divide(theirs, ours) - 1)[np.argsort(ours)[-40:]]) < 0.05
    else:
        agree = (
            np.allclose(ours, theirs, rtol=1e-9, atol=0)
            if isinstance(ours, list)
            else ours == theirs
        )
    if not agree:
        sys.exit(f"{race.work}: {peer} gives another answer")


def _duration(seconds: float) -> str:
    scale, unit = next(
        (s, u) for s, u in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")] if seconds >= s
    )
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def _megabytes(size: int) -> float:
    return round(size / 1e6, 1)


def _two_digits(ratio: float) -> float:
    return float(f"{ratio:.2g}")


def _in_turns(entries: dict[str, Entry]) -> dict[str, Measurement | None]:
    """The best of several fresh processes, taken in turns so that all meet the same load."""
    found = {name: entry() for name, entry in entries.items()}
    for _ in range(ROUNDS - 1):
        for name, best in found.items():
            if best and best.seconds < SLOW_SECONDS and (again := entries[name]()):
                found[name] = best._replace(
                    first_seconds=min(best.first_seconds, again.first_seconds),
                    seconds=min(best.seconds, again.seconds),
                )
    return found


def _rows(race: Race) -> Iterator[tuple[Any, ...]]:
    found = _in_turns({"symconfig": race.ours, **race.peers})
    ours = found.pop("symconfig")
    assert ours
    first, best = ours.first_seconds / race.sizes[0], ours.seconds / race.sizes[0]
    result = f" (result {_megabytes(ours.result_bytes)} MB)" if ours.result_bytes > 10**6 else ""
    memory = _megabytes(ours.peak_bytes)
    yield race.work, f"symconfig{result}", _duration(best), None, _duration(first), memory
    for peer, theirs in found.items():
        if theirs is None:
            yield "", peer, f"over {PATIENCE} s", None, "", None
            continue
        _check_agreement(race, peer, ours.fingerprint, theirs.fingerprint)
        first, seconds = theirs.first_seconds / race.sizes[1], theirs.seconds / race.sizes[1]
        timing = _duration(seconds), _two_digits(seconds / best), _duration(first) if first else ""
        yield "", peer, *timing, _megabytes(theirs.peak_bytes)


def comparison(word: str) -> sc.Table:
    rows: list[tuple[Any, ...]] = []
    for race in (race for race in races() if word in race.work):
        print(race.work, file=sys.stderr)
        rows += _rows(race)
    return sc.Table(["work", "by", "time", "times ours", "first call", "peak MB"], rows)


def growth(word: str) -> sc.Table:
    """Ten times the subshells of each kind, or ten times the batch."""
    pairs: dict[str, Any] = {}
    for work, shell in ROWS.items():
        larger = {g: 10 * n for g, n in sc.Supershell(shell).groups}
        pairs[f"counts, {work}"] = code.symconfig_counts, [(shell,), (larger,)]
    for name, options in METHODS.items():
        pairs[f"batch, {name}"] = code.symconfig_batch, [(BATCH, *options), (10 * BATCH, *options)]
    rows: list[tuple[Any, ...]] = []
    for work, (builder, arguments) in pairs.items():
        if word not in f"growth of {work}":
            continue
        try:
            small, large = (measure_python(builder, *each) for each in arguments)
        except sc.LimitError:
            rows.append((f"{work}: past the limits", *[None] * 5))
            continue
        assert small
        assert large
        ratios = large.seconds / small.seconds, large.result_bytes / small.result_bytes
        sizes = small.peak_bytes, large.peak_bytes, large.result_bytes
        rows.append((work, *map(_two_digits, ratios), *map(_megabytes, sizes)))
    columns = ["time grows", "result grows", "peak MB before", "peak MB after", "result MB after"]
    return sc.Table(["work", *columns], rows)


def single_counts(word: str) -> sc.Table:
    """One count, to set beside the whole row above."""
    rows = []
    for groups, electrons in ({10: 10**6}, 50), ({10: 10**6}, 10**7 - 50), ({10: 10_000}, 50_000):
        if word in (work := f"count({groups}, {electrons})"):
            ours = measure_python(code.symconfig_count, groups, electrons)
            assert ours
            rows.append((work, _duration(ours.seconds), _megabytes(ours.peak_bytes)))
    return sc.Table(["work", "time", "peak MB"], rows)


if __name__ == "__main__":
    for part in comparison, growth, single_counts:
        table = part(" ".join(sys.argv[1:]))
        print(table.render("markdown") if table.rows else "")
