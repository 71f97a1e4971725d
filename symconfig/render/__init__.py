"""Tables, LaTeX and charts. Internal: import from `symconfig`."""
