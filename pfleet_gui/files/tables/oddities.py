"""Warn of positions that can be read but look wrong."""

from collections.abc import Iterator

import numpy as np

from ...model.globe import project
from ...model.instance import Coordinates, Instance
from ...model.wording import listed

_FAR = 8


def odd_positions(instance: Instance, kind_was_given: bool) -> Iterator[str]:
    points, on_earth = instance.points, instance.coordinates is Coordinates.LATLON
    if len(points) < 2:
        return
    middle = np.median(points[1:], axis=0)

    def reach(positions: np.ndarray) -> np.ndarray:
        return np.hypot(*(project(positions, middle) if on_earth else positions - middle).T)

    away = reach(points)
    usual = max(float(np.quantile(away[1:], 0.9, method="lower")), 2.0 * on_earth)
    far = (away > _FAR * usual) & (len(points) > 4 and usual > 0)
    far[0] = on_earth and away[0] > max(_FAR * usual, 200)
    swapped = far & (reach(points[:, ::-1]) < away / _FAR) & on_earth
    for nodes, what in (
        (swapped, "may have latitude and longitude swapped"),
        (far & ~swapped, "far from all the others: check the position"),
    ):
        if names := [
            instance.places[node].label if node else "the depot" for node in np.flatnonzero(nodes).tolist()
        ]:
            verb = "" if nodes is swapped else "is " if len(names) == 1 else "are "
            yield f"Position: {listed(names)} {verb}{what}."
    if on_earth and (middle[1] > 71 or middle[1] < -56):
        yield (
            f"The customers are at latitude {middle[1]:.0f}, where few people live: latitude and "
            "longitude may be swapped."
        )
    like_degrees = (
        (np.abs(points) <= (180, 90)).all()
        and 0 < np.ptp(points, axis=0).max() < 2
        and (np.round(points, 3) != points).any()
    )
    if like_degrees and not on_earth and not kind_was_given:
        yield "x and y were read as planar, but they look like degrees. If they are, use --coordinates latlon."
