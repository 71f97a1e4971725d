"""Stored pickles name this path."""

from symconfig.notation import Subshell as Subshell
