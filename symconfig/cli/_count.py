"""`symconfig count`."""

import re
from typing import BinaryIO, NamedTuple

import click

from symconfig import limits
from symconfig._digits import decimal
from symconfig._files import decode_lines
from symconfig.cli import _options
from symconfig.cli._output import BAD_INPUT, complain, emit, show
from symconfig.errors import SymconfigError
from symconfig.exact import METHODS, check_printed_row, count, count_states, counts
from symconfig.render import ELECTRONS, Table
from symconfig.shells import Specification, Superconfiguration, Supershell, numeric_shell, parse


class _Answer(NamedTuple):
    pairs: list[tuple[int, int]]
    """Each Q that was asked about, with its count."""
    is_whole_row: bool


class _Counter(NamedTuple):
    """Counts by one set of options."""

    method: str
    relativistic: bool
    parity: str | None
    states: bool

    @property
    def column(self) -> str:
        return "states" if self.states else "count"

    def one(self, shell: Specification, electrons: int | None) -> int:
        if self.states:
            return count_states(shell, electrons)
        return count(
            shell, electrons, method=self.method, relativistic=self.relativistic, parity=self.parity
        )

    def row(self, shell: Supershell) -> list[int]:
        capacity = numeric_shell(shell).capacity
        if self.states:
            spin_orbitals = Supershell({1: capacity})
            check_printed_row(spin_orbitals.groups)
            return counts(spin_orbitals)
        check_printed_row((shell.to_relativistic() if self.relativistic else shell).groups)
        if self.method == "auto":
            return counts(shell, relativistic=self.relativistic, parity=self.parity)
        # From the top, the dearest, so that a route past its limit is refused at once.
        return [self.one(shell, electrons) for electrons in range(capacity, -1, -1)][::-1]

    def answer(self, text: str, electrons: int | None) -> _Answer:
        if electrons is not None:
            return _Answer([(electrons, self.one(text, electrons))], is_whole_row=False)
        subject = parse(text)
        if isinstance(subject, Superconfiguration):
            return _Answer([(subject.electrons, self.one(subject, None))], is_whole_row=False)
        return _Answer(list(enumerate(self.row(subject))), is_whole_row=True)


@click.command("count")
@_options.specification(required=False)
@_options.electrons_option
@_options.relativistic_option
@_options.parity_option
@click.option("--states", is_flag=True, help="Count states, the statistical weight.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    metavar="ROUTE",
    help=f"One of {', '.join(METHODS)}.",
)
@click.option(
    "--file", type=click.File("rb"), help="Count each line of this file; - is standard input."
)
@_options.format_option()
def count_command(
    spec: str | None,
    electrons: int | None,
    relativistic: bool,
    parity: str | None,
    states: bool,
    method: str,
    file: BinaryIO | None,
    format: str,
) -> int:
    """Count the configurations of SPEC exactly; for a supershell without -Q, at every Q.

    \b
    symconfig count 1s2s2p3s3p3d -Q 14
    symconfig count "4*5;4f<3" --relativistic
    symconfig count --file shells.txt --format csv
    """
    if states and (parity or method != "auto"):
        raise click.UsageError("--states takes neither --parity nor --method")
    counter = _Counter(method, relativistic, parity, states)
    if (spec is None) == (file is None):
        raise click.UsageError("give either SPEC or --file")
    if file:
        return _count_file(file, counter, electrons, format)
    pairs, is_whole_row = counter.answer(spec or "", electrons)
    if format == "text" and not is_whole_row:
        emit(f"{decimal(pairs[0][1])}\n")
    else:
        show(Table([ELECTRONS, counter.column], pairs), format)
    return 0


def _count_file(file: BinaryIO, counter: _Counter, electrons: int | None, format: str) -> int:
    data = file.read(limits.FILE_BYTES.maximum + 1)
    limits.FILE_BYTES.enforce(len(data))
    rows: list[tuple[int, str, int, int]] = []
    status = 0
    for number, line in enumerate(decode_lines(data), start=1):
        text = _specification_in(line)
        if not text:
            continue
        try:
            pairs = counter.answer(text, electrons).pairs
            limits.TABLE_ROWS.enforce(len(rows) + len(pairs))
            rows += [(number, text.strip(), *pair) for pair in pairs]
        except SymconfigError as error:
            complain(f"line {number}: {error}")
            status = BAD_INPUT
    if not (rows or status):
        complain("the file holds no specification", "warning")
    show(Table(["line", "specification", ELECTRONS, counter.column], rows), format)
    return status


def _specification_in(line: str) -> str:
    """A line without its comment, and without the quotes that a spreadsheet puts round it."""
    text = line.partition("#")[0].replace("\ufeff", " ").rstrip()
    quoted = re.fullmatch(r'\s*"([^"]*)"?', text)
    return quoted[1].rstrip() if quoted else text
