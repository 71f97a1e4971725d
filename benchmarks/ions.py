"""Tables of ions and sets of excitations: `python benchmarks/ions.py`. Needs Linux.

The peer for a table is a plain script that only splits each cell and multiplies binomials. The
peer for a set lists it. It stops if two answers differ.
"""

import csv
import os
import subprocess
import sys
import time
from itertools import combinations_with_replacement, islice, product
from pathlib import Path
from tempfile import TemporaryDirectory

import symconfig as sc

SUBSHELLS = {"3d": 10, "4s": 2, "4p": 6, "4d": 10, "4f": 14, "5s": 2, "5p": 6, "5d": 10}
SCRIPT = """
import csv, math, re, sys
out = csv.writer(sys.stdout)
for ion, text in list(csv.reader(open(sys.argv[1])))[1:]:
    pairs = re.findall(r"([spdf])(\\d+)", text)
    states = math.prod(math.comb(4 * "spdf".index(l) + 2, int(q)) for l, q in pairs)
    out.writerow([ion, text, states])
"""


def run(command: list[str], out: Path) -> tuple[float, float]:
    """Its seconds, and its peak in megabytes."""
    start = time.perf_counter()
    with out.open("w") as file:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=file).pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def total_of(path: Path) -> int:
    with path.open() as file:
        return sum(int(row[-1]) for row in csv.reader(file) if row[-1].isdigit())


def table_row(size: int, dialect: str | None, folder: Path) -> tuple[object, ...]:
    ions, ours, theirs = folder / "ions.csv", folder / "ours", folder / "theirs"
    form = "[Ar].{} 2S" if dialect else "[Ar] {}"
    with ions.open("w") as file:
        file.write("ion,configuration\n")
        rows = product(*(range(1, g + 1) for g in SUBSHELLS.values()))
        for number, row in enumerate(islice(rows, size)):
            words = map("{}{}".format, SUBSHELLS, row)
            file.write(f"ion {number},{form.format(('.' if dialect else ' ').join(words))}\n")
    options = ["--states", "--format", "csv", *["--dialect", dialect or ""] * bool(dialect)]
    seconds, peak = run(
        [sys.executable, "-m", "symconfig", "count", "--file", str(ions), *options], ours
    )
    peer, _ = run([sys.executable, "-c", SCRIPT, str(ions)], theirs)
    assert total_of(ours) == total_of(theirs)
    return f"{size:,} ions, {dialect or 'plain'}", seconds, round(peak), peer / seconds


def set_row(most: int) -> tuple[object, ...]:
    start = time.perf_counter()
    count = sc.count(sc.excitations("[Ar] 3d6 4s2", "n<=10", most))
    seconds, ratio = time.perf_counter() - start, None
    if most <= 2:
        start = time.perf_counter()
        assert count == listed(most)
        ratio = (time.perf_counter() - start) / seconds
    return f"{most} excitations of iron into n <= 10: {count:,}", seconds, None, ratio


def listed(most: int) -> int:
    sizes = {(n, l): 4 * l + 2 for n in range(1, 11) for l in range(n)}
    ground = {(1, 0): 2, (2, 0): 2, (2, 1): 6, (3, 0): 2, (3, 1): 6, (3, 2): 6, (4, 0): 2}
    found = set()
    for holes in combinations_with_replacement(ground, most):
        for electrons in combinations_with_replacement(sizes, most):
            row = tuple(ground.get(s, 0) - holes.count(s) + electrons.count(s) for s in sizes)
            if all(0 <= q <= g for q, g in zip(row, sizes.values(), strict=True)):
                found.add(row)
    return len(found)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        work = (10**5, None), (10**5, "nist"), (10**6, None)
        rows = [table_row(size, dialect, Path(name)) for size, dialect in work]
    columns = ["work", "seconds", "peak MB", "peer's time over ours"]
    print(sc.Table(columns, [*rows, set_row(2), set_row(4)], float_format=".3g").render("markdown"))
