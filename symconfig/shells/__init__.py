"""Supershells, superconfigurations and sets, as values. Internal: import from `symconfig`."""

from symconfig.notation import Run as Run
from symconfig.notation import Span as Span
from symconfig.notation import Subshell as Subshell
from symconfig.notation import allowed_sums as allowed_sums
from symconfig.notation import j_parts as j_parts
from symconfig.notation import named_j_parts as named_j_parts
from symconfig.notation import orbital_number as orbital_number

from ._configuration import Configuration as Configuration
from ._configuration import configuration_of as configuration_of
from ._groups import Groups as Groups
from ._groups import binomial_bits as binomial_bits
from ._groups import capacity_of as capacity_of
from ._groups import count_bits as count_bits
from ._groups import subshell_count as subshell_count
from ._groups import total_bits as total_bits
from ._parse import Specification as Specification
from ._parse import Value as Value
from ._parse import parse as parse
from ._parse import subject_of as subject_of
from ._parse import value_from as value_from
from ._projection import Projection as Projection
from ._sets import ConfigurationSet as ConfigurationSet
from ._sets import Excitations as Excitations
from ._sets import Member as Member
from ._sets import excitations_of as excitations_of
from ._sets import members_in as members_in
from ._superconfiguration import Factor as Factor
from ._superconfiguration import Superconfiguration as Superconfiguration
from ._supershell import ShellLike as ShellLike
from ._supershell import Supershell as Supershell
from ._supershell import as_supershell as as_supershell
from ._supershell import numeric_shell as numeric_shell
from ._supershell import runs_in as runs_in
from ._supershell import span_of as span_of
from ._supershell import supershell_of as supershell_of
