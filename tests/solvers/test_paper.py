"""The paper's two methods on the paper's instances."""

from statistics import mean

import numpy as np
import pytest

import pfleet_gui as pf
from pfleet_gui.solvers.tpdh.genetic import _crossed
from tests.support.brute_force import check_plan
from tests.support.data import paper_problem, reference
from tests.support.problems import scattered

TABLE_3 = reference("table3.csv")


@pytest.mark.parametrize("row", TABLE_3[:7], ids=lambda row: row["instance"])
def test_milp_proves_the_small_instances(row):
    result = pf.solve(*paper_problem(row), "milp")
    assert (result.status, result.cost, result.lower_bound) == ("optimal", *[float(row["optimum"])] * 2)
    check_plan(result.plan)


def test_tpdh_beats_the_average_of_the_paper():
    plans = [pf.solve(*paper_problem(row), "tpdh").plan for row in TABLE_3 if row["paper_tpdh_cost"]]
    for plan in plans:
        check_plan(plan)
    assert mean(plan.cost for plan in plans) <= 1215


def test_tpdh_repeats_for_a_seed_and_its_second_phase_shortens_tours():
    def plan(seed, **parameters):
        return pf.solve(
            scattered(60), None, "tpdh", seed=seed, tpdh=pf.TpdhParameters(starts=1, **parameters)
        ).plan

    assert plan(1).tours == plan(1).tours != plan(2).tours
    first_phase = plan(1, generations=0, population=2)
    assert [set(route.nodes) for route in plan(1).routes] == [
        set(route.nodes) for route in first_phase.routes
    ]
    assert plan(1).cost < first_phase.cost


def test_crossover_gives_permutations():
    rng = np.random.default_rng(0)
    mothers, fathers = rng.permuted(np.tile(np.arange(9), (2, 3, 40, 1)), axis=3)
    children = _crossed(mothers, fathers, pf.TpdhParameters(), rng)
    assert (np.sort(children) == np.arange(9)).all()
    assert (children != mothers).any()
