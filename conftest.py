"""Settings for the tests and for the examples in the documentation."""

import gc
import os

from hypothesis import settings

os.environ["MPLBACKEND"] = "agg"
gc.set_threshold(200_000)  # SymPy makes many objects and few cycles; this saves much of the time.

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
