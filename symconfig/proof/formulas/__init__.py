"""Checking a formula of one's own."""

from ._check_formula import check_formula as check_formula
