"""200 made-up customers on Baltimore's streets, and how far the straight-line estimate is from them."""

import os
import sys
import tempfile
import time

import numpy as np
from common import made_up_baltimore, public, target

import pfleet_gui as pf
from pfleet_gui.solvers.preparation import PROOF, SEARCH, prepare


def main() -> bool:
    prepare([SEARCH, PROOF])
    straight, extract = made_up_baltimore(), public("osm/baltimore.osm.pbf")
    with tempfile.TemporaryDirectory() as os.environ["PFLEET_CACHE"]:
        began = time.monotonic()
        instance = pf.with_streets(straight, osm=extract)
        built = time.monotonic() - began
        pf.trace_streets(plan := pf.solve(instance).plan)
        first = time.monotonic() - began
        pf.with_streets(straight, osm=extract)
        again = time.monotonic() - began - first
    drawn = [
        np.hypot(*np.diff(instance.to_map(plan.line(index)), axis=0).T).sum()
        for index in range(len(plan.routes))
    ]
    apart = max(
        100 * abs(length / route.distance - 1) for length, route in zip(drawn, plan.routes, strict=True)
    )

    pairs, estimate = np.nonzero(instance.distances > 0.2), straight.travel(plan.settings)
    for what, ratios in (
        ("street distance over the straight line", instance.distances[pairs] / estimate.straight(*pairs)),
        ("street time over the estimate", instance.durations[pairs] / estimate.duration(*pairs)),
    ):
        print(
            "{}: median {:.2f}, and from {:.2f} to {:.2f} for nine legs in ten".format(
                what, *np.percentile(ratios, [50, 5, 95])
            )
        )
    guessed = pf.solve(straight).plan
    driven = pf.evaluate(instance, guessed.settings, guessed.tours)
    print(
        f"a plan made on the estimate says {guessed.distance:.0f} km and drives "
        f"{driven.distance:.0f}; one made on the streets drives {plan.distance:.0f}"
    )
    return all(
        [
            target(
                f"from the extract to a plan in {first:.1f} s, of which {built:.1f} s for the graph and the matrix",
                first <= 20,
            ),
            target(f"the matrix again in {again:.2f} s", again <= 2),
            target(f"a drawn route is within {apart:.2f}% of its legs", apart <= 1),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
