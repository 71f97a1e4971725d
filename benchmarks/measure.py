"""Times one contestant in a process of its own, and fingerprints its answer."""

import multiprocessing
import resource
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

PRIME = 2**61 - 1
PATIENCE = 60
"""Seconds after which a contestant is stopped."""

_ENOUGH_SECONDS = 2.0
_MOST_REPEATS = 200
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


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


def _peak(who: int) -> int:
    return resource.getrusage(who).ru_maxrss * _RSS_UNIT


def _run_python(builder: Callable[..., Any], arguments: tuple[Any, ...]) -> Measurement:
    job = builder(*arguments)
    warnings.simplefilter("ignore")
    baseline, times, first = _peak(resource.RUSAGE_SELF), list[float](), None
    while sum(times) < _ENOUGH_SECONDS and len(times) < _MOST_REPEATS:
        _empty_caches()
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
        first = first or (_peak(resource.RUSAGE_SELF) - baseline, _size(result), _print_of(result))
        del result
    assert first
    return Measurement(times[0], min(times), *first)


def _empty_caches() -> None:
    if "sympy" in sys.modules:
        sys.modules["sympy"].core.cache.clear_cache()
    for name, module in list(sys.modules.items()):
        if name.startswith(("symconfig.", "sympy.functions.combinatorial")):
            for value in vars(module).values():
                if callable(getattr(type(value), "cache_clear", None)):
                    value.cache_clear()


def _size(result: Any) -> int:
    if isinstance(result, list):
        return sys.getsizeof(result) + sum({id(n): sys.getsizeof(n) for n in result}.values())
    return int(getattr(result, "nbytes", 0))


def symbol_value(name: str) -> int:
    """The point at which formulas are compared."""
    return {"g": 6, "N": 7}.get(name) or int(name.removeprefix("C_")) ** 2 + 1


def _print_of(result: Any) -> Any:
    """A row as a polynomial at 3, a formula at one point, and a batch by its first values."""
    if isinstance(result, list):
        return sum(count % PRIME * pow(3, q, PRIME) for q, count in enumerate(result)) % PRIME
    if hasattr(result, "free_symbols"):
        integer = sys.modules["sympy"].Integer
        value = result.xreplace({s: integer(symbol_value(s.name)) for s in result.free_symbols})
        return value.p * pow(value.q, -1, PRIME) % PRIME
    return result[:200].tolist()


def _gp(script: str) -> list[str]:
    command = ["gp", "-q", "-f", "-s", "64M", "-D", "parisizemax=8G", "-D", "debugmem=0"]
    done = subprocess.run(
        command, input=script, capture_output=True, text=True, check=True, timeout=PATIENCE
    )
    return done.stdout.split()


def _run_pari(expression: str, fingerprint: str) -> Measurement:
    _gp("")
    baseline = _peak(resource.RUSAGE_CHILDREN)
    # GP's clock ticks in milliseconds, so a short job is repeated until it has run for 50.
    first, best, value = _gp(f"""
        job() = {expression};
        t = getwalltime(); r = job(); first = best = spent = getwalltime() - t;
        print(first); value = lift(Mod({fingerprint}, {PRIME})); r = 0; if(best < 50, best = 50);
        {{while(spent < {int(1000 * _ENOUGH_SECONDS)}, t = getwalltime(); n = 0;
            until(getwalltime() - t >= 50, job(); n++);
            t = getwalltime() - t; spent += t; best = min(best, t / n))}};
        printf("%.6f\\n%d\\n", best, value);
    """)
    peak = _peak(resource.RUSAGE_CHILDREN) - baseline
    return Measurement(int(first) / 1000, float(best) / 1000, peak, 0, int(value))
