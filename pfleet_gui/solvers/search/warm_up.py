"""Call the search's kernels once, so that they are compiled or loaded."""

from ..interface import Run
from ..sample import sample_problem
from .solver import first_plan


def warm_up() -> None:
    first_plan(sample_problem(), Run())
