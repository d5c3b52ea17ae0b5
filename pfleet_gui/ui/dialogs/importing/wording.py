"""The readers' messages name the command line's options. In the dialog, they name its fields."""

import re

_REWORDINGS = (
    (r"name its row with --depot.*", "select its row, type its position, or take it from another file"),
    (r"name (it|them) with --column.*", r"choose \1 in the row “Use as”"),
    (r" --(column \S+|sheet) picks another\.", ""),
    (r"say which with --decimal.*", "choose the decimal mark"),
    (r"use --coordinates xy", "set Coordinates to planar"),
    (r"use --coordinates latlon", "set Coordinates to latitude and longitude"),
    (r"--depot (?=“)", "the depot "),
)


def for_the_window(message: str) -> str:
    for pattern, replacement in _REWORDINGS:
        message = re.sub(pattern, replacement, message)
    return message[:1].upper() + message[1:]
