"""Integer counts and listings. Internal: import from `symconfig`."""

from ._automaton import Moves as Moves
from ._automaton import Pattern as Pattern
from ._automaton import steps_of as steps_of
from ._automaton import total_of as total_of
from ._counting import METHODS as METHODS
from ._counting import count as count
from ._counting import count_states as count_states
from ._counting import counts as counts
from ._counting import streamed_counts as streamed_counts
from ._excitations import excitations as excitations
from ._excitations import supershell_in as supershell_in
from ._listing import configurations as configurations
from ._options import PARITIES as PARITIES
from ._options import parity_sign as parity_sign
from ._sets import patterns_of as patterns_of
from ._sizes import check_memory as check_memory
from ._sizes import printed_row_bytes as printed_row_bytes
