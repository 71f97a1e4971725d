"""Proofs and counterexamples for formulas. Internal: import from `symconfig`."""
