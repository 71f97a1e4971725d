"""The command line. Internal: import from `symconfig`."""

from ._main import main as main
