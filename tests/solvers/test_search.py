import os
import subprocess
import sys

import pytest

import pfleet_gui as pf
from tests.support.brute_force import check_plan
from tests.support.data import EXAMPLE, paper_problem
from tests.support.problems import scattered


@pytest.mark.parametrize("method", ["search", "auto"])
@pytest.mark.parametrize("customers", [40, 800])
def test_a_seed_with_iterations_repeats_whatever_the_threads(method, customers):
    instance = scattered(customers)
    first, second = (pf.solve(instance, method=method, iterations=8000, seed=3, threads=n) for n in (1, 3))
    assert (first.plan.tours, first.lower_bound) == (second.plan.tours, second.lower_bound)


def test_a_start_is_never_made_worse_and_each_report_is_no_worse_than_the_last():
    instance, costs = scattered(300), []
    good = pf.solve(
        instance, method="search", iterations=200_000, on_progress=lambda now: costs.append(now.cost)
    )
    costs = [cost for cost in costs if cost is not None]
    assert costs == sorted(costs, reverse=True)
    assert costs[-1] == good.cost < costs[0]
    assert pf.solve(instance, method="search", iterations=300, seed=9, start=good.plan).cost <= good.cost


def test_a_start_made_for_other_settings_is_mended():
    instance = scattered(80)
    start = pf.solve(instance, method="search", iterations=2000).plan
    settings = start.settings.changed(radius=30, capacity=60, shelf_life=70)
    check_plan(pf.solve(instance, settings, "search", iterations=2000, start=start).plan)


def test_a_very_tight_packing_is_found():
    problem = paper_problem({"instance": "P-n23-k8", "radius": 13})
    assert pf.solve(*problem, "search", iterations=200_000).cost == 1339


def test_a_high_fixed_cost_gets_rid_of_vehicles_in_a_large_zone():
    instance = scattered(400, capacity=150)
    settings = pf.Settings.for_instance(instance, radius=0, refrigerated_fixed_cost=10_000)
    plan = pf.solve(instance, settings, "search", iterations=300_000).plan
    assert len(plan.routes) == -(-instance.total_demand // 150)


def test_a_small_problem_ends_long_before_its_limit():
    assert pf.solve(scattered(10), method="search", time_limit=600).seconds < 60


def test_a_first_run_says_that_it_prepares_and_needs_no_cache_folder(tmp_path):
    (blocked := tmp_path / "a file").touch()
    command = [
        sys.executable,
        "-m",
        "pfleet_gui",
        "solve",
        EXAMPLE,
        "--method",
        "search",
        "--iterations",
        "100",
    ]
    done = subprocess.run(
        command, env=os.environ | {"PFLEET_CACHE": str(blocked)}, capture_output=True, text=True
    )
    assert (done.returncode, "Preparing the solver" in done.stderr) == (0, True)
