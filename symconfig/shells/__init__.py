"""Subshells, supershells, superconfigurations and their notation. Internal: import from `symconfig`."""
