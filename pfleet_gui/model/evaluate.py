"""The one judge: it turns stop orders into loads, times, costs and violations."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

import numpy as np

from .instance import Instance, Place
from .numbers import fits, tidy, total
from .plan import Plan, Route, Tour, Violation, Visit
from .settings import Kind, Settings, ShelfLifeUntil
from .wording import counted, exact, listed
from .zones import nearby_mask


def evaluate(
    instance: Instance, settings: Settings, tours: Iterable[Tour], customers: Iterable[int] | None = None
) -> Plan:
    """Judge tours that should serve these customers (by default all). Empty tours are dropped."""
    routes = [evaluate_route(instance, settings, tour) for tour in tours if tour.nodes]
    return assemble(instance, settings, routes, customers)


def assemble(
    instance: Instance, settings: Settings, routes: Iterable[Route], customers: Iterable[int] | None = None
) -> Plan:
    """Judge routes together, each of which `evaluate_route` has judged alone."""
    ordered = tuple(sorted(routes, key=lambda route: route.vehicle is not Kind.ORDINARY))
    expected = set(range(1, len(instance.places)) if customers is None else customers)
    violations = (
        *(violation for route in ordered for violation in route.violations),
        *_coverage_violations(instance, ordered, expected),
        *_fleet_violations(instance, settings, ordered),
    )
    return Plan(instance, settings, ordered, violations)


def evaluate_route(instance: Instance, settings: Settings, tour: Tour) -> Route:
    fleet, limit = settings.fleet(tour.kind), settings.time_limit(tour.kind)
    places = [instance.places[node] for node in tour.nodes]
    path = np.array([0, *tour.nodes, 0])
    travel = instance.travel(settings.rounding)
    legs = travel.distance(path[:-1], path[1:]).tolist()
    durations = travel.duration(path[:-1], path[1:]).tolist()

    departure = _best_departure(instance.depot, places, durations)
    load = total(place.demand for place in places)
    visits, now, on_board = [], departure, load
    for place, leg, travelled, duration in zip(places, legs, accumulate(legs), durations, strict=False):
        arrival = now + duration
        start = max(arrival, place.earliest)
        now = start + place.service
        margin = tidy(limit - (now - departure)) if tour.kind is Kind.ORDINARY else None
        visits.append(Visit(place, on_board, leg, tidy(travelled), tidy(arrival), tidy(start), margin))
        on_board = tidy(on_board - place.demand)
    back = now + durations[-1]
    clock_time = (back if settings.shelf_life_until is ShelfLifeUntil.RETURN else now) - departure
    length = math.fsum([*durations, *(place.service for place in places)])

    violations = [
        Violation(f"{visit.place.label} is reached after its window closes", node)
        for node, visit in zip(tour.nodes, visits, strict=True)
        if not fits(visit.start, visit.place.latest)
    ]
    for value, most, what in (
        (load, fleet.capacity, "the load {} is above the capacity {}"),
        (clock_time, limit, "the tour time {} is above the shelf life {}"),
        (back, instance.depot.latest, "the vehicle is back at {}, after the depot closes at {}"),
        (length, instance.length_limit, "the route's length {} is above the limit {}"),
    ):
        if not fits(value, most):
            violations.append(Violation(what.format(exact(value), exact(most))))

    distance = total(legs)
    return Route(
        vehicle=tour.kind,
        nodes=tuple(tour.nodes),
        visits=tuple(visits),
        load=load,
        distance=distance,
        departure=tidy(departure),
        tour_time=tidy(back - departure),
        clock_time=tidy(clock_time),
        fixed_cost=fleet.fixed_cost,
        distance_cost=tidy(math.fsum(legs) * fleet.distance_cost),
        violations=tuple(violations),
    )


def _best_departure(depot: Place, places: Sequence[Place], durations: Sequence[float]) -> float:
    """The earliest departure that leaves no avoidable waiting (Savelsbergh's forward slack)."""
    now, waited, slack = depot.earliest, 0.0, math.inf
    for place, duration in zip(places, durations, strict=False):
        arrival = now + duration
        start = max(arrival, place.earliest)
        waited += start - arrival
        slack = min(slack, waited + max(place.latest - start, 0.0))
        now = start + place.service
    return depot.earliest + min(slack, waited)


def _coverage_violations(
    instance: Instance, routes: Sequence[Route], expected: set[int]
) -> Iterator[Violation]:
    served = Counter(node for route in routes for node in route.nodes)
    for nodes, what in (
        (expected - served.keys(), "not served"),
        (served.keys() - expected, "served though not in this plan"),
        ({node for node, visits in served.items() if visits > 1}, "served more than once"),
    ):
        if nodes:
            names = listed([instance.places[node].label for node in sorted(nodes)])
            yield Violation(f"{what}: {names}", min(nodes))


def _fleet_violations(instance: Instance, settings: Settings, routes: Sequence[Route]) -> Iterator[Violation]:
    nearby = nearby_mask(instance, settings).tolist()
    for kind in Kind:
        own, fleet = [route for route in routes if route.vehicle is kind], settings.fleet(kind)
        if not fleet.allows(len(own)):
            yield Violation(f"the plan uses {counted(len(own), f'{kind} vehicle')}, above {fleet.count}")
        ordinary = kind is Kind.ORDINARY
        for node in (node for route in own for node in route.nodes if nearby[node] != ordinary):
            yield Violation(f"{instance.places[node].label} is not in the zone of the {kind} vehicles", node)
