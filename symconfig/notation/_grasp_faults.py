"""The inputs for which `rcsfgenerate` does not list what is written. Each gives the reason."""

from collections.abc import Collection, Mapping, Sequence

from symconfig.notation._grasp import least_occupation
from symconfig.notation._records import Occupied
from symconfig.notation._subshell import Subshell

_HIGHEST_N, _HIGHEST_L = 15, 10
_LEAST_L_CUT, _MOST_IN_A_HIGH_J = 4, 2


def misread_reference(
    marks: Mapping[Occupied, str], closed: Collection[Subshell], *, is_first: bool
) -> str | None:
    for (subshell, electrons), mark in marks.items():
        if (subshell.n or 0) > 9:
            return f"GRASP misreads {subshell} in a reference, where n must be below 10"
        if not electrons:
            return f"GRASP misreads the occupation 0 of {subshell}"
        if mark == "c" and not is_first and subshell not in closed:
            return f"GRASP does not close {subshell} unless the first reference does"
        if mark == "10" and not is_first:
            return "GRASP reads a least occupation of 10 as 1, except in the first reference"
    return None


def misread_active_set(active: Sequence[Subshell], last_l: int) -> str | None:
    highest_l = max(each.l or 0 for each in active)
    if highest_l > _HIGHEST_L or max(each.n or 0 for each in active) > _HIGHEST_N:
        return f"GRASP stops at an n above {_HIGHEST_N} or an l above {_HIGHEST_L}"
    if last_l < highest_l:
        return "GRASP misreads an active set unless its highest l comes last"
    return None


def lost_levels(
    occupied: Sequence[Occupied], marks: Sequence[str], active: Sequence[Subshell], most: int
) -> str | None:
    spare = {
        subshell: electrons - least
        for (subshell, electrons), mark in zip(occupied, marks, strict=True)
        if (least := least_occupation(mark)) is not None
    }
    held = dict(occupied)
    for subshell in dict.fromkeys([*held, *active]):
        is_open = subshell in spare or subshell not in held
        gained = min(most, sum(spare.values()) - spare.get(subshell, 0)) if is_open else 0
        if (subshell.l or 0) >= _LEAST_L_CUT and held.get(subshell, 0) + gained > _MOST_IN_A_HIGH_J:
            return (
                f"GRASP may list fewer, as it puts at most {_MOST_IN_A_HIGH_J} electrons in a "
                f"subshell of j = 9/2 or more, and {subshell} can take more here"
            )
    return None
