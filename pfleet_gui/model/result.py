"""What a solve comes to: a plan with its proof, or the reasons why there is none."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, NamedTuple, final

from .instance import Instance
from .numbers import closes, round_up, tidy, tolerance
from .plan import Plan
from .settings import Settings
from .wording import figure
from .zones import same_problem


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"

    @classmethod
    def of_all(cls, parts: Collection["Status"]) -> "Status":
        """That of a plan made of independent parts."""
        return next(
            status for status in (cls.INFEASIBLE, cls.UNKNOWN, cls.FEASIBLE, cls.OPTIMAL) if status in parts
        )


@dataclass(frozen=True)
class Remedy:
    """A change that removes a problem, as keywords for `Settings.changed`."""

    label: str
    changes: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Problem:
    """Why there is no plan, in a planner's words, with the ids of the customers concerned."""

    message: str
    customers: tuple[str, ...] = ()
    remedies: tuple[Remedy, ...] = ()


class Baseline(NamedTuple):
    """The circle's plan that a free assignment started from."""

    radius: float
    cost: float


@final
@dataclass(frozen=True)
class Result:
    """`optimal` and `infeasible` are proven. `unknown` means that no plan was found, not that none exists."""

    instance: Instance
    settings: Settings
    status: Status
    plan: Plan | None
    lower_bound: float | None
    method: str
    seconds: float
    problems: tuple[Problem, ...] = ()
    baseline: Baseline | None = None
    zone_bounds: tuple[float | None, ...] = field(default=(), repr=False)

    @property
    def cost(self) -> float | None:
        return None if self.plan is None else self.plan.cost

    @property
    def gap(self) -> float | None:
        """How far the cost may be above the best possible, as a share of that."""
        if self.status is Status.OPTIMAL:
            return 0.0
        if self.plan is None or not self.lower_bound:
            return None
        return self.plan.cost / self.lower_bound - 1

    @property
    def saving(self) -> float | None:
        """What dropping the circle saved."""
        return tidy(self.baseline.cost - self.plan.cost) if self.baseline and self.plan else None

    @property
    def saving_text(self) -> str:
        if self.baseline is None or self.saving is None:
            return "The circle gave no plan to compare with" if self.plan and self.settings.is_free else ""
        share = figure(100 * self.saving / (self.baseline.cost or 1), 1)
        return f"Saves {figure(self.saving)} ({share}%) against r = {figure(self.baseline.radius)}"

    @property
    def verdict(self) -> str:
        if self.status is Status.FEASIBLE and self.gap is not None:
            return f"within {figure(round_up(100 * self.gap, 1) or 0.1)}% of the best possible"
        return {
            Status.OPTIMAL: "proven optimal",
            Status.FEASIBLE: "valid, not proven optimal",
            Status.INFEASIBLE: "no plan is possible",
            Status.UNKNOWN: "no plan found",
        }[self.status]

    def under(self, instance: Instance, settings: Settings) -> "Result | None":
        """This result for settings that pose the same problem, such as a radius that moves no customer."""
        if instance is not self.instance or not same_problem(instance, settings, self.settings):
            return None
        return replace(self, settings=settings, plan=self.plan and replace(self.plan, settings=settings))

    def best_with(self, other: "Result") -> "Result":
        """The cheaper plan and the higher bound of two results for the same problem."""
        if self.plan is None or other.plan is None:
            proven = other.status is Status.INFEASIBLE and self.status is Status.UNKNOWN
            return other if other.plan is not None or proven else self
        best = other if other.plan.cost < self.plan.cost - 1e-9 else self
        cost = min(self.plan.cost, other.plan.cost)
        # A bound above a plan in hand belongs to a narrower problem, or is wrong.
        bounds = [one.lower_bound for one in (self, other) if one.lower_bound is not None]
        bound = max((bound for bound in bounds if bound <= cost + tolerance(cost)), default=None)
        if closes(bound, cost):
            return replace(best, status=Status.OPTIMAL, lower_bound=cost)
        return replace(best, status=Status.FEASIBLE, lower_bound=bound)
