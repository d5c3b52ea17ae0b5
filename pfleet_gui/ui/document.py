"""The window's state. Views subscribe to it, and ask it for changes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from ..model.day import Day
from ..model.errors import PfleetError
from ..model.measures import EmissionFactors
from ..model.result import Result
from ..studies.curve import LIVE


class Selection(NamedTuple):
    """A route, by its index in the plan, and a customer, by its node."""

    route: int | None = None
    node: int | None = None


class Document(QObject):
    opened = Signal()
    changed = Signal()
    selection_changed = Signal()
    error_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.day: Day | None = None
        self.path: Path | None = None
        self.selection = Selection()
        self.error = ""
        self.refine: Callable[[Day], Day] = lambda day: day

    def open(self, day: Day, path: Path | None) -> None:
        self.path, self.selection = path, Selection()
        self.show_error("")
        self._set(day)
        self.opened.emit()

    def change_settings(self, **changes: Any) -> None:
        if self.day is None:
            return
        try:
            settings = self.day.settings.changed(**changes)
        except PfleetError as error:
            self.show_error(error)
            self.changed.emit()  # The field goes back to the value in force.
            return
        if settings != self.day.settings:
            self.show_error("")
            self._set(replace(self.day, settings=settings))

    def take_result(self, result: Result) -> None:
        """What Solve gives takes the place of live routes, even of cheaper ones: the planner asked to see it."""
        if (day := self.day) is not None:
            is_live = day.result is not None and day.result.method == LIVE
            self._set(replace(day, result=result) if is_live else day.with_result(result))

    def select(self, route: int | None = None, node: int | None = None) -> None:
        """With only a customer given, its route is selected too."""
        plan = self.day and self.day.shown_plan
        if route is None and node is not None and plan:
            route = plan.route_of.get(node)
        if (route, node) != self.selection:
            self.selection = Selection(route, node)
            self.selection_changed.emit()

    def show_error(self, error: object) -> None:
        if (text := str(error)) or self.error:
            self.error = text
            self.error_changed.emit()

    def change_factors(self, factors: EmissionFactors) -> None:
        if self.day is not None:
            self._set(replace(self.day, factors=factors))

    def reconsider(self) -> None:
        """`refine` may have more to add than it had."""
        if self.day is not None and (day := self.refine(self.day)) is not self.day:
            self._set(day)

    def _set(self, day: Day) -> None:
        day = self.refine(day)
        before, self.day = self.day and self.day.shown_plan, day
        route, node = self.selection
        if (plan := day.shown_plan) is not before:
            # The selection follows its customers into the new plan.
            anchor = before.routes[route].nodes[0] if before and route is not None and node is None else node
            self.selection = Selection(plan.route_of.get(anchor or 0) if plan else None, node)
        self.changed.emit()
