"""The plan's routes, and the stops of the selected one."""

import math
from functools import partial

from ...model.plan import Plan, Route
from ...model.wording import figure
from ..canvas.scene import route_colour
from ..document import Document
from ..theme import current_theme
from .tables import Cell, Column, RowsTable


class RouteTable(RowsTable):
    def __init__(self, document: Document) -> None:
        columns = (
            Column("Route", "Route", is_text=True),
            Column("Stops", "Stops"),
            Column("Load", tip="The load against the capacity"),
            Column("Time", tip="The tour time, against the shelf life for ordinary vehicles"),
            Column("Cost", "88,888.8"),
        )
        super().__init__("route_table", "Routes", columns)
        self._document = document
        self.row_chosen.connect(self._select)
        document.changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)

    def refresh(self) -> None:
        if (day := self._document.day) is None or (plan := day.shown_plan) is None:
            self.show_rows(0, lambda row: (), None)
        else:
            self.show_rows(
                len(plan.routes), partial(_route_row, plan, day.is_stale), self._document.selection.route
            )

    def _select(self, row: int) -> None:
        self._document.select(row if row >= 0 else None)


def _route_row(plan: Plan, stale: bool, index: int) -> list[Cell]:
    route, theme = plan.routes[index], current_theme()
    colour = route_colour(plan, index, theme)
    capacity, limit = plan.settings.fleet(route.vehicle).capacity, plan.settings.time_limit(route.vehicle)
    alarm = theme.warning if plan.is_close_to_shelf_life(route) else ""
    time_bar = (route.clock_time / max(limit, 1e-9), alarm or colour) if math.isfinite(limit) else None
    load = f"{figure(route.load, 1)} / {figure(capacity, 1)}"
    cells = [
        Cell(plan.labels[index], colour, tip=f"{route.vehicle.title()} vehicle"),
        Cell(figure(len(route.nodes))),
        Cell(
            load if len(load) <= 11 else figure(route.load, 1), bar=(route.load / capacity, colour), tip=load
        ),
        Cell(
            plan.time_text(route),
            alarm,
            time_bar,
            "Close to the shelf life" if alarm else plan.time_text(route),
        ),
        Cell(
            figure(route.cost, 1),
            tip=f"Fixed {figure(route.fixed_cost)}, distance {figure(route.distance_cost)}",
        ),
    ]
    return [Cell(cell.text, theme.muted) for cell in cells] if stale else cells


class StopTable(RowsTable):
    def __init__(self, document: Document) -> None:
        columns = (
            Column("#", "88"),
            Column("Customer", is_text=True),
            Column("Demand", "Demand"),
            Column("Arrival", "88,888"),
            Column("Margin", "Margin", "The shelf life that is left once this customer is served"),
        )
        super().__init__("stop_table", "Stops of the selected route", columns)
        self._document = document
        self._route: Route | None = None
        self.row_chosen.connect(self._select)
        document.changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)

    def refresh(self) -> None:
        day, (index, node) = self._document.day, self._document.selection
        if day is None or day.shown_plan is None or index is None:
            self._route = None
            self.show_rows(0, lambda row: (), None)
            return
        self._route = route = day.shown_plan.routes[index]
        selected = route.nodes.index(node) if node in route.nodes else None
        self.show_rows(len(route.nodes), partial(_stop_row, route, day.is_stale), selected)

    def _select(self, row: int) -> None:
        if self._route is not None:
            self._document.select(
                self._document.selection.route, self._route.nodes[row] if row >= 0 else None
            )


def _stop_row(route: Route, stale: bool, order: int) -> list[Cell]:
    visit = route.visits[order]
    margin = "" if visit.margin is None or math.isinf(visit.margin) else figure(visit.margin, 1)
    texts = (str(order + 1), visit.place.label, figure(visit.place.demand), figure(visit.arrival, 1), margin)
    return [Cell(text, current_theme().muted if stale else "", tip=visit.place.label) for text in texts]
