"""Supershells, superconfigurations and their notation. Internal: import from `symconfig`."""

from ._condition import allowed_sums as allowed_sums
from ._configuration import Configuration as Configuration
from ._groups import Groups as Groups
from ._groups import binomial_bits as binomial_bits
from ._groups import capacity_of as capacity_of
from ._groups import count_bits as count_bits
from ._groups import subshell_count as subshell_count
from ._groups import total_bits as total_bits
from ._span import Span as Span
from ._subshell import Run as Run
from ._subshell import Subshell as Subshell
from ._subshell import j_parts as j_parts
from ._subshell import named_j_parts as named_j_parts
from ._subshell import orbital_number as orbital_number
from ._superconfiguration import Factor as Factor
from ._superconfiguration import Specification as Specification
from ._superconfiguration import Superconfiguration as Superconfiguration
from ._superconfiguration import factors_of as factors_of
from ._superconfiguration import parse as parse
from ._supershell import ShellLike as ShellLike
from ._supershell import Supershell as Supershell
from ._supershell import as_supershell as as_supershell
from ._supershell import numeric_shell as numeric_shell
from ._supershell import span_of as span_of
