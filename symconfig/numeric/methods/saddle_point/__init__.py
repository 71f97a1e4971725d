"""The saddle-point estimate that finishes eqs. (10) and (11)."""

from ._saddle_point import SaddlePoint as SaddlePoint
