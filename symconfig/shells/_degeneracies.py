"""The grammar of bare degeneracies, in which a name becomes a symbol and is never evaluated.

degeneracies = "[" [amount {"," amount}] "]" | "{" [amount ":" amount {"," ...}] "}"
amount       = product {("+" | "-") product}
product      = (number | name) {"*" (number | name)}
"""

from typing import Any

from symconfig.shells._scanner import Scanner, number
from symconfig.shells._subshell import Run, Subshell

_MOST_OPERANDS = 20


def read_degeneracies(scanner: Scanner) -> list[Run]:
    is_mapping = scanner.expect(r"([\[{]) *", "a bracket")[1] == "{"
    closing = "}" if is_mapping else "]"
    runs: list[Run] = []
    while not scanner.take(rf" *\{closing}"):
        if runs:
            scanner.expect(r" *, *| +", f"',' or '{closing}' to close the bracket")
        degeneracy, multiplicity = _read_amount(scanner, "a degeneracy"), 1
        if is_mapping:
            scanner.expect(r" *: *", "':' and the number of such subshells")
            multiplicity = _read_amount(scanner, "a number of subshells")
        runs.append((Subshell(degeneracy), multiplicity))
    return runs


def _read_amount(scanner: Scanner, name: str) -> Any:
    start = scanner.position
    total, product = 0, -1 if scanner.take("-") else 1
    for _ in range(_MOST_OPERANDS):
        product *= _read_operand(scanner, name)
        operator = scanner.take(r" *([-+*]) *")
        if operator and operator[1] == "*":
            continue
        total += product
        if not operator:
            if isinstance(total, int) and total < 0:
                raise scanner.error(f"{name} cannot be negative", start)
            return total
        product = int(f"{operator[1]}1")
    raise scanner.error(f"{name} is too long a formula; build it with SymPy", start)


def _read_operand(scanner: Scanner, name: str) -> Any:
    if scanner.peek(r"\d*[./]\d"):
        raise scanner.error(f"{name} must be a whole number", scanner.position)
    operand = scanner.expect(r"\d+|[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)?", name)[0]
    if operand.isdigit():
        return number(operand)
    import sympy

    return sympy.Symbol(operand)
