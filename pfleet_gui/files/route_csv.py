"""Route sheets as CSV, a row a stop."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike

from ..model.plan import Plan
from .atomic import write_atomically

Cell = str | float | None

_HEADER = (
    "Route",
    "Vehicle",
    "Order",
    "Customer",
    "Demand",
    "Load on board",
    "Leg distance",
    "Running distance",
    "Arrival time",
    "Margin to shelf life",
    "Route distance",
    "Tour time",
)


def write_route_csv(plan: Plan, path: str | PathLike[str]) -> None:
    write_csv([_HEADER, *_rows(plan)], path)


def write_csv(rows: Iterable[Sequence[Cell]], path: str | PathLike[str]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([_spell(cell) for cell in row] for row in rows)
    # Without the byte-order mark Excel reads UTF-8 as a legacy code page.
    write_atomically(path, text.getvalue().encode("utf-8-sig"))


def _rows(plan: Plan) -> Iterator[Sequence[Cell]]:
    for label, route in zip(plan.labels, plan.routes, strict=True):
        for order, visit in enumerate(route.visits, 1):
            measures = (
                visit.leg,
                visit.travelled,
                visit.arrival,
                visit.margin,
                route.distance,
                route.tour_time,
            )
            yield (
                label,
                route.vehicle.value,
                order,
                visit.place.id,
                visit.place.demand,
                visit.on_board,
                *(value and round(value, 3) for value in measures),
            )


def _spell(cell: Cell) -> str:
    if isinstance(cell, str):
        # A spreadsheet would run these as formulas; the apostrophe keeps them text.
        runs = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
        return f"'{cell}" if runs else cell
    if cell is None or math.isinf(cell):
        return ""
    return f"{round(cell, 9):.15g}"
