"""The day's customers, as read from a file."""

import math
from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from .errors import InputError
from .kind import Kind
from .numbers import LARGEST, Bools, Floats, total
from .travel import Rounding, Travel

MOST_CUSTOMERS = 10_000


class Coordinates(StrEnum):
    XY = "xy"


@dataclass(frozen=True, slots=True)
class Place:
    """A customer's order, or the depot. Service may start from `earliest` to `latest`.

    `vehicle` pins the order to one kind of vehicle, whatever the circle says.
    """

    id: str
    x: float
    y: float
    demand: float = 0.0
    service: float = 0.0
    earliest: float = 0.0
    latest: float = math.inf
    name: str = ""
    vehicle: Kind | None = None

    def __post_init__(self) -> None:
        for what in ("x", "y", "demand", "service", "earliest"):
            value = getattr(self, what)
            if not abs(value) <= LARGEST:
                raise InputError(f"{what} of {self.id} is {value:g}; it must be a number up to {LARGEST:g}")
            if value < 0 and what not in ("x", "y"):
                raise InputError(f"{what} of {self.id} is {value:g}; it cannot be negative")
        if not self.earliest <= self.latest:
            raise InputError(f"the time window of {self.id} closes before it opens")

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.name != self.id else self.id


@dataclass(frozen=True, eq=False)
class Instance:
    """A depot and its customers. Arrays and matrices are indexed by node: the depot is 0.

    `capacity`, `vehicles` and `rounding` are what the file says; `Settings` holds what is used.
    `length_limit` caps the travel plus service time of every route.
    """

    name: str
    depot: Place
    customers: tuple[Place, ...]
    capacity: float | None = None
    vehicles: int | None = None
    rounding: Rounding = Rounding.NONE
    coordinates: Coordinates = Coordinates.XY
    length_limit: float = math.inf
    distances: Floats | None = None
    durations: Floats | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if len(self.customers) > MOST_CUSTOMERS:
            raise InputError(f"{len(self.customers):,} customers are above the limit of {MOST_CUSTOMERS:,}")
        for id_, uses in Counter(place.id for place in self.customers).items():
            if uses > 1:
                raise InputError(f"{uses} customers have the id {id_}")
        size = len(self.places)
        for what, matrix in (("distance", self.distances), ("duration", self.durations)):
            if matrix is None:
                continue
            if matrix.shape != (size, size):
                raise InputError(f"the {what} matrix must be {size} by {size}, with the depot first")
            if not (matrix.min() >= 0 and matrix.max() <= LARGEST):
                raise InputError(f"the {what} matrix must hold numbers from 0 to {LARGEST:g}")

    @cached_property
    def places(self) -> tuple[Place, ...]:
        return (self.depot, *self.customers)

    @cached_property
    def points(self) -> Floats:
        return np.array([(place.x, place.y) for place in self.places], dtype=float)

    @cached_property
    def demand(self) -> Floats:
        return np.array([0.0, *(place.demand for place in self.customers)])

    @cached_property
    def service(self) -> Floats:
        return np.array([0.0, *(place.service for place in self.customers)])

    @cached_property
    def earliest(self) -> Floats:
        return np.array([place.earliest for place in self.places], dtype=float)

    @cached_property
    def latest(self) -> Floats:
        return np.array([place.latest for place in self.places], dtype=float)

    @cached_property
    def pinned(self) -> dict[Kind, Bools]:
        return {
            kind: np.array([False, *(place.vehicle == kind for place in self.customers)]) for kind in Kind
        }

    @property
    def is_in_km(self) -> bool:
        return False

    @property
    def total_demand(self) -> float:
        return total(self.demand)

    def travel(self, rounding: Rounding) -> Travel:
        return Travel(self.points, rounding, self.distances, self.durations)
