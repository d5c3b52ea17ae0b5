"""Everything that the map shows, as one value, with its planar geometry."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, final

import numpy as np
import shapely

from ...model.day import Day
from ...model.kind import Kind
from ...model.numbers import Bools, Floats
from ...model.plan import Plan
from ...model.reasons import out_of_reach
from ...model.zone_problem import ZoneProblem
from ...model.zones import nearby_mask
from ..document import Selection
from ..theme import LIGHT, Theme


@dataclass(frozen=True, eq=False)
class RouteShapes:
    """A plan's routes on the map. It is kept from scene to scene while the plan stays."""

    plan: Plan

    @cached_property
    def paths(self) -> list[Floats]:
        points = self.plan.instance.points
        return [points[[0, *route.nodes, 0]] for route in self.plan.routes]

    @cached_property
    def lines(self) -> list[Any]:
        return [shapely.linestrings(path) for path in self.paths]

    def territory(self, index: int, margin: float) -> Floats:
        """The outline of the area that a route serves."""
        stops = self.plan.instance.points[list(self.plan.routes[index].nodes)]
        return shapely.get_coordinates(shapely.multipoints(stops).convex_hull.buffer(margin, quad_segs=4))

    def route_at(self, point: Floats, reach: float) -> int | None:
        distances = shapely.distance(self.lines, shapely.points(point)) if self.lines else [np.inf]
        return int(np.argmin(distances)) if np.min(distances) <= reach else None


@final
@dataclass(frozen=True, eq=False)
class Scene:
    day: Day
    routes: RouteShapes | None = None
    selection: Selection = Selection()  # noqa: RUF009  (a tuple)
    theme: Theme = LIGHT
    territories: bool = False
    labels: bool = True

    @property
    def points(self) -> Floats:
        return self.day.instance.points

    @cached_property
    def nearby(self) -> Bools:
        """Who is drawn as served by an ordinary vehicle. With no circle, the plan says."""
        mask = nearby_mask(self.day.instance, self.day.settings)
        if self.day.settings.is_free and (plan := self.day.plan):
            for route in plan.routes:
                mask[list(route.nodes)] = route.vehicle is Kind.ORDINARY
        return mask

    @cached_property
    def out_of_reach(self) -> list[int]:
        if self.day.settings.is_free:
            return []
        zone = ZoneProblem.of(self.day.instance, self.day.settings, Kind.ORDINARY)
        return zone.nodes[out_of_reach(zone)].tolist()

    @property
    def boundary(self) -> float:
        return self.day.settings.rounding.boundary(self.day.settings.radius)

    @cached_property
    def circle(self) -> Any:
        return shapely.points(self.points[0]).buffer(self.boundary, quad_segs=48)

    def is_on_circle(self, point: Floats, reach: float) -> bool:
        edge = shapely.points(self.points[0]) if self.circle.is_empty else self.circle.exterior
        return bool(edge.distance(shapely.points(point)) <= reach)

    def node_at(self, point: Floats, reach: float) -> int | None:
        distances = np.hypot(*(self.points - point).T)
        return int(np.argmin(distances)) if distances.min() <= reach else None

    def route_colour(self, index: int) -> str:
        assert self.routes is not None
        return route_colour(self.routes.plan, index, self.theme)


def route_colour(plan: Plan, index: int, theme: Theme) -> str:
    return theme.of_kind(plan.routes[index].vehicle, int(plan.labels[index][1:]) - 1)
