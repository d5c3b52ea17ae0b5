"""Every method against brute force."""

import math
import random
from dataclasses import replace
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


@pytest.mark.parametrize("method", ["auto", "search"])
def test_a_free_assignment_claims_nothing_false_and_is_never_dearer(method):
    for seed in range(300, 420):
        instance, settings = awkward(seed, most_customers=6)
        rng = random.Random(seed)
        pins = [rng.choice([None] * 8 + list(pf.Kind)) for _ in instance.customers]
        instance = replace(
            instance, customers=tuple(map(lambda c, pin: replace(c, vehicle=pin), instance.customers, pins))
        )
        free = settings.changed(assignment="free")
        print("seed", seed)
        result = pf.solve(instance, free, method, seed=seed)
        check_result(result, optimum(instance, free))
        if result.baseline:
            assert result.cost <= result.baseline.cost
        if method == "auto":
            assert result.status in ("optimal", "infeasible")
            assert (result.baseline.cost if result.baseline else math.inf) == pytest.approx(
                optimum(instance, settings)
            )
