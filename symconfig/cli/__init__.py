"""The command line. Internal: import from `symconfig`."""
