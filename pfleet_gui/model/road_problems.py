"""Places that the streets do not serve. There is no plan while there is one."""

import math

import numpy as np

from .instance import Instance
from .numbers import Ints
from .remedies import without
from .result import Problem, Remedy
from .roads import NO_ROUTE
from .settings import Settings
from .wording import figure, listed


def off_road(instance: Instance, settings: Settings) -> tuple[Ints, Ints]:
    """The nodes that are too far from any road, and those that no road joins to the depot."""
    if instance.roads is None or instance.distances is None:
        return np.arange(0), np.arange(0)
    far = np.array(instance.roads.snaps) > settings.snap_limit
    cut_off = np.maximum(instance.distances[0], instance.distances[:, 0]) >= NO_ROUTE
    return np.flatnonzero(far & np.append(True, instance.active[1:])), np.flatnonzero(
        cut_off & ~far & instance.active
    )


def road_problems(instance: Instance, settings: Settings) -> tuple[Problem, ...]:
    far, cut_off = off_road(instance, settings)
    problems = []

    def names(nodes: Ints) -> str:
        return listed([instance.places[node].label if node else "The depot" for node in nodes.tolist()])

    def ids(nodes: Ints) -> tuple[str, ...]:
        return tuple(instance.places[node].id for node in nodes.tolist() if node)

    if len(far) and instance.roads is not None:
        most = math.ceil(max(instance.roads.snaps[node] for node in far.tolist()))
        message = (
            f"{names(far)} {'is' if len(far) == 1 else 'are up to'} {figure(most)} m from the nearest "
            f"road; the limit is {figure(settings.snap_limit)} m."
        )
        remedies = [without(far)] * bool(far[0]) + [Remedy(f"Allow {figure(most)} m", {"snap_limit": most})]
        problems.append(Problem(message, ids(far), tuple(remedies)))
    if len(cut_off):
        hint = " The depot itself may be cut off." * (len(cut_off) == instance.active.sum())
        problems.append(
            Problem(f"No road joins the depot and {names(cut_off)}.{hint}", ids(cut_off), (without(cut_off),))
        )
    return tuple(problems)
