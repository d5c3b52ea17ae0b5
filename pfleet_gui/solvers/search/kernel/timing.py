"""The rules of time, in constant time for each place tried.

A stretch of a route has a timing (busy, ready, deadline): entered at time t, up to the deadline, it ends at
max(t + busy, ready). A deadline of minus infinity marks a stretch that cannot be on time.
"""

import math

from ....model.numbers import Floats
from ...compiling import inner
from .state import Places, Routes, Work

Timing = tuple[float, float, float]


@inner
def of_node(places: Places, node: int) -> Timing:
    return places.service[node], places.earliest[node] + places.service[node], places.latest[node]


@inner
def joined(first: Timing, leg: float, second: Timing) -> Timing:
    deadline = min(first[2], second[2] - leg - first[0]) if first[1] + leg <= second[2] else -math.inf
    return first[0] + leg + second[0], max(first[1] + leg + second[0], second[1]), deadline


@inner
def _read(table: Floats, node: int) -> Timing:
    return table[node, 0], table[node, 1], table[node, 2]


@inner
def note_timings(places: Places, routes: Routes, work: Work, route: int) -> None:
    size = routes.size[route]
    head = tail = of_node(places, 0)
    for position in range(1, size + 1):
        node = routes.stops[route, position]
        head = joined(head, places.duration[routes.stops[route, position - 1], node], of_node(places, node))
        work.before[node, 0], work.before[node, 1], work.before[node, 2] = head
        node = routes.stops[route, size + 1 - position]
        tail = joined(
            of_node(places, node), places.duration[node, routes.stops[route, size + 2 - position]], tail
        )
        work.after[node, 0], work.after[node, 1], work.after[node, 2] = tail


@inner
def is_allowed(places: Places, tour: Timing, last: int, time_limit: float) -> bool:
    busy, ready, deadline = tour
    uncounted = 0.0 if places.way_back_counts else places.duration[last, 0]
    in_time = deadline > -math.inf and max(busy, ready - deadline) - uncounted <= time_limit
    return in_time and busy <= places.length_limit


@inner
def detour_time(places: Places, previous: int, node: int, following: int) -> float:
    there_and_on = places.duration[previous, node] + places.service[node] + places.duration[node, following]
    return there_and_on - places.duration[previous, following]


@inner
def has_time_for(
    places: Places, routes: Routes, work: Work, route: int, position: int, node: int, time_limit: float
) -> bool:
    """Whether the route keeps every rule of time with this node after `position`."""
    previous, following = routes.stops[route, position], routes.stops[route, position + 1]
    if places.has_windows:
        head = joined(_read(work.before, previous), places.duration[previous, node], of_node(places, node))
        tour = joined(head, places.duration[node, following], _read(work.after, following))
    else:
        tour = routes.busy[route] + detour_time(places, previous, node, following), 0.0, math.inf
    return is_allowed(
        places, tour, routes.stops[route, routes.size[route]] if following else node, time_limit
    )


@inner
def keeps_time(places: Places, routes: Routes, work: Work, route: int, time_limit: float) -> bool:
    """Taking a stop out can lengthen a route, where distances break the triangle inequality."""
    last = routes.stops[route, routes.size[route]]
    if places.has_windows:
        tour = joined(_read(work.before, last), places.duration[last, 0], of_node(places, 0))
    else:
        tour = routes.busy[route], 0.0, math.inf
    return is_allowed(places, tour, last, time_limit)
