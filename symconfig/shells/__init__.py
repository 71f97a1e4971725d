"""Supershells, superconfigurations and their notation. Internal: import from `symconfig`."""
