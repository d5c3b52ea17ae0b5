"""The four methods on the paper's instances."""

import sys
from statistics import mean

from common import public, reference, row, target

import pfleet_gui as pf


def solved(rows: list[dict[str, str]], method: str, **budget: float) -> list[pf.Result]:
    instances = [pf.read(public(f"P/{each['instance']}.vrp")) for each in rows]
    return [
        pf.solve(instance, pf.Settings.for_instance(instance, radius=float(each["radius"])), method, **budget)
        for instance, each in zip(instances, rows, strict=True)
    ]


def at_optimum(rows: list[dict[str, str]], results: list[pf.Result], proven: bool = True) -> int:
    pairs = zip(rows, results, strict=False)
    return sum(
        result.cost == float(each["optimum"]) and (result.status == "optimal" or not proven)
        for each, result in pairs
    )


def seconds(results: list[pf.Result]) -> tuple[float, float]:
    return sum(result.seconds for result in results), max(result.seconds for result in results)


def main() -> bool:
    table_2, table_3 = reference("table2.csv"), reference("table3.csv")
    auto, tpdh = solved(table_3, "auto"), solved(table_3, "tpdh")
    search, milp = solved(table_3, "search", time_limit=0.45), solved(table_3[:7], "milp")
    radii = solved(table_2, "auto")
    for each, exact, heuristic in zip(table_3, auto, tpdh, strict=True):
        paper = [
            each[f"paper_{name}"] or "–"
            for name in ("cplex_cost", "cplex_seconds", "tpdh_cost", "tpdh_seconds")
        ]
        ours = f"{exact.cost:g}", exact.seconds, *paper[:2], f"{heuristic.cost:g}", heuristic.seconds
        row(each["instance"], each["radius"], *ours, *paper[2:])
    average = mean(result.cost for each, result in zip(table_3, tpdh, strict=True) if each["paper_tpdh_cost"])
    found = at_optimum(table_3, search, proven=False)
    spent = "{:.2f} s in all, {:.2f} s at most".format
    return all(
        [
            target(
                f"auto proves {at_optimum(table_3, auto)} of 24: {spent(*seconds(auto))}",
                at_optimum(table_3, auto) == 24 and seconds(auto)[0] <= 30 and seconds(auto)[1] <= 10,
            ),
            target(
                f"auto proves {at_optimum(table_2, radii)} of 81: {spent(*seconds(radii))}",
                at_optimum(table_2, radii) == 81,
            ),
            target(
                f"search finds {found} of 24: {spent(*seconds(search))}",
                found >= 22 and seconds(search)[1] <= 0.5,
            ),
            target(
                f"milp proves {at_optimum(table_3, milp)} of 7: {spent(*seconds(milp))}",
                at_optimum(table_3, milp) == 7,
            ),
            target(
                f"tpdh averages {average:.0f}: {spent(*seconds(tpdh))}",
                average <= 1215 and seconds(tpdh)[1] <= 2,
            ),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
