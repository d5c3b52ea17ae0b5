"""A search on one zone: its best plan so far, and the rounds of annealing that improve it."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import partial

import numpy as np

from ...model.numbers import Ints
from ...model.plan import Tour
from ...model.zone_problem import Tours, ZoneProblem
from ..interface import Offer, Run
from .annealer import T, Annealer
from .partition import Part, partition
from .region import Draft, Region, Trip, fleets_of, region_of
from .schedule import Schedule

_STEPS = 60
_LARGEST_WHOLE = 1500
# Judging and showing a plan may take this share of the time.
_REPORTING_SHARE = 0.03


class Search:
    """`lanes` chains or regions are worked on at once. With `iterations`, threads do not change the result."""

    def __init__(self, problem: ZoneProblem, run: Run, pool: Executor, stop: Callable[[], bool]) -> None:
        self.problem, self.fleets = problem, fleets_of(problem)
        self.lanes = run.budget.threads if run.budget.iterations is None else 2
        self.best = Draft([])
        self.moves = 0
        self._run, self._pool, self._stop = run, pool, stop
        self._rng = np.random.default_rng([run.budget.seed, problem.size, run.turn])
        self._whole: Region | None = None
        self._overload_price: float | None = None
        self._lock = threading.Lock()
        self._next_report, self._reported = 0.0, math.inf

    @property
    def tours(self) -> Tours | None:
        if self.best.cost == math.inf:
            return None
        return tuple(Tour(self.problem.kinds[kind], tuple(nodes.tolist())) for kind, nodes in self.best.trips)

    def build(self, trips: Sequence[Trip]) -> None:
        """Complete these trips to a first draft."""
        count = math.ceil(self.problem.size / 1000) if self.problem.size > _LARGEST_WHOLE else 1
        built = self._on_parts(trips, self.fleets.count, count, Annealer.build)
        self.best = _joined([annealer.best for annealer in built]) if built else self.best
        self._note(self.best)

    def anneal(self, start: Draft, vehicles: Ints, schedule: Schedule, whole: bool = False) -> Draft:
        """One round from `start`. It returns the round's best, or its last draft if none was valid."""
        parts = self._parts(start)
        if parts == 1 or (whole and self.problem.size <= _LARGEST_WHOLE):
            return self._anneal_whole(start, vehicles, schedule)
        return self._anneal_in_parts(start, vehicles, schedule, parts)

    def _parts(self, draft: Draft) -> int:
        size, routes = self.problem.size, len(draft.trips)
        wanted = self.lanes * max(round(size / T("PART", 300) / self.lanes), 1)
        return max(min(wanted, size // int(T("MINPART", 90)), routes // int(T("MINROUTES", 6))), 1)

    def _anneal_whole(self, start: Draft, vehicles: Ints, schedule: Schedule) -> Draft:
        """Every lane has a chain of its own."""

        def chain(annealer: Annealer) -> None:
            while (progress := schedule.progress(annealer.moves * self.lanes)) < 1:
                step = partial(_is_past, time.monotonic() + schedule.seconds / _STEPS, schedule.run)
                annealer.run(schedule.moves / self.lanes / _STEPS, schedule.temperature(progress), step)
                if annealer.best_cost < self._reported and time.monotonic() >= self._next_report:
                    self._report(annealer.best)

        whole = Part(list(start.trips), self.problem.customers, vehicles)
        chains = self._work_on([whole] * self.lanes, chain)
        best = min(chains, key=lambda annealer: annealer.best_cost).best if chains else start
        self._note(best)
        return best

    def _anneal_in_parts(self, start: Draft, vehicles: Ints, schedule: Schedule, parts: int) -> Draft:
        """One chain, whose routes are dealt anew to the regions at each step."""
        current, best, before = start, start, self.moves
        turns = math.ceil(parts / min(self.lanes, self._run.budget.threads))
        shortest_turn = T("TURN", 0.05) * self.problem.size / parts / 300
        turn_seconds = min(shortest_turn, schedule.seconds / turns / 4)
        turn_moves = min(schedule.moves / parts / 4, 100 * self.problem.size / parts)
        while (progress := schedule.progress(self.moves - before)) < 1:
            seconds = min(turn_seconds, schedule.run.budget.seconds_left / turns) if schedule.seconds < math.inf else math.inf
            ahead = max(seconds * turns / schedule.seconds if seconds < math.inf else 0, 0 if schedule.moves == math.inf else turn_moves * parts / schedule.moves)
            temperature = schedule.temperature(progress + ahead / 2)

            def turn(annealer: Annealer, seconds: float = seconds, temperature: float = temperature) -> None:
                is_over = partial(_is_past, time.monotonic() + seconds, schedule.run)
                annealer.run(turn_moves if schedule.moves < math.inf else math.inf, temperature, is_over)
                annealer.settle(temperature)

            if not (annealers := self._on_parts(current.trips, vehicles, parts, turn)):
                break
            current = _joined([annealer.current if annealer.is_valid else annealer.best for annealer in annealers])
            if sum(annealer.best_cost for annealer in annealers) <= best.cost:
                best = _joined([annealer.best for annealer in annealers])
                self._note(best)
        return best

    def _on_parts(
        self, trips: Sequence[Trip], vehicles: Ints, parts: int, work: Callable[[Annealer], None]
    ) -> list[Annealer]:
        return self._work_on(partition(self.problem, trips, vehicles, parts, self._rng), work)

    def _work_on(self, parts: Sequence[Part], work: Callable[[Annealer], None]) -> list[Annealer]:
        """The annealers after their work, or none if the search was stopped before all had begun."""

        def job(part: Part, seed: int) -> Annealer | None:
            is_whole = len(part.customers) == self.problem.size
            if (region := self._whole if is_whole else region_of(self.problem, part.customers, self._stop)) is None:
                return None
            annealer = Annealer(region, self.fleets._replace(count=part.vehicles), part.trips, seed, self._overload_price)
            work(annealer)
            return annealer

        if self._whole is None and len(parts[0].customers) == self.problem.size:
            self._whole = region_of(self.problem, self.problem.customers, self._stop)
        done = list(self._pool.map(job, parts, self._rng.integers(2**63, size=len(parts)).tolist()))
        annealers = [annealer for annealer in done if annealer is not None]
        if len(annealers) < len(parts):
            return []
        self.moves += sum(annealer.moves for annealer in annealers)
        if prices := [annealer.overload_price for annealer in annealers if annealer.best_cost < math.inf]:
            self._overload_price = float(np.exp(np.log(prices).mean()))
        return annealers

    def _note(self, draft: Draft) -> None:
        if draft.cost < self.best.cost - 1e-7 or self.best.cost == math.inf == draft.cost:
            self.best = draft
        if self.best.cost < self._reported and time.monotonic() >= self._next_report:
            self._report(self.best)

    def _report(self, draft: Draft) -> None:
        with self._lock:
            began, self._reported = time.monotonic(), draft.cost
            tours = tuple(Tour(self.problem.kinds[kind], tuple(nodes.tolist())) for kind, nodes in draft.trips)
            self._run.report(Offer(tours))
            self._next_report = began + (time.monotonic() - began) / _REPORTING_SHARE


def _is_past(deadline: float, run: Run) -> bool:
    return time.monotonic() >= deadline or run.is_over()


def _joined(drafts: Sequence[Draft]) -> Draft:
    return Draft([trip for draft in drafts for trip in draft.trips], sum(draft.cost for draft in drafts))
