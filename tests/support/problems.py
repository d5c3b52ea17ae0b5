"""Problems small enough to check by eye or by brute force."""

import math
import random

import numpy as np

import pfleet_gui as pf


def instance_of(*customers, capacity=10, depot=None, **details):
    """Each customer is (x, y, demand) and any further fields of a Place. Their ids are A, B, C…"""
    places = tuple(pf.Place(chr(65 + index), *fields) for index, fields in enumerate(customers))
    return pf.Instance("test", depot or pf.Place("depot", 0, 0), places, capacity, **details)


def cross():
    """A and B are 3 and 4 from the depot and 5 apart. C and D are 6 and 8 from it and 10 apart."""
    return instance_of((3, 0, 4), (0, 4, 5), (-6, 0, 2), (0, -8, 3))


def scattered(customers, seed=0, capacity=100, **details):
    rng = random.Random(seed)
    places = [
        pf.Place(str(i), rng.randint(-50, 50), rng.randint(-50, 50), rng.randint(1, 20))
        for i in range(customers)
    ]
    return pf.Instance("scattered", pf.Place("depot", 0, 0), tuple(places), capacity, **details)


def awkward(seed, most_customers=7):
    """A random mix of everything that trips solvers up."""
    rng = random.Random(seed)

    def chance(share):
        return rng.random() < share

    windows, service, reach = chance(0.35), chance(0.4), rng.choice([3, 12, 12])
    demands = rng.choice([[0, 1, 2, 3, 5, 6], [0.1, 0.2, 2.5, 3.3, 4.9], [3, 4, 5, 6], [0, 0, 1]])
    places = []
    for index in range(rng.randint(1, most_customers)):
        twin = rng.choice(places) if places and chance(0.15) else None
        x, y = (twin.x, twin.y) if twin else (rng.randint(-reach, reach), rng.randint(-reach, reach))
        opens = rng.randint(0, 5 * reach) if windows and chance(0.7) else 0
        closes = opens + rng.randint(reach, 4 * reach) if windows and chance(0.7) else math.inf
        places.append(
            pf.Place(str(index), x, y, rng.choice(demands), rng.choice([0, 1, 2.5]) * service, opens, closes)
        )

    def matrix():
        size = len(places) + 1
        values = np.array(
            [[rng.randint(0, 2 * reach) for _ in range(size)] for _ in range(size)], dtype=float
        )
        np.fill_diagonal(values, 0)
        return values * rng.choice([1, 0.937])

    instance = pf.Instance(
        f"awkward-{seed}",
        pf.Place(
            "depot", 0, 0, earliest=2 * windows, latest=9 * reach if windows and chance(0.5) else math.inf
        ),
        tuple(places),
        rounding=rng.choice(list(pf.Rounding)),
        length_limit=4.5 * reach if chance(0.15) else math.inf,
        distances=matrix() if chance(0.3) else None,
        durations=matrix() if chance(0.15) else None,
    )
    changes = {}
    for kind in pf.Kind:
        changes[f"{kind}_count"] = rng.choice([None, None, 1, 2, 3])
        changes[f"{kind}_capacity"] = rng.choice([6, 10, 10, 12.5, 50])
        changes[f"{kind}_fixed_cost"] = rng.choice([0, 7.25, 50])
        changes[f"{kind}_distance_cost"] = rng.choice([1, 1, 1, 0.37, 2, 0])
    return instance, pf.Settings.for_instance(
        instance,
        radius=rng.choice([0, reach, 10 * reach, 10 * reach]),
        shelf_life=rng.choice([2.5, 3, 4, 20]) * reach,
        shelf_life_until=rng.choice(list(pf.ShelfLifeUntil)),
        **changes,
    )
