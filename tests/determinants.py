"""Levels, terms and lines from a listing of Slater determinants. It knows nothing of symconfig."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product

HALF = Fraction(1, 2)


def spin_orbitals(name):
    """Each as (name, l, m_l, m_s). For a subshell of one j, m stands in the place of m_l."""
    l = "spdfghik".index(name.strip("+-")[-1])
    if name[-1] in "+-":
        j = l + HALF if name[-1] == "+" else l - HALF
        return [(name, l, step - j, 0) for step in range(int(2 * j) + 1)]
    return [(name, l, m, spin) for m in range(-l, l + 1) for spin in (-HALF, HALF)]


def determinants(names, electrons, allowed=lambda occupations: True):
    orbitals = [each for name in names.split() for each in spin_orbitals(name)]
    chosen = combinations(orbitals, electrons)
    return [each for each in chosen if allowed(Counter(orbital[0] for orbital in each))]


def of_configuration(occupations):
    choices = (combinations(spin_orbitals(name), q) for name, q in occupations.items())
    return [sum(each, ()) for each in product(*choices)]


def parity_of(state):
    return "odd" if sum(l for _, l, _, _ in state) % 2 else "even"


def _peeled(tally, members):
    """Takes away the whole multiplet of the highest state that is left, until none is."""
    found = Counter()
    while tally := +tally:
        top = max(tally)
        found[top] = times = tally[top]
        for member in members(top):
            assert tally[member] >= times
            tally[member] -= times
    return found


def _projections(top):
    return [step - top for step in range(int(2 * top) + 1)]


def levels_in(states, parity=None):
    kept = (each for each in states if parity in (None, parity_of(each)))
    return dict(_peeled(Counter(sum(o[2] + o[3] for o in each) for each in kept), _projections))


def terms_in(states, parity=None):
    kept = (each for each in states if parity in (None, parity_of(each)))
    tally = Counter((sum(o[3] for o in each), sum(o[2] for o in each)) for each in kept)
    found = _peeled(tally, lambda top: product(*map(_projections, top)))
    return {(2 * spin + 1, l): count for (spin, l), count in found.items()}


def listed_levels(configurations):
    """Each level once, as (its configuration, the electrons, the parity, J, a serial number)."""
    return {
        (tuple(sorted(own.items())), len(states[0]), parity_of(states[0]), j, serial)
        for own in configurations
        for states in [of_configuration(own)]
        for j, count in levels_in(states).items()
        for serial in range(count)
    }


def lines_between(first, second, multipole):
    rank = int(multipole[1:])
    changes_parity = rank % 2 == (multipole[0] == "E")
    pairs = {
        frozenset([a, b])
        for a, b in product(listed_levels(first), listed_levels(second))
        if a != b and a[1] == b[1] and (a[2] != b[2]) == changes_parity
        if abs(a[3] - b[3]) <= rank <= a[3] + b[3]
    }
    return len(pairs)


def text_of(occupations):
    return " ".join(f"{name}{q}" for name, q in occupations.items())
