"""Stored pickles name this path."""

from symconfig.notation import Condition as Condition
