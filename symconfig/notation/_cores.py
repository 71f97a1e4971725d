"""The elements whose ground state has only closed subshells."""

from functools import cache

from symconfig.notation._scanner import Scanner
from symconfig.notation._subshell import LETTERS, Subshell, in_shell_order, orbital

# Each is the one before it, and this subshell. Palladium alone skips one.
_FILLING = """He 1s Be 2s Ne 2p Mg 3s Ar 3p Ca 4s Zn 3d Kr 4p Sr 5s Cd 4d Xe 5p Ba 6s Yb 4f Hg 5d
Rn 6p Ra 7s No 5f Cn 6d Og 7p""".split()  # noqa: SIM905
_NAMES = [*_FILLING[:18:2], "Pd", *_FILLING[18::2]]

CORE = rf"\[ *(?i:{'|'.join(_NAMES)}) *\]"


@cache
def core(name: str) -> tuple[Subshell, ...]:
    names = _FILLING[1 : _FILLING.index("Cd" if name == "Pd" else name) + 2 : 2]
    kept = (each for each in names if (name, each) != ("Pd", "5s"))
    return tuple(
        sorted((orbital(int(n), LETTERS.index(l)) for n, l in map(tuple, kept)), key=in_shell_order)
    )


def take_core(scanner: Scanner) -> tuple[Subshell, ...]:
    """The subshells of the core that comes next, if one does."""
    match = scanner.take(r"\[ *([A-Za-z]+) *\]")
    if match and match[1].capitalize() not in _NAMES:
        problem = f"the cores are the elements whose subshells are all closed: {', '.join(_NAMES)}"
        raise scanner.error(problem, match.start())
    return core(match[1].capitalize()) if match else ()
