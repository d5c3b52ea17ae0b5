"""Distances and durations between nodes, worked out on demand."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from .numbers import Floats, Ints, tidy


class Rounding(StrEnum):
    """How a straight-line distance becomes the figure that is used."""

    NEAREST = "nearest"
    NONE = "none"
    TENTH = "tenth"

    @property
    def description(self) -> str:
        return {
            Rounding.NEAREST: "rounded to whole numbers",
            Rounding.NONE: "unrounded",
            Rounding.TENTH: "cut to one decimal",
        }[self]

    @property
    def error(self) -> float:
        """The most that it changes a distance."""
        return {Rounding.NEAREST: 0.5, Rounding.NONE: 0.0, Rounding.TENTH: 0.1}[self]

    def apply(self, distance: Floats) -> Floats:
        # The nudge keeps 0.7 from being cut to 0.6 when it is held as 0.69999….
        if self is Rounding.NEAREST:
            return np.floor(distance + (0.5 + 1e-10))
        if self is Rounding.TENTH:
            return np.floor(distance * 10 + 1e-9) / 10
        return distance

    def boundary(self, radius: float) -> float:
        """The true distance at which customers stop being nearby: 21.5 for r = 22 when rounded."""
        if self is Rounding.NEAREST:
            return max(math.ceil(radius) - 0.5, 0.0)
        if self is Rounding.TENTH:
            return math.ceil(tidy(radius * 10)) / 10
        return radius

    def radius_at(self, boundary: float) -> float:
        """The radius whose circle is drawn nearest to this true distance."""
        return math.floor(boundary + 1) if self is Rounding.NEAREST else boundary


@dataclass(frozen=True, eq=False)
class Travel:
    """Legs between nodes. Origins and destinations are indices that broadcast as in NumPy."""

    points: Floats
    rounding: Rounding
    distances: Floats | None = None
    durations: Floats | None = None

    def straight(self, origins: ArrayLike, destinations: ArrayLike) -> Floats:
        x, y = self.points.T
        a, b = np.asarray(origins), np.asarray(destinations)
        return self.rounding.apply(np.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2))

    def distance(self, origins: ArrayLike, destinations: ArrayLike) -> Floats:
        if self.distances is None:
            return self.straight(origins, destinations)
        return self.distances[np.asarray(origins), np.asarray(destinations)]

    def duration(self, origins: ArrayLike, destinations: ArrayLike) -> Floats:
        if self.durations is None:
            return self.distance(origins, destinations)
        return self.durations[np.asarray(origins), np.asarray(destinations)]

    def among(self, nodes: Ints) -> "Travel":
        """The same legs, with these nodes numbered from 0."""
        grid = np.ix_(nodes, nodes)
        return replace(
            self,
            points=self.points[nodes],
            distances=None if self.distances is None else self.distances[grid],
            durations=None if self.durations is None else self.durations[grid],
        )
