"""A planner's work in hand: the customers, the settings and the last result."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import final

from .instance import Instance
from .measures import EmissionFactors
from .plan import Plan
from .reasons import warnings_before_solving
from .result import Problem, Result
from .settings import Settings
from .zones import same_problem


@final
@dataclass(frozen=True, eq=False)
class Day:
    """`result` may be stale: it keeps the instance and the settings that it was made for."""

    instance: Instance
    settings: Settings
    result: Result | None = None
    factors: EmissionFactors = field(default_factory=EmissionFactors)

    @cached_property
    def current(self) -> Result | None:
        """The result, if it answers the problem as it is now set."""
        return self.result and self.result.under(self.instance, self.settings)

    @property
    def plan(self) -> Plan | None:
        """The plan that may be exported."""
        return self.current and self.current.plan

    @property
    def shown_plan(self) -> Plan | None:
        return self.result and self.result.plan

    @property
    def is_stale(self) -> bool:
        return self.shown_plan is not None and self.current is None

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        if self.current is not None and (self.current.plan or self.current.problems):
            return self.current.problems
        return warnings_before_solving(self.instance, self.settings)

    def poses_same_problem(self, other: "Day") -> bool:
        return self.instance is other.instance and same_problem(self.instance, self.settings, other.settings)

    def with_result(self, result: Result) -> "Day":
        """A plan is never replaced by a worse one for the same problem."""
        if self.current is None or (fresh := result.under(self.instance, self.settings)) is None:
            return replace(self, result=result)
        return replace(self, result=fresh.best_with(self.current))
