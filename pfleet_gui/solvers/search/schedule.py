"""How far a round of annealing has come, and how hot it is there."""

import math
import time
from dataclasses import dataclass, field

from ..interface import Run


@dataclass(frozen=True)
class Schedule:
    """A round ends after `moves` or at the run's deadline, whichever comes first."""

    run: Run
    moves: float
    hottest: float
    coldest: float
    began: float = field(default_factory=time.monotonic)

    @property
    def seconds(self) -> float:
        return max(self.run.budget.deadline - self.began, 1e-9)

    def progress(self, moves: float) -> float:
        return (
            1.0
            if self.run.stop()
            else max(moves / self.moves, (time.monotonic() - self.began) / self.seconds)
        )

    def temperature(self, progress: float) -> float:
        return self.hottest * math.pow(self.coldest / self.hottest, min(progress, 1.0))
