"""The route formulation's relaxation, solved by column generation with rounded capacity cuts."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.numbers import Floats, Ints
from ...model.zone_problem import ZoneProblem
from ..arcs import arc_costs
from ..capacity_cuts import CapacityCut, violated_cuts
from .ledger import Ledger
from .linear_program import LinearProgram, Rows, Solution
from .paths import Order, PathFinder

_CUT_ROUNDS = 25


class Relaxation(NamedTuple):
    """A plan costs at least `bound`, plus the price of any one of its routes. `prices` has a matrix a kind."""

    bound: float
    prices: list[Floats]
    vehicles: Floats


class Master:
    """Rows: customers, vehicle counts, cuts. The first columns stand in for routes, at a penalty.

    Those columns keep the program feasible and its duals modest. No bound rests on their absence.
    """

    def __init__(self, problem: ZoneProblem, ledger: Ledger, counts: NDArray[Any]) -> None:
        """A row of `counts` says which kinds of vehicle it counts. The first counts them all."""
        self._problem, self._ledger, self._counts = problem, ledger, counts
        own = [problem.as_kind(kind) for kind in problem.kinds]
        self._costs = [arc_costs(each) for each in own]
        self._capacity = max(each.fleet.capacity for each in own)
        self.finders = [
            PathFinder(each, problem.allowed[at], ledger.run.is_over) for at, each in enumerate(own)
        ]
        self.cuts: list[CapacityCut] = []
        self._members = np.zeros((0, problem.size + 1), dtype=bool)
        self._routes: list[tuple[int, Order]] = []
        self._known: set[tuple[int, Order]] = set()

        self._penalty = max(float((costs[0] + costs[:, 0]).max()) for costs in self._costs) or 1.0
        self._noise = 1e-8 * self._penalty
        self._program = LinearProgram(self._penalty, ledger.run.is_over)
        self._first_cut = problem.size + len(counts)
        self._stand_ins = self._first_cut + 1  # The last serves all the cuts.
        self._program.add_columns(np.full(self._stand_ins, self._penalty), math.inf)
        self._program.add_rows(Rows(np.eye(self._first_cut, self._stand_ins), 1, 1))
        self._add([(problem.kinds.index(tour.kind), tour.nodes) for tour in ledger.tours or ()])

    def relax(self, least: Ints, most: Ints, on_bound: Callable[[float], None]) -> Relaxation:
        """Solve for vehicle counts within these limits, or until the bound passes the ledger's target."""
        for index, limits in enumerate(zip(least.tolist(), most.tolist(), strict=True)):
            self._program.set_row_bounds(self._problem.size + index, *limits)
        for finder in self.finders:
            finder.remember()
        penalty, rounds, best = self._penalty, 0, -math.inf
        self._program.set_first_costs(np.full(self._stand_ins, penalty))
        while True:
            solution = self._program.solve()
            prices = self._prices(solution)
            guessed = [
                finder.guess(own, -self._noise) for finder, own in zip(self.finders, prices, strict=True)
            ]
            if self._add([(kind, order) for kind, orders in enumerate(guessed) for order in orders]):
                continue
            priced = [
                finder.price(own, -self._noise) for finder, own in zip(self.finders, prices, strict=True)
            ]
            bound = solution.dual_value + int(most[0]) * min(0.0, *(least_price for _, least_price in priced))
            on_bound(bound)
            values = solution.values[self._stand_ins :]
            by_kind = np.bincount([kind for kind, _ in self._routes], values, minlength=len(self.finders))
            relaxation = Relaxation(bound, prices, self._counts @ by_kind)
            if bound > self._ledger.target:
                return relaxation
            if self._add([(kind, order) for kind, (orders, _) in enumerate(priced) for order in orders]):
                continue
            if solution.values[: self._stand_ins].sum() > 1e-6 and penalty < 1e4 * self._penalty:
                self._program.set_first_costs(np.full(self._stand_ins, penalty := penalty * 8))
                continue
            rounds += 1 if bound - best > 0.01 * (self._ledger.target - bound) else _CUT_ROUNDS // 4
            best = bound
            if rounds > _CUT_ROUNDS or not self._add_cuts(values):
                return relaxation
            self._forget_dear_routes(solution)

    def _prices(self, solution: Solution) -> list[Floats]:
        size, duals = self._problem.size, solution.duals
        earned = np.append(0.0, duals[:size]) + (~self._members.T * duals[self._first_cut :]) @ self._members
        prices = [costs - earned for costs in self._costs]
        for own, for_a_vehicle in zip(prices, duals[size : self._first_cut] @ self._counts, strict=True):
            own[0] -= for_a_vehicle
        return prices

    def _add(self, routes: Sequence[tuple[int, Order]]) -> bool:
        if not (fresh := [route for route in routes if route not in self._known]):
            return False
        self._known.update(fresh)
        self._routes += fresh
        tails, heads, owners = _arcs(fresh)
        kinds = np.array([kind for kind, _ in fresh])
        visits = np.zeros((len(fresh), self._problem.size + 1))
        np.add.at(visits, (owners, heads), 1)
        matrix = np.hstack([visits[:, 1:], self._counts[:, kinds].T, _entries(self._members, fresh).T])
        costs = np.bincount(owners, np.array(self._costs)[kinds[owners], tails, heads])
        self._program.add_columns(costs.astype(float), math.inf, matrix)
        return True

    def _add_cuts(self, values: Floats) -> bool:
        if not (used := np.flatnonzero(values > 1e-9).tolist()):
            return False
        tails, heads, owners = _arcs([self._routes[index] for index in used])
        flow = np.zeros_like(self._problem.distance)
        np.add.at(flow, (tails, heads), values[used][owners])
        known = {cut.members.tobytes() for cut in self.cuts}
        found = violated_cuts(flow, self._problem.demand, self._capacity, 15, self._ledger.run.is_over)
        if not (cuts := [cut for cut in found if cut.members.tobytes() not in known]):
            return False
        members, stand_ins = np.array([cut.members for cut in cuts]), np.zeros((len(cuts), self._stand_ins))
        stand_ins[:, -1] = 1
        matrix = np.hstack([stand_ins, _entries(members, self._routes)])
        self._program.add_rows(Rows(matrix, [cut.vehicles for cut in cuts], math.inf))
        self.cuts += cuts
        self._members = np.vstack([self._members, members])
        return True

    def _forget_dear_routes(self, solution: Solution) -> None:
        """A small program solves quickly, and pricing brings back what it needs."""
        prices, room = solution.reduced_costs[self._stand_ins :], 10 * self._problem.size
        if len(prices) > 2 * room:
            kept = prices <= max(np.partition(prices, room)[room], self._noise)
            self._program.keep_columns(np.append(np.ones(self._stand_ins, dtype=bool), kept))
            self._routes = [route for route, stays in zip(self._routes, kept, strict=True) if stays]
            self._known = set(self._routes)


def _arcs(routes: Sequence[tuple[int, Order]]) -> tuple[Ints, Ints, Ints]:
    """Tails, heads and, for each arc, its route."""
    path = np.array([0, *(node for _, order in routes for node in (*order, 0))])
    return path[:-1], path[1:], np.cumsum(path[:-1] == 0) - 1


def _entries(members: NDArray[Any], routes: Sequence[tuple[int, Order]]) -> Ints:
    """How often each route enters each set."""
    tails, heads, _ = _arcs(routes)
    return np.add.reduceat(
        ~members[:, tails] & members[:, heads], np.flatnonzero(tails == 0), axis=1, dtype=np.int64
    )
