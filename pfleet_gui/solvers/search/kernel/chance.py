"""A random generator whose state belongs to one search, so that threads repeat exactly."""

import numpy as np

from ...compiling import inner
from .state import Work


@inner
def uniform(work: Work) -> float:
    """From 0 up to 1, by Marsaglia's xorshift with a multiplier."""
    state = work.tally[0]["random"]
    state ^= state >> np.uint64(12)
    state ^= state << np.uint64(25)
    state ^= state >> np.uint64(27)
    work.tally[0]["random"] = state
    return np.int64((state * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) * 2.0**-53


@inner
def below(work: Work, limit: float) -> int:
    return int(uniform(work) * limit)
