"""The exact counts of a supershell as a table."""

from symconfig import limits
from symconfig.exact._counting import counts
from symconfig.render._cells import Math
from symconfig.render._table import Table
from symconfig.shells._supershell import ShellLike, numeric_shell

ELECTRONS = Math("Q", "Q")


def count_table(shell: ShellLike, *, relativistic: bool = False, parity: str | None = None) -> Table:
    """`counts`, the coefficients of eq. (4), as a table with a row for each Q.

    >>> count_table([1, 2])
    Configurations of [1,2]
    Q  count
    0      1
    1      2
    2      2
    3      1
    """
    supershell = numeric_shell(shell)
    limits.TABLE_ROWS.enforce(supershell.capacity + 1)
    row = counts(supershell, relativistic=relativistic, parity=parity)
    kind = " ".join(filter(None, [parity, "relativistic" * relativistic, "configurations"]))
    return Table([ELECTRONS, "count"], enumerate(row), title=f"{kind.capitalize()} of {supershell}")
