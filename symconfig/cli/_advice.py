"""The library's advice, in the terms of the command line."""

import re

# In this order: a later phrase may be part of an earlier one.
_PHRASES = {
    r'parse\(text, (dialect="\w+")\)': r"\1",
    r"run=1": "--run 1",
    r'dialect="(\w+)"': r"--dialect \1",
    r"list them as relativistic": "add --relativistic",
    r"""method=['"]([\w-]+)['"]""": r"--method \1",
    r"pass digits to approximate, or use log_approximate": "add --digits or --log",
    r"use counts with log_approximate, or with approximate and digits": (
        "use symconfig count, and symconfig approximate with --log or --digits"
    ),
    r"use approximate or log_approximate": "use symconfig approximate, with --log if need be",
    r"ask count for a single Q|ask for single electron counts": "give fewer values with -Q",
    r"give it as an argument": "give it with -Q",
    r"; counts gives the configurations of every Q": "",
    r"use count_formula or expansion": "use symconfig derive count-formula",
    r"use count_formula": "use symconfig derive count-formula",
    r"give the electrons for": "give -Q for",
    r"use (count|approximate)\b": r"use symconfig \1",
    r"ask for digits, or for exact values": "add --digits or --exact",
    r"ask for digits in place of exact values": "use --digits in place of --exact",
    r"ask for digits": "use --digits",
    r"^relativistic needs": "--relativistic needs",
    r"; give a complex argument for a complex result": "",
}


def for_the_command_line(message: str) -> str:
    for phrase, replacement in _PHRASES.items():
        message = re.sub(phrase, replacement, message)
    return message
