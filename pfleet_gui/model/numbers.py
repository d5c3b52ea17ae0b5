"""Array types, and the one tolerance that every comparison with a limit uses."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# Past this a double can no longer tell whole numbers apart within the tolerance below.
LARGEST = 1e11


def padded(limit: float) -> float:
    """The limit plus room for binary rounding, so that 0.1 + 0.2 fits in 0.3."""
    return limit + 1e-9 + 1e-12 * abs(limit)


def fits(value: float, limit: float) -> bool:
    return value <= padded(limit)


def tidy(value: float) -> float:
    """Drop the noise that binary arithmetic leaves in decimal figures."""
    return round(float(value), 9)


def total(values: Iterable[float]) -> float:
    return tidy(math.fsum(values))


def round_up(value: float, decimals: int = 2) -> float:
    """A short figure that is still enough, for a remedy such as "Raise ρ to 164"."""
    return math.ceil(tidy(value * 10**decimals)) / 10**decimals


def tolerance(cost: float) -> float:
    """Costs this close count as equal."""
    return 1e-6 + 1e-11 * abs(cost)


def closes(bound: float | None, cost: float) -> bool:
    return bound is not None and bound >= cost - tolerance(cost)
