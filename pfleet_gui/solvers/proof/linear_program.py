"""A linear program on HiGHS that can be stopped, and whose bound does not rest on HiGHS's tolerances."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...model.numbers import Bools, Floats

_ITERATIONS_AT_ONCE = 150


class UnsolvedError(Exception):
    """The run is over, or HiGHS gave up. What was proven before still holds."""


class Rows(NamedTuple):
    """Constraints lower ≤ matrix · x ≤ upper."""

    matrix: NDArray[Any]
    lower: ArrayLike
    upper: ArrayLike


class Solution(NamedTuple):
    """`dual_value` is what the duals earn on the rows. An infeasible program has an infinite one."""

    values: Floats
    duals: Floats
    reduced_costs: Floats
    dual_value: float


class LinearProgram:
    """Minimise. Costs are divided by `scale` for HiGHS, which is accurate only on moderate figures."""

    def __init__(self, typical_cost: float, is_over: Callable[[], bool]) -> None:
        self._scale = 2.0 ** math.ceil(math.log2(max(typical_cost, 1e-9) / 256))
        self._is_over = is_over
        self._highs: Any = highspy.Highs()
        options = {"output_flag": False, "presolve": "off", "threads": 1, "simplex_strategy": 0}
        for name, value in {**options, "simplex_iteration_limit": _ITERATIONS_AT_ONCE}.items():
            self._highs.setOptionValue(name, value)
        self.row_lower, self.row_upper = np.zeros(0), np.zeros(0)
        self.lower, self.upper = np.zeros(0), np.zeros(0)

    def add_rows(self, rows: Rows) -> None:
        lower, upper = (np.broadcast_to(side, len(rows.matrix)).astype(float) for side in rows[1:])
        self._highs.addRows(len(lower), lower, upper, *_sparse(rows.matrix))
        self.row_lower, self.row_upper = np.append(self.row_lower, lower), np.append(self.row_upper, upper)

    def add_columns(self, costs: Floats, upper: ArrayLike, matrix: NDArray[Any] | None = None) -> None:
        """`matrix` has a row for each new column."""
        lower, upper = np.zeros(len(costs)), np.broadcast_to(upper, len(costs)).astype(float)
        entries = _sparse(np.zeros((len(costs), 0)) if matrix is None else matrix)
        self._highs.addCols(len(costs), costs / self._scale, lower, upper, *entries)
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)

    def keep_rows(self, kept: Bools) -> None:
        self._highs.deleteRows(int((~kept).sum()), np.flatnonzero(~kept))
        self.row_lower, self.row_upper = self.row_lower[kept], self.row_upper[kept]

    def keep_columns(self, kept: Bools) -> None:
        self._highs.deleteCols(int((~kept).sum()), np.flatnonzero(~kept))
        self.lower, self.upper = self.lower[kept], self.upper[kept]

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(row, lower, upper)
        self.row_lower[row], self.row_upper[row] = lower, upper

    def set_bounds(self, lower: NDArray[Any], upper: NDArray[Any]) -> None:
        changed = np.flatnonzero((lower != self.lower) | (upper != self.upper))
        self.lower, self.upper = lower.astype(float), upper.astype(float)
        self._highs.changeColsBounds(len(changed), changed, self.lower[changed], self.upper[changed])

    def set_first_costs(self, costs: Floats) -> None:
        self._highs.changeColsCost(len(costs), np.arange(len(costs)), costs / self._scale)

    def estimate(self) -> float:
        """The objective after a few iterations. It guides branching and proves nothing."""
        self._highs.run()
        infeasible = self._highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
        return math.inf if infeasible else self._highs.getObjectiveValue() * self._scale

    def solve(self) -> Solution:
        status = highspy.HighsModelStatus
        for _ in range(10_000):
            if self._is_over():
                break
            self._highs.run()
            if (ending := self._highs.getModelStatus()) == status.kInfeasible:
                return Solution(
                    self.lower, np.zeros(len(self.row_lower)), np.zeros(len(self.lower)), math.inf
                )
            if ending == status.kOptimal:
                return self._solution()
            if ending != status.kIterationLimit:
                break
        raise UnsolvedError

    def bound(self, solution: Solution) -> float:
        """Weak duality: this holds whatever the duals are. Every column must have an upper bound."""
        costs = solution.reduced_costs
        return solution.dual_value + float(np.minimum(costs * self.lower, costs * self.upper).sum())

    def _solution(self) -> Solution:
        found = self._highs.getSolution()
        duals = np.array(found.row_dual) * self._scale
        sides = np.where(duals > 0, self.row_lower, self.row_upper)
        duals[np.isinf(sides)] = 0.0  # Noise, of the wrong sign for a one-sided row.
        value = math.fsum((duals * np.where(np.isinf(sides), 0.0, sides)).tolist())
        return Solution(np.array(found.col_value), duals, np.array(found.col_dual) * self._scale, value)


def _sparse(matrix: NDArray[Any]) -> tuple[int, NDArray[Any], NDArray[Any], Floats]:
    major, minor = np.nonzero(matrix)
    return (
        len(major),
        np.searchsorted(major, np.arange(len(matrix))),
        minor,
        matrix[major, minor].astype(float),
    )
