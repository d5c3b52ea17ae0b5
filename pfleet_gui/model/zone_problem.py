"""One zone as a routing problem of its own, which is all that a solver sees."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .evaluate import evaluate, evaluate_route
from .instance import Instance
from .numbers import Floats, Ints
from .plan import Plan, Tour
from .settings import Fleet, Kind, Settings, ShelfLifeUntil
from .travel import Travel
from .zones import zone_nodes

Tours = tuple[Tour, ...]


@dataclass(frozen=True, eq=False)
class ZoneProblem:
    """The customers of one kind of vehicle, renumbered: the depot is 0 and they are 1 to `size`.

    `nodes` holds the instance's node for each of these numbers.
    """

    instance: Instance
    settings: Settings
    kind: Kind
    nodes: Ints

    @classmethod
    def of(cls, instance: Instance, settings: Settings, kind: Kind) -> "ZoneProblem":
        return cls(instance, settings, kind, np.append(0, zone_nodes(instance, settings, kind)))

    def keeping(self, customers: Ints) -> "ZoneProblem":
        return replace(self, nodes=self.nodes[np.append(0, customers)])

    @property
    def size(self) -> int:
        return len(self.nodes) - 1

    @property
    def customers(self) -> Ints:
        return np.arange(1, len(self.nodes))

    @property
    def fleet(self) -> Fleet:
        return self.settings.fleet(self.kind)

    @property
    def most_vehicles(self) -> int:
        return self.size if self.fleet.count is None else min(self.fleet.count, self.size)

    @property
    def time_limit(self) -> float:
        return self.settings.time_limit(self.kind)

    @property
    def way_back_counts(self) -> bool:
        return self.settings.shelf_life_until is ShelfLifeUntil.RETURN

    @property
    def length_limit(self) -> float:
        return self.instance.length_limit

    @cached_property
    def demand(self) -> Floats:
        return self.instance.demand[self.nodes]

    @cached_property
    def service(self) -> Floats:
        return self.instance.service[self.nodes]

    @cached_property
    def earliest(self) -> Floats:
        return self.instance.earliest[self.nodes]

    @cached_property
    def latest(self) -> Floats:
        return self.instance.latest[self.nodes]

    @cached_property
    def has_windows(self) -> bool:
        return bool((self.earliest > self.earliest[0]).any() or np.isfinite(self.latest).any())

    @property
    def is_timed(self) -> bool:
        """Whether any rule depends on time."""
        return self.has_windows or math.isfinite(self.time_limit) or math.isfinite(self.length_limit)

    @cached_property
    def travel(self) -> Travel:
        return self.instance.travel(self.settings.rounding).among(self.nodes)

    @cached_property
    def distance(self) -> Floats:
        """The whole matrix, for methods that work on small zones only."""
        matrix = self.travel.distance(*np.ogrid[: len(self.nodes), : len(self.nodes)])
        np.fill_diagonal(matrix, 0.0)
        return matrix

    @cached_property
    def duration(self) -> Floats:
        return self.travel.duration(*np.ogrid[: len(self.nodes), : len(self.nodes)])

    def tours(self, orders: Iterable[Iterable[int]]) -> Tours:
        return tuple(Tour(self.kind, tuple(map(int, order))) for order in orders)

    def admits(self, tour: Tour) -> bool:
        return not evaluate_route(self.instance, self.settings, self._in_instance(tour)).violations

    def judge(self, tours: Iterable[Tour]) -> Plan:
        """This zone's part of a plan, in the instance's own nodes."""
        return evaluate(self.instance, self.settings, map(self._in_instance, tours), self.nodes[1:].tolist())

    def renumbered(self, tours: Iterable[Tour]) -> Tours:
        """The instance's tours of this kind in this zone's numbers, without the customers of other zones."""
        number = {node: index for index, node in enumerate(self.nodes.tolist())}
        own = (tour for tour in tours if tour.kind is self.kind)
        orders = ([number[node] for node in tour.nodes if node in number] for tour in own)
        return self.tours(filter(None, orders))

    def _in_instance(self, tour: Tour) -> Tour:
        return Tour(tour.kind, tuple(self.nodes[list(tour.nodes)].tolist()))
