"""Integer counts and listings. Internal: import from `symconfig`."""

from ._counting import METHODS as METHODS
from ._counting import count as count
from ._counting import count_states as count_states
from ._counting import counts as counts
from ._counting import streamed_counts as streamed_counts
from ._excitations import excitations as excitations
from ._excitations import supershell_in as supershell_in
from ._listing import configurations as configurations
from ._options import PARITIES as PARITIES
from ._sizes import printed_row_bytes as printed_row_bytes
