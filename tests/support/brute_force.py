"""The rules of a plan written a second time, plainly, and the optimum by trying everything."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

SLACK = 1e-9


def straight(instance, settings, a, b):
    one, other = instance.places[a], instance.places[b]
    length = math.hypot(one.x - other.x, one.y - other.y)
    rules = {
        "nearest": math.floor(length + 0.5),
        "tenth": math.floor(length * 10 + SLACK) / 10,
        "none": length,
        "up": math.ceil(length - SLACK),
        "down": math.floor(length + SLACK),
    }
    return rules[settings.rounding]


def kinds_for(instance, settings, node):
    if pinned := instance.places[node].vehicle:
        return {pinned}
    if settings.assignment == "free":
        return {"ordinary", "refrigerated"}
    return {"ordinary" if straight(instance, settings, 0, node) < settings.radius else "refrigerated"}


def tour_cost(instance, settings, kind, order):
    """Infinite if the tour breaks a rule."""
    fleet, places = getattr(settings, kind), [instance.places[node] for node in order]
    if sum(place.demand for place in places) > fleet.capacity + SLACK:
        return math.inf
    arcs = list(pairwise((0, *order, 0)))
    given = instance.distances
    legs = [straight(instance, settings, *arc) if given is None else given[arc] for arc in arcs]
    times = legs if instance.durations is None else [instance.durations[arc] for arc in arcs]
    if sum(times) + sum(place.service for place in places) > instance.length_limit + SLACK:
        return math.inf

    # Leaving as late as the windows allow never lengthens the tour.
    leave = min(instance.depot.latest, 1e4) - times[-1]
    for place, time in zip(reversed(places), reversed(times[:-1]), strict=True):
        leave = min(leave - place.service, place.latest) - time
    now = leave = max(leave, instance.depot.earliest)
    for place, time in zip(places, times, strict=False):
        now = max(now + time, place.earliest)
        if now > place.latest + SLACK:
            return math.inf
        now += place.service
    clock = now - leave + (times[-1] if settings.shelf_life_until == "return" else 0)
    if now + times[-1] > instance.depot.latest + SLACK or (
        kind == "ordinary" and clock > settings.shelf_life + SLACK
    ):
        return math.inf
    return fleet.fixed_cost + fleet.distance_cost * sum(legs)


def optimum(instance, settings):
    """Infinite if there is no plan."""
    customers = frozenset(range(1, len(instance.places)))

    @cache
    def group_cost(kind, group):
        if any(kind not in kinds_for(instance, settings, node) for node in group):
            return math.inf
        if sum(instance.places[node].demand for node in group) > getattr(settings, kind).capacity + SLACK:
            return math.inf
        return min(tour_cost(instance, settings, kind, order) for order in permutations(group))

    @cache
    def best(left, ordinary, refrigerated):
        if min(ordinary, refrigerated) < 0:
            return math.inf
        if not left:
            return 0.0
        first, *others = sorted(left)
        options = [math.inf]
        for size in range(len(left)):
            for group in (frozenset((first, *rest)) for rest in combinations(others, size)):
                for kind, used in (("ordinary", (1, 0)), ("refrigerated", (0, 1))):
                    if (cost := group_cost(kind, group)) < math.inf:
                        options.append(cost + best(left - group, ordinary - used[0], refrigerated - used[1]))
        return min(options)

    counts = (settings.ordinary.count, settings.refrigerated.count)
    return best(customers, *(math.inf if count is None else count for count in counts))


def check_plan(plan):
    instance, settings = plan.instance, plan.settings
    assert sorted(node for route in plan.routes for node in route.nodes) == list(
        range(1, len(instance.places))
    )
    for kind in ("ordinary", "refrigerated"):
        count = getattr(settings, kind).count
        assert count is None or sum(route.vehicle == kind for route in plan.routes) <= count
    for route in plan.routes:
        assert all(route.vehicle in kinds_for(instance, settings, node) for node in route.nodes)
    cost = sum(tour_cost(instance, settings, route.vehicle, route.nodes) for route in plan.routes)
    assert math.isclose(cost, plan.cost, abs_tol=1e-6)


def check_result(result, best):
    """Whatever a result claims must be true of the optimum `best`."""
    if result.plan is not None:
        check_plan(result.plan)
    assert (result.plan is not None) == (result.status in ("optimal", "feasible"))
    assert result.lower_bound is None or result.lower_bound <= best + 1e-5
    assert result.status != "optimal" or math.isclose(result.cost, best, abs_tol=1e-5)
    assert result.status != "infeasible" or best == math.inf
    assert result.plan is not None or result.problems
