"""The counts that one specification asks for, to be worked out as they are printed."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symconfig._digits import decimal
from symconfig.cli._numbers import Numbers
from symconfig.cli._progress import Progress
from symconfig.exact import count, count_states, counts, printed_row_bytes, streamed_counts
from symconfig.shells import Specification, Superconfiguration, Supershell, numeric_shell, parse

_MOST_BYTES_HELD = 2**20


class Answer(NamedTuple):
    electrons: Sequence[int]
    counts: Iterable[int]
    """A list, unless there are too many digits to hold."""
    largest: int
    is_one: bool

    @property
    def widths(self) -> list[int]:
        ends = min(self.electrons), max(self.electrons)
        return [max(map(len, map(decimal, ends))), len(decimal(self.largest))]


class Counter(NamedTuple):
    """Counts by one set of options."""

    method: str
    relativistic: bool
    parity: str | None
    states: bool

    @property
    def column(self) -> str:
        return "states" if self.states else "count"

    def answer(
        self, text: str, electrons: Numbers | None, progress: Progress | None = None
    ) -> Answer:
        subject = parse(text)
        if electrons and (electrons.is_one or isinstance(subject, Superconfiguration)):
            found = self._one(text, electrons.values[0])  # Electrons given twice are refused.
            return Answer(electrons.values, [found], found, True)
        if isinstance(subject, Superconfiguration):
            found = self._one(subject, None)
            return Answer([subject.electrons], [found], found, True)
        shell = numeric_shell(subject, self.relativistic and not self.states)
        shell = Supershell({1: shell.capacity}) if self.states else shell
        is_long = electrons is None and printed_row_bytes(shell.groups) > _MOST_BYTES_HELD
        wanted = electrons.values if electrons else range(shell.capacity + 1)
        if self.method != "auto" or (electrons and len(wanted) < 100):
            # From the top, the dearest, so that a route past its limit is refused at once.
            order = sorted(set(wanted), reverse=True)
            each = {
                q: self._one(subject, q)
                for q in (progress.over(order, len(order)) if progress else order)
            }
            row = [each[q] for q in wanted]
        elif is_long:
            peak = count(shell, shell.capacity // 2)
            return Answer(wanted, streamed_counts(shell, self.parity), peak, False)
        else:
            row = (
                count(shell, wanted, parity=self.parity).tolist()
                if electrons
                else counts(shell, parity=self.parity)
            )
        return Answer(wanted, row, max(row), False)

    def _one(self, shell: Specification, electrons: int | None) -> int:
        if self.states:
            return count_states(shell, electrons)
        return count(
            shell, electrons, method=self.method, relativistic=self.relativistic, parity=self.parity
        )
