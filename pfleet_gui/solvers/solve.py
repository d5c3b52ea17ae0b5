"""Solve both zones with a method, and join them into a result."""

from .preparation import prepare
import math
import os
import threading
import time
from collections.abc import Callable, Sequence

from ..model.evaluate import assemble
from ..model.instance import Instance
from ..model.numbers import total
from ..model.plan import Plan
from ..model.result import Result, Status
from ..model.settings import Kind, Settings, check_amount, check_count
from ..model.zone_problem import ZoneProblem
from .interface import Budget, Run
from .methods import method_named
from .stages import run_stages
from .tpdh.parameters import TpdhParameters
from .zone_state import ZoneState


def solve(
    instance: Instance,
    settings: Settings | None = None,
    method: str = "auto",
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    start: Plan | None = None,
    tpdh: TpdhParameters | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Result], None] | None = None,
) -> Result:
    """Make a plan. Where none exists or none is found, the result says why; it is not an error.

    `time_limit` is in seconds for the whole solve. With `iterations` and no time limit, a seed repeats
    exactly. The result is never worse than a valid `start`. Once `stop()` is true, the best plan so far is
    returned. `on_progress` gets each better plan or bound, possibly from another thread.
    """
    settings = settings or Settings.for_instance(instance)
    chosen, stop = method_named(method), stop or (lambda: False)
    if time_limit is None:
        time_limit = chosen.time_limit if iterations is None else math.inf
    _check_budget(time_limit, iterations, seed, threads)

    began = time.monotonic()
    problems = [ZoneProblem.of(instance, settings, kind) for kind in Kind]
    zones = [ZoneState(problem, start and problem.renumbered(start.tours)) for problem in problems]
    if all(zone.status is not Status.INFEASIBLE for zone in zones):
        for problem in problems:
            chosen.check(problem)
        if not all(zone.is_settled for zone in zones):
            waited_from = time.monotonic()
            prepare(chosen.kernels, stop)
            began += time.monotonic() - waited_from

    def result(final: bool) -> Result:
        return join(instance, settings, zones, method, time.monotonic() - began, explain=final)

    if on_progress is not None:
        reporting = threading.Lock()

        def report() -> None:
            with reporting:
                on_progress(result(final=False))

        for zone in zones:
            zone.on_change = report
    budget = Budget(began + time_limit, iterations, int(seed), int(threads or usable_cores()))
    run_stages(chosen.stages, zones, Run(budget, stop, tpdh=tpdh or TpdhParameters()))
    return result(final=True)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def join(
    instance: Instance,
    settings: Settings,
    zones: Sequence[ZoneState],
    method: str,
    seconds: float,
    explain: bool = True,
) -> Result:
    """The zones share nothing, so their routes and their bounds add up."""
    statuses = [zone.status for zone in zones]
    order = (Status.INFEASIBLE, Status.UNKNOWN, Status.FEASIBLE, Status.OPTIMAL)
    status = next(status for status in order if status in statuses)
    bounds = [zone.bound for zone in zones if zone.bound is not None and math.isfinite(zone.bound)]
    bound = total(bounds) if len(bounds) == len(zones) else None
    if status in (Status.INFEASIBLE, Status.UNKNOWN):
        at_fault = [zone for zone in zones if explain and zone.status is status]
        problems = tuple(problem for zone in at_fault for problem in zone.problems())
        return Result(instance, settings, status, None, bound, method, seconds, problems)

    plan = assemble(instance, settings, (route for zone in zones if zone.plan for route in zone.plan.routes))
    if not plan.valid:
        raise AssertionError(f"valid zones made an invalid plan: {plan.violations[0].message}")
    if bound is not None:
        bound = plan.cost if status is Status.OPTIMAL else min(bound, plan.cost)
    return Result(instance, settings, status, plan, bound, method, seconds)


def _check_budget(time_limit: float, iterations: int | None, seed: int, threads: int | None) -> None:
    check_amount("the time limit", time_limit, may_be_infinite=True)
    check_count("the seed", seed)
    if iterations is not None:
        check_count("the number of iterations", iterations, least=1)
    if threads is not None:
        check_count("the number of threads", threads, least=1)
