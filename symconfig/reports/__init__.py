"""Tables, plots and comparisons for any supershell. Internal: import from `symconfig`."""
