"""Integer counts and listings. Internal: import from `symconfig`."""
