"""Lambdified evaluation, accuracy and code export. Internal: import from `symconfig`."""

from ._approximate import approximate as approximate
from ._approximate import log_approximate as log_approximate
from ._batch import approximate_batch as approximate_batch
from ._electrons import Doubles as Doubles
from ._estimates import double_estimates as double_estimates
from ._export import EXPORTED_METHODS as EXPORTED_METHODS
from ._export import LANGUAGES as LANGUAGES
from ._export import export as export
from ._lambdify import lambdify as lambdify
from ._methods import CONTOUR as CONTOUR
from ._methods import METHOD_NAMES as METHOD_NAMES
from ._methods import METHODS as METHODS
from ._methods import SADDLE_POINT as SADDLE_POINT
from ._methods import checked_method as checked_method
from ._precision import context as context
from ._precision import working_precision as working_precision
from ._series import exceeds_doubles as exceeds_doubles
from .evaluation import flint_precision as flint_precision
from .evaluation import plain_function as plain_function
