"""Generating functions, cumulants, moments and expansions. Internal: import from `symconfig`."""
