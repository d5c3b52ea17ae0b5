"""A plan and its routes, with the figures that the judge in `evaluate` worked out."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, final

from .instance import Instance, Place
from .kind import Kind
from .numbers import total
from .settings import Settings
from .wording import figure

# From this share of the shelf life on, a route is shown with a warning.
CLOSE_TO_SHELF_LIFE = 0.9


class Tour(NamedTuple):
    """A vehicle's stops in order, as nodes and without the depot. This is all that a solver decides."""

    kind: Kind
    nodes: tuple[int, ...]


class Violation(NamedTuple):
    """A broken rule, with the node at which it shows, if any."""

    message: str
    node: int | None = None


class Visit(NamedTuple):
    """One stop. `on_board` is the load on arrival, and `margin` the shelf life left when service ends."""

    place: Place
    on_board: float
    leg: float
    travelled: float
    arrival: float
    start: float
    margin: float | None


@dataclass(frozen=True)
class Route:
    """A tour with its figures.

    `tour_time` runs from depot to depot. `clock_time` is the part of it that counts against the shelf life.
    """

    vehicle: Kind
    nodes: tuple[int, ...]
    load: float
    distance: float
    departure: float
    tour_time: float
    clock_time: float
    fixed_cost: float
    distance_cost: float
    violations: tuple[Violation, ...]
    list_visits: Callable[[], Iterable[Visit]] = field(compare=False, repr=False)

    @cached_property
    def visits(self) -> tuple[Visit, ...]:
        """Listed on demand: the cost curve holds thousands of routes that nobody opens."""
        return tuple(self.list_visits())

    @property
    def stops(self) -> tuple[str, ...]:
        return tuple(visit.place.id for visit in self.visits)

    @property
    def cost(self) -> float:
        return total((self.fixed_cost, self.distance_cost))

    @property
    def tour(self) -> Tour:
        return Tour(self.vehicle, self.nodes)


@final
@dataclass(frozen=True)
class Plan:
    """Routes, ordinary ones first, with the instance and settings that they were judged under."""

    instance: Instance
    settings: Settings
    routes: tuple[Route, ...]
    violations: tuple[Violation, ...]

    @property
    def valid(self) -> bool:
        return not self.violations

    @cached_property
    def fixed_cost(self) -> float:
        return total(route.fixed_cost for route in self.routes)

    @cached_property
    def distance_cost(self) -> float:
        return total(route.distance_cost for route in self.routes)

    @property
    def cost(self) -> float:
        return total((self.fixed_cost, self.distance_cost))

    @property
    def distance(self) -> float:
        return total(route.distance for route in self.routes)

    @property
    def tours(self) -> tuple[Tour, ...]:
        return tuple(route.tour for route in self.routes)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """O1, O2, R1… in the order of the routes."""
        seen: Counter[Kind] = Counter()
        labels = []
        for route in self.routes:
            seen[route.vehicle] += 1
            labels.append(f"{route.vehicle[0].upper()}{seen[route.vehicle]}")
        return tuple(labels)

    @cached_property
    def route_of(self) -> dict[int, int]:
        """For each customer's node, the index of its route."""
        return {node: index for index, route in enumerate(self.routes) for node in route.nodes}

    def vehicles(self, kind: Kind) -> int:
        return sum(route.vehicle is kind for route in self.routes)

    def is_close_to_shelf_life(self, route: Route) -> bool:
        limit = self.settings.time_limit(route.vehicle)
        return route.clock_time >= CLOSE_TO_SHELF_LIFE * limit - 1e-9

    def time_text(self, route: Route) -> str:
        """A route's time, against the shelf life where that applies: "79 / 150"."""
        limit = self.settings.time_limit(route.vehicle)
        decimals = 1 if min(limit, route.tour_time) < 1000 else 0
        if math.isinf(limit):
            return figure(route.tour_time, decimals)
        return f"{figure(route.clock_time, decimals)} / {figure(limit, decimals)}"
