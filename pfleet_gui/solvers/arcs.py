"""What the exact methods share: costs and times as weights on arcs, and tours from arcs."""

import math

from ..model.numbers import Floats, padded
from ..model.zone_problem import ZoneProblem


def arc_costs(problem: ZoneProblem) -> Floats:
    """The fixed cost is paid on leaving the depot."""
    costs = problem.distance * problem.fleet.distance_cost
    costs[0] += problem.fleet.fixed_cost
    return costs


def time_rules(problem: ZoneProblem) -> list[tuple[Floats, float]]:
    """Limits on a tour's travel and service: a weight for each arc, and the most that they may add up to."""
    serving = (problem.service + problem.service[:, None]) / 2
    against_shelf_life = problem.duration + serving
    if not problem.way_back_counts:
        against_shelf_life[:, 0] = serving[:, 0]
    rules = ((against_shelf_life, problem.time_limit), (problem.duration + serving, problem.length_limit))
    return [(times, padded(limit)) for times, limit in rules if math.isfinite(limit)]
