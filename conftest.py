"""Settings for the tests and for the examples in the documentation."""

import gc
import os

import pytest
from hypothesis import settings

os.environ["MPLBACKEND"] = "agg"
gc.set_threshold(200_000)  # SymPy makes many objects and few cycles; this saves much of the time.

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def examples_write_in_a_temporary_folder(request: pytest.FixtureRequest) -> None:
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
