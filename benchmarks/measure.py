"""Times one contestant in a process of its own, and fingerprints its answer. Needs Linux."""

import multiprocessing
import re
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

PRIME = 2**61 - 1
PATIENCE = 75
"""Seconds after which a contestant is stopped."""

_ENOUGH_SECONDS = 2
_PEAK = r"VmHWM:\s*(\d+) kB"


class Measurement(NamedTuple):
    first_seconds: float
    """The first call of a fresh process, imports apart."""
    seconds: float
    """The best call, with every cache emptied before each."""
    peak_bytes: int
    """How far the first call raised the peak resident memory."""
    result_bytes: int
    fingerprint: Any


def _in_own_process(function: Callable[..., Measurement], *arguments: Any) -> Measurement | None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(function, arguments).get(PATIENCE + 5)
        except (multiprocessing.TimeoutError, subprocess.TimeoutExpired):
            return None


def measure_python(builder: Callable[..., Any], *arguments: Any) -> Measurement | None:
    return _in_own_process(_run_python, builder, arguments)


def measure_pari(expression: str, fingerprint: str) -> Measurement | None:
    """`fingerprint` is GP code in the result `r`."""
    return _in_own_process(_run_pari, expression, fingerprint)


def _peak() -> int:
    return 1024 * int(re.findall(_PEAK, Path("/proc/self/status").read_text())[0])


def _run_python(builder: Callable[..., Any], arguments: tuple[Any, ...]) -> Measurement:
    job = builder(*arguments)
    warnings.simplefilter("ignore")
    caches = _caches()
    Path("/proc/self/clear_refs").write_text("5")  # Forget this process's peak so far.
    baseline, times, first = _peak(), list[float](), None
    while sum(times) < _ENOUGH_SECONDS:
        for empty in caches:
            empty()
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
        first = first or (_peak() - baseline, _size(result), _print_of(result))
        del result
    assert first
    return Measurement(times[0], min(times), *first)


def _caches() -> list[Callable[[], None]]:
    """A way to empty each cache of ours, of SymPy's and of FLINT's."""
    found = list(sys.modules["sympy"].core.cache.CACHE) if "sympy" in sys.modules else []
    for name, module in list(sys.modules.items()):
        if name.startswith(("symconfig.", "sympy.functions.combinatorial")):
            found += [each for each in vars(module).values() if hasattr(type(each), "cache_clear")]
    flint = [sys.modules["flint"].ctx.cleanup] if "flint" in sys.modules else []
    return [cache.cache_clear for cache in found] + flint


def _size(result: Any) -> int:
    if isinstance(result, list):
        return sys.getsizeof(result) + sum({id(n): sys.getsizeof(n) for n in result}.values())
    return int(getattr(result, "nbytes", 0))


def symbol_value(name: str) -> int:
    """The point at which formulas are compared."""
    return {"g": 6, "l": 1, "N": 7}.get(name) or int(name.removeprefix("C_")) ** 2 + 1


def _print_of(result: Any) -> Any:
    """A row as a polynomial at 3, a formula at one point, and a batch by its first values."""
    if isinstance(result, list):
        return sum(count % PRIME * pow(3, q, PRIME) for q, count in enumerate(result)) % PRIME
    if hasattr(result, "free_symbols"):
        integer = sys.modules["sympy"].Integer
        value = result.xreplace({s: integer(symbol_value(s.name)) for s in result.free_symbols})
        return value.p * pow(value.q, -1, PRIME) % PRIME
    return result[:200].tolist()


def _run_pari(expression: str, fingerprint: str) -> Measurement:
    # GP's clock ticks in milliseconds, so a short job is repeated until it has run for 20.
    script = f"""
        job() = {expression};
        peak() = print(concat(readstr("/proc/self/status")));
        peak(); t = getwalltime(); r = job(); first = spent = getwalltime() - t; peak();
        value = lift(Mod({fingerprint}, {PRIME})); r = 0; best = max(first, 20);
        {{while(spent < {1000 * _ENOUGH_SECONDS}, t = getwalltime(); n = 0;
            until(getwalltime() - t >= 20, job(); n++);
            t = getwalltime() - t; spent += t; best = min(best, t / n))}};
        printf("%d %.6f %d", first, best, value);
    """
    command = ["gp", "-q", "-f", "-s", "64M", "-D", "parisizemax=8G", "-D", "debugmem=0"]
    output = subprocess.run(
        command, input=script, capture_output=True, text=True, check=True, timeout=PATIENCE
    ).stdout
    before, after = map(int, re.findall(_PEAK, output))
    first, best, value = output.split()[-3:]
    return Measurement(
        int(first) / 1000, float(best) / 1000, 1024 * (after - before), 0, int(value)
    )
