import math
import random

import pytest

import pfleet_gui as pf
from tests.support.brute_force import tour_cost
from tests.support.problems import awkward, cross, instance_of

NEAR, FAR = pf.Tour(pf.Kind.ORDINARY, (1, 2)), pf.Tour(pf.Kind.REFRIGERATED, (3, 4))


def judged(tours=(NEAR, FAR), instance=None, **changes):
    instance = instance or cross()
    return pf.evaluate(instance, pf.Settings.for_instance(instance, **{"radius": 5, **changes}), tours)


def test_figures_of_a_plan():
    plan = judged([FAR, NEAR])
    assert plan.valid
    assert plan.labels == ("O1", "R1")
    assert (plan.fixed_cost, plan.distance_cost, plan.cost) == (150, 36, 186)
    near = plan.routes[0]
    assert (near.stops, near.load, near.tour_time) == (("A", "B"), 9, 12)
    assert [(v.on_board, v.leg, v.travelled, v.margin) for v in near.visits] == [
        (9, 3, 3, 147),
        (5, 5, 8, 142),
    ]


@pytest.mark.parametrize(
    ("tours", "changes", "words"),
    [
        ([NEAR], {}, "not served: C and D"),
        ([NEAR, FAR, pf.Tour(pf.Kind.ORDINARY, (1,))], {}, "more than once: A"),
        ([NEAR, FAR], {"capacity": 8.5}, "load 9 is above the capacity 8.5"),
        ([NEAR, FAR], {"shelf_life": 11.99}, "above the shelf life"),
        ([NEAR, FAR], {"refrigerated_count": 0}, "1 refrigerated vehicle, and the fleet has 0"),
        ([NEAR, FAR], {"radius": 4}, "B is not in the zone"),
    ],
)
def test_each_broken_rule_is_named(tours, changes, words):
    (violation,) = judged(tours, **changes).violations
    assert words in violation.message


def test_a_tour_may_take_exactly_the_shelf_life():
    assert judged(shelf_life=12).valid
    assert judged(shelf_life=8, shelf_life_until="last-delivery").valid


@pytest.mark.parametrize(("shelf_life", "close"), [(12 / 0.9, True), (13.4, False)])
def test_the_warning_starts_at_nine_tenths(shelf_life, close):
    plan = judged(shelf_life=shelf_life)
    assert [plan.is_close_to_shelf_life(route) for route in plan.routes] == [close, False]


def test_the_vehicle_leaves_late_instead_of_waiting():
    (route,) = judged([pf.Tour(pf.Kind.ORDINARY, (1,))], instance_of((3, 0, 1, 2, 100, 200))).routes
    assert (route.departure, route.tour_time) == (97, 8)


def test_the_judge_agrees_with_the_rules_written_plainly():
    verdicts = set()
    for seed in range(600):
        instance, settings = awkward(seed)
        rng, kind = random.Random(seed), list(pf.Kind)[seed % 2]
        nodes = range(1, len(instance.places))
        order = tuple(rng.sample(nodes, rng.randint(1, min(len(nodes), 4))))
        (route,) = pf.evaluate(instance, settings, [pf.Tour(kind, order)]).routes
        expected = tour_cost(instance, settings, kind, order)
        assert (math.inf if route.violations else route.cost) == pytest.approx(expected), seed
        verdicts.add(bool(route.violations))
    assert verdicts == {True, False}
