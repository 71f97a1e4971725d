"""Lambdified evaluation, accuracy and code export. Internal: import from `symconfig`."""
