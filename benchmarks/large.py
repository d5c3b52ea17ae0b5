"""3,000 and 10,000 customers: the gap at 30 s, the time to a first plan, and the memory."""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from common import best_known, plain_problem, target

import pfleet_gui as pf

# The most gap in percent, megabytes and seconds to a first plan.
TARGETS = {"Leuven1": (0.8, 600, 1), "Ghent1": (3, 1500, 5)}


def measure(name: str) -> tuple[float, float, float]:
    """In a fresh process, so the first plan's time includes loading the compiled kernels."""
    problem, plans_at = plain_problem(name), []
    began = time.monotonic()
    result = pf.solve(
        *problem, time_limit=30, on_progress=lambda now: now.plan and plans_at.append(time.monotonic())
    )
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return 100 * (result.cost / best_known(name) - 1), megabytes, plans_at[0] - began


def main() -> bool:
    pf.solve(*plain_problem("X-n101-k25"), time_limit=0)  # Compile, if that is still to do.
    outcomes = []
    for name, limits in TARGETS.items():
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            figures = pool.submit(measure, name).result()
        text = "{}: gap {:.2f}%, {:.0f} MB, first plan in {:.2f} s".format(name, *figures)
        outcomes.append(
            target(text, all(figure <= limit for figure, limit in zip(figures, limits, strict=True)))
        )
    return all(outcomes)


if __name__ == "__main__":
    sys.exit(not main())
