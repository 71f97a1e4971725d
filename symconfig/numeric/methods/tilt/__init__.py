"""The distribution tilted so that its mean is Q, where the saddle point and the contour start."""

from ._doubles import saddle_tilts as saddle_tilts
from ._doubles import subshell_cumulants as subshell_cumulants
from ._doubles import totals as totals
from ._precise import saddle_tilt as saddle_tilt
from ._precise import tilted_cumulants as tilted_cumulants
