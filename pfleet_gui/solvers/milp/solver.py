"""Tighten the paper's model, start it from the plan in hand, and hand it to CBC."""

import math

from ...model.numbers import closes
from ...model.zone_problem import ZoneProblem
from ..bounds import cost_step, rounded_up
from ..interface import Offer, Run
from .cbc import Ending, run_cbc
from .formulation import Formulation
from .relaxation import tighten
from .size import MOST_ARC_VARIABLES


def solve(problem: ZoneProblem, run: Run) -> Offer:
    in_hand = problem.judge(run.start or ())
    cost = in_hand.cost if in_hand.valid else math.inf
    step = cost_step(problem)
    known = tighten(problem, run.part(0.4), cost)

    def bound(from_cbc: float) -> float:
        return rounded_up(min(max(from_cbc, known.bound), cost), step)

    run.report(relaxed := Offer(bound=bound(0.0)))
    if closes(relaxed.bound, cost) or len(known.arcs) * known.most_vehicles > 2 * MOST_ARC_VARIABLES:
        return relaxed
    formulation = Formulation(problem, known)
    for _ in range(known.most_vehicles):
        if run.is_over():
            return relaxed
        formulation.add_vehicle()
    formulation.finish()
    if in_hand.valid and run.start:
        formulation.start_from(run.start)

    while not run.is_over():
        answer = run_cbc(formulation.model, run, in_hand.valid, lambda at: run.report(Offer(bound=bound(at))))
        if answer.ending is Ending.INFEASIBLE:
            return relaxed if in_hand.valid else Offer(bound=math.inf)
        tours = formulation.tours_in(answer.values)
        plan = problem.judge(tours)
        if answer.ending is Ending.STOPPED:
            return Offer(tours if plan.valid else None, bound(answer.bound))
        if plan.valid:
            return Offer(tours, plan.cost)
        # CBC's tolerance is wider than the judge's, so a tour may be a hair over a limit.
        broken = [tour for tour in tours if not problem.admits(tour)]
        if not broken:
            break
        for tour in broken:
            formulation.forbid(tour.nodes)
    return relaxed
