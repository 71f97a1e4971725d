"""Estimates beside exact counts, and their plots. Internal: import from `symconfig`."""

from ._comparison import Comparison as Comparison
from ._comparison import charts_of as charts_of
from ._comparison import compare as compare
from ._errors import errors_of as errors_of
from ._errors import estimates as estimates
from ._errors import exact_row as exact_row
from ._plots import convergence_chart as convergence_chart
from ._plots import counts_chart as counts_chart
from ._plots import differences_chart as differences_chart
from ._plots import on_logarithmic_scale as on_logarithmic_scale
from ._plots import plot_convergence as plot_convergence
from ._plots import plot_counts as plot_counts
from ._plots import plot_differences as plot_differences
