"""Generating functions, cumulants, moments and expansions. Internal: import from `symconfig`."""

from ._expansions import SERIES as SERIES
from ._expansions import checked_series as checked_series
from ._expansions import expansion as expansion
from ._expansions import expansion_parts as expansion_parts
from ._expansions import hermite_series as hermite_series
from ._exponential import gram_charlier_weights as gram_charlier_weights
from ._forms import FORMS as FORMS
from ._generating import count_formula as count_formula
from ._generating import cumulant_generating_function as cumulant_generating_function
from ._generating import exponential_generating_function as exponential_generating_function
from ._generating import generating_function as generating_function
from ._moments import central_moment as central_moment
from ._moments import cumulant as cumulant
from ._moments import factorial_moment as factorial_moment
from ._moments import gram_charlier_coefficient as gram_charlier_coefficient
from ._moments import moment as moment
from ._rings import shell_ring as shell_ring
from ._sizes import checked_order as checked_order
from ._tilted import bose_cumulants as bose_cumulants
from ._tilted import leading_logarithm as leading_logarithm
from ._tilted import occupation as occupation
from ._tilted import regular_part as regular_part
from ._tilted import saddle_point_terms as saddle_point_terms
from ._tilted import singular_part as singular_part
from ._tilted import u as u
