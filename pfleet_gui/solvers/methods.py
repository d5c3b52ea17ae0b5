"""The table of methods. A new method is a folder with a solver, and a line here."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from ..model.errors import SettingsError
from ..model.zone_problem import ZoneProblem
from .interface import Offer, Run, Solver
from .milp.size import check_size
from .stages import Stage


@dataclass(frozen=True)
class Method:
    """`check` refuses a zone that the method is not made for, before any work is done."""

    title: str
    description: str
    stages: tuple[Stage, ...]
    time_limit: float = math.inf
    check: Callable[[ZoneProblem], None] = lambda problem: None


def _lazily(module: str, name: str) -> Solver:
    """A solver's libraries load when it first runs, so that the window and `info` start quickly."""

    def solver(problem: ZoneProblem, run: Run) -> Offer:
        return getattr(import_module(module, __package__), name)(problem, run)

    return solver


_FIRST_PLAN = Stage(_lazily(".tpdh.solver", "first_plan"), share=0.5)
_TPDH = _lazily(".tpdh.solver", "solve")
_MILP = _lazily(".milp.solver", "solve")

METHODS = {
    "auto": Method(
        "Best",
        "The exact model for small zones, the heuristic for the others",
        (_FIRST_PLAN, Stage(_TPDH, 0.5), Stage(_lazily(".milp.solver", "solve_if_small"), side_by_side=True)),
        time_limit=10,
    ),
    "milp": Method(
        "Paper: exact model",
        "The paper's mixed-integer model on CBC. It proves small zones optimal",
        (_FIRST_PLAN, Stage(_TPDH, 0.2), Stage(_MILP, side_by_side=True)),
        time_limit=60,
        check=check_size,
    ),
    "tpdh": Method(
        "Paper: heuristic",
        "The paper's two phases: nearest-neighbour tours, each improved by a genetic algorithm",
        (_FIRST_PLAN, Stage(_TPDH)),
        time_limit=60,
    ),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise SettingsError(f"the method must be one of {', '.join(METHODS)}, not {name}")
    return METHODS[name]
