"""Lift a lower bound to the next cost that a plan can have."""

import math

import numpy as np

from ..model.zone_problem import ZoneProblem

_STEPS = (1.0, 0.5, 0.1, 0.05, 0.01)


def cost_step(problem: ZoneProblem) -> float:
    """An amount of which every plan's cost is a multiple, or 0."""
    fleets = map(problem.settings.fleet, problem.kinds)
    costs = np.array(
        [np.append(problem.distance * fleet.distance_cost, fleet.fixed_cost) for fleet in fleets]
    )
    return next((step for step in _STEPS if np.abs(costs - step * np.rint(costs / step)).max() < 1e-10), 0.0)


def rounded_up(bound: float, step: float) -> float:
    """The least cost that a plan can have, given a bound with a little numerical noise in it."""
    if not step or math.isinf(bound):
        return bound
    return step * math.ceil((bound - 1e-4 - 1e-9 * abs(bound)) / step)
