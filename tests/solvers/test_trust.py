"""Every method against brute force."""

import math
from functools import cache

import pytest

import pfleet_gui as pf
from pfleet_gui.solvers.methods import METHODS
from tests.support.brute_force import check_result, optimum
from tests.support.problems import awkward

SEEDS = range(150)


@cache
def case(seed):
    instance, settings = awkward(seed)
    return instance, settings, optimum(instance, settings)


def test_the_cases_include_problems_with_and_without_a_plan():
    assert 20 < sum(math.isinf(case(seed)[2]) for seed in SEEDS) < 75


@pytest.mark.parametrize("method", METHODS)
def test_no_method_claims_anything_false(method):
    for seed in SEEDS:
        instance, settings, best = case(seed)
        print("seed", seed)
        result = pf.solve(
            instance, settings, method, seed=seed, tpdh=pf.TpdhParameters(starts=2, generations=5)
        )
        check_result(result, best)
        if method in ("auto", "milp"):
            assert result.status in ("optimal", "infeasible")
