"""Two of Solomon's instances, as plain problems at 10 s."""

import sys

from common import public, target

import pfleet_gui as pf


def reaches(name: str, best: float, percent: float) -> bool:
    instance = pf.read(public(f"formats/{name}.txt"))
    result = pf.solve(instance, pf.Settings.for_instance(instance, radius=0, refrigerated_fixed_cost=0))
    return target(
        f"{name}: {result.cost:g} against {best:g}, {result.verdict}, in {result.seconds:.1f} s",
        result.cost <= best * (1 + percent / 100) + 1e-6,
    )


if __name__ == "__main__":
    sys.exit(not all([reaches("C101", 827.3, 0), reaches("RC208", 776.1, 0.5)]))
