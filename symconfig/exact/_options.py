"""The options that counting and listing share."""

from symconfig._arguments import choice
from symconfig.shells import (
    Factor,
    Specification,
    Supershell,
    as_supershell,
    factors_of,
    orbital_number,
)

PARITIES = {"even": 1, "odd": -1}


def parity_sign(parity: str | None) -> int:
    """+1 for even, −1 for odd and 0 for either."""
    return 0 if parity is None else PARITIES[choice(parity, "parity", PARITIES)]


def prepared_shell(shell: Supershell, relativistic: bool, parity: str | None) -> Supershell:
    """`shell` as it is to be counted, once it is known to support the options."""
    for subshell, _ in shell._runs if parity_sign(parity) else ():
        orbital_number(subshell, "parity")
    return as_supershell(shell, relativistic)


def prepared_factors(
    shell: Specification, electrons: int | None, relativistic: bool, parity: str | None
) -> list[Factor]:
    return [
        factor._replace(supershell=prepared_shell(factor.supershell, relativistic, parity))
        for factor in factors_of(shell, electrons)
    ]


def all_fit(factors: list[Factor]) -> bool:
    return all(0 <= factor.electrons <= factor.supershell.capacity for factor in factors)
