"""Figures and lists as a planner reads them."""

import math
from collections.abc import Sequence


def figure(value: float, decimals: int = 2) -> str:
    """A number without trailing zeros: 79, 7.64, 12,500."""
    if math.isinf(value):
        return "unlimited"
    text = f"{value:,.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def exact(value: float) -> str:
    """A number with the decimals needed to tell it from a limit that it barely passes."""
    return figure(value, 6)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str], most: int = 6) -> str:
    """Join names as "A, B and C", or "A, B and 12 more"."""
    shown = list(names) if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
