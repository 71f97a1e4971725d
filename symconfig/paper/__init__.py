"""What Pain & Poirier print, and its verification. Internal: import from `symconfig`."""
