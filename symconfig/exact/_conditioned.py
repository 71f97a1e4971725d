"""Counts under conditions, from truncated generating functions."""

from collections import Counter, defaultdict
from collections.abc import Callable

from symconfig import limits
from symconfig.exact import _sizes
from symconfig.exact._series import Exponents, coefficients
from symconfig.exact._tally import Block, binding_conditions, tally
from symconfig.shells import Factor, Run, Supershell, runs_in, supershell_of

_WORK_PER_PRODUCT_TERM = 30


def conditioned_count(
    factor: Factor, generating_function: Callable[[Supershell], Exponents], bits: float
) -> int:
    """The coefficient of x^Q, keeping only the terms that meet the factor's conditions."""
    from flint import fmpz_poly

    runs = runs_in(factor.supershell)
    alike: defaultdict[frozenset[int], list[Run]] = defaultdict(list)
    for run, binding in zip(runs, binding_conditions(factor, [s for s, _ in runs]), strict=True):
        alike[binding].append(run)
    bindings = _inside_out(list(alike))
    shells = [supershell_of(alike[binding]) for binding in bindings]
    layers = tally(factor, list(map(Block, (shell.capacity for shell in shells), bindings)))

    length = factor.electrons + 1
    products = sum(len(moves) for layer in layers for moves in layer.values())
    _sizes.check_memory(
        _sizes.stored_bytes(length * max(map(len, layers)), bits), "use fewer conditions"
    )
    limits.COUNT_WORK.enforce(_sizes.work(products * length * _WORK_PER_PRODUCT_TERM, bits))

    start = (0,) * len(factor.conditions)
    polynomials = {start: fmpz_poly([1])}
    for shell, layer in zip(shells, layers, strict=True):
        exponents, terms = generating_function(shell), min(length, shell.capacity + 1)
        _sizes.check_series(exponents, terms, bits)
        series = list(map(int, coefficients(exponents, terms)))
        advanced = defaultdict(fmpz_poly)  # type: ignore[var-annotated]
        for state, polynomial in polynomials.items():
            for occupations, after in layer[state]:
                part = fmpz_poly(series[occupations.start : occupations.stop])
                shift = occupations.start
                advanced[after] += polynomial.mul_low(part, length - shift).left_shift(shift)
        polynomials = advanced
    return int(polynomials[start][factor.electrons]) if start in polynomials else 0


def _inside_out(bindings: list[frozenset[int]]) -> list[frozenset[int]]:
    """An order that keeps few sums apart: a condition's blocks together, inner ones first."""
    reach = Counter(condition for binding in bindings for condition in binding)
    return sorted(bindings, key=lambda each: [*sorted((-reach[i], i) for i in each), (0, 0)])
