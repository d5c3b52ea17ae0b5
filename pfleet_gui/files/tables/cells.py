"""Turn a table's rows into places, noting every cell that cannot be read."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ...model.instance import Coordinates, Place
from ...model.kind import Kind
from ...model.wording import listed
from .faults import Fault
from .grid import Row, text_of
from .headers import plain, words_of
from .layout import Layout
from .numbers import CellError, decimal_mark, parse_degrees, parse_number, split_pair, split_unit
from .times import DAY, bare_times, day_offsets, parse_minutes, split_window
from .words import COLD, NO, TIME_UNITS, WARM, YES

_NO_TIME = {"", "-", "–", "n/a", "na", "none", "null", "nan"}


class Entry(NamedTuple):
    row: Row
    place: Place
    has_demand: bool


class CellReader:
    def __init__(self, layout: Layout, decimal: str | None, warnings: list[str]) -> None:
        self.faults: list[Fault] = []
        self._layout, self._roles, self._warnings = layout, layout.roles, warnings
        self._on_earth = layout.coordinates is Coordinates.LATLON
        figures = [
            cell for role in ("x", "y", "lat", "lon", "demand", "service") for cell in layout.column(role)
        ]
        # With commas between the columns, a point is the decimal mark unless the file shows otherwise.
        usual = decimal_mark(figures) or (
            "."
            if layout.sheet.delimiter in (",", " ") and not any("," in str(cell) for cell in figures)
            else None
        )
        given = {"point": ".", "comma": ",", None: None}[decimal]
        self._marks = {role: given or decimal_mark(layout.column(role)) or usual for role in layout.roles}
        self._extras = [
            at
            for at in range(len(layout.headers))
            if at not in layout.roles.values() and any(row.cell(at) != "" for row in layout.rows)
        ]
        self._windows = self._read_windows()
        units = {found[1] for cell in layout.column("demand") if (found := split_unit(cell))} - {""}
        if len(units) > 1:
            self._fault(f"the demands are in different units: {listed(sorted(units))}", None, "demand")

    def entry(self, number: int, row: Row) -> Entry:
        def text(role: str) -> str:
            return text_of(row.cell(self._roles.get(role)))

        if any(cell != "" for cell in row.cells[len(self._layout.headers) :]):
            self.faults.append(
                Fault(
                    "it has more cells than the header: a text or a number with a comma needs quotes",
                    row.number,
                )
            )
        x, y = self._position(row)
        has_demand = "demand" not in self._roles or text("demand") not in ("", "-")
        demand = (
            self._read(row, "demand", self._amount)
            if text("demand") and has_demand
            else float("demand" not in self._roles)
        )
        service = self._read(row, "service", self._service) if plain(text("service")) not in _NO_TIME else 0.0
        earliest, latest = self._windows[row.number]
        is_cold = self._read(row, "refrigerated", _flag)
        texts: dict[str, Any] = {role: text(role) for role in ("name", "address", "phone", "notes")}
        extras = tuple((self._layout.headers[at], text_of(row.cell(at))) for at in self._extras)
        vehicle = Kind.REFRIGERATED if is_cold else None
        place = Place(
            text("id") or str(number),
            x,
            y,
            demand,
            service,
            earliest,
            latest,
            vehicle=vehicle,
            extras=extras,
            **texts,
        )
        return Entry(row, place, has_demand)

    def capacity(self) -> float | None:
        rows = [row for row in self._layout.rows if row.cell(self._roles.get("capacity")) != ""]
        before, values = len(self.faults), {self._read(row, "capacity", self._amount) for row in rows} - {0.0}
        del self.faults[before:]
        if len(values) != 1:
            return None
        self._warnings.append(
            f"The vehicles' capacity was taken from the column “{self._layout.headers[self._roles['capacity']]}”."
        )
        return values.pop()

    def _fault(self, message: str, row: Row | None, role: str) -> None:
        self.faults.append(
            Fault(message, row.number if row else None, self._layout.headers[self._roles[role]])
        )

    def _read(
        self, row: Row, role: str, parse: Callable[[Any, str | None], float], cell: Any = None
    ) -> float:
        """0 stands in for a cell that cannot be read."""
        cell = row.cell(self._roles.get(role)) if cell is None else cell
        try:
            return parse(cell, self._marks.get(role))
        except CellError as error:
            self._fault(f"{f'“{text_of(cell)[:60]}”' if cell != '' else 'the cell'} {error}", row, role)
            return 0.0

    def _amount(self, cell: Any, mark: str | None) -> float:
        if (value := parse_number(cell, mark)) < 0:
            raise CellError("is negative, and pickups are not supported")
        return value

    def _service(self, cell: Any, mark: str | None) -> float:
        return parse_minutes(cell, mark, self._unit_of("service") or 1)

    def _unit_of(self, role: str) -> float | None:
        words = words_of(self._layout.headers[self._roles[role]])[1:] if role in self._roles else []
        return next((TIME_UNITS[word] for word in words if word in TIME_UNITS), None)

    def _position(self, row: Row) -> tuple[float, float]:
        roles = (
            ("lon", "lat")
            if "lat" in self._roles
            else ("x", "y")
            if "x" in self._roles
            else ("position",) * 2
        )
        cells = [row.cell(self._roles[role]) for role in roles]
        if "position" in self._roles:
            try:
                cells = list(split_pair(text_of(cells[0])))
            except CellError as error:
                self._fault(f"“{text_of(cells[0])[:60]}” {error}", row, "position")
                return 0.0, 0.0
            lon_first = (
                plain(self._layout.headers[self._roles["position"]]).lstrip("( ").startswith(("lon", "lng"))
            )
            cells = cells[::-1] if self._on_earth and not lon_first else cells
        parse = (lambda cell, _: parse_degrees(cell)) if self._on_earth else parse_number
        x, y = (self._read(row, role, parse, cell) for role, cell in zip(roles, cells, strict=True))
        if self._on_earth and (abs(y) > 90 or abs(x) > 180):
            hint = (
                "latitude and longitude may be swapped"
                if abs(x) <= 90 and abs(y) <= 180
                else "for planar figures use --coordinates xy"
            )
            what, role = (
                (f"the latitude {y:g} is beyond ±90", roles[1])
                if abs(y) > 90
                else (f"the longitude {x:g} is beyond ±180", roles[0])
            )
            self._fault(f"{what}: {hint}", row, role)
            return 0.0, 0.0
        return x, y

    def _read_windows(self) -> dict[int, tuple[float, float]]:
        rows, whole = (
            self._layout.rows,
            "window" in self._roles and not {"earliest", "latest"} & self._roles.keys(),
        )
        roles = ("window", "window") if whole else ("earliest", "latest")
        cells = [
            cell
            for row in rows
            for cell in (
                self._window_cells(row) if whole else [row.cell(self._roles.get(role)) for role in roles]
            )
        ]
        respelled, scale, meaning = bare_times(cells, self._on_earth)
        unit = self._unit_of(roles[0]) or self._unit_of(roles[1])
        # A header with "h" says that these are times of day, not how they are written.
        cells, scale, meaning = (
            (cells, unit, "") if unit and not (unit == 60 and meaning) else (respelled, scale, meaning)
        )
        if meaning:
            self._warnings.append(f"The numbers in the time windows were read as {meaning}.")
        try:
            offsets = day_offsets(cells)
        except CellError as error:
            self._fault(str(error), None, next(role for role in roles if role in self._roles))
            offsets = [0] * len(cells)
        times = [
            (0.0, math.inf)[at % 2]
            if plain(text_of(cell)) in _NO_TIME
            else self._read(
                rows[at // 2], roles[at % 2], lambda cell, mark: parse_minutes(cell, mark, scale), cell
            )
            + DAY * offsets[at]
            for at, cell in enumerate(cells)
        ]
        first_day = (
            min((time for time in times if 20_000 * DAY < time < math.inf), default=0)
            // DAY
            * DAY
            * (scale == DAY)
        )
        unread, windows = {fault.row for fault in self.faults}, {}
        for at, row in enumerate(rows):
            earliest, latest = (
                min(max(time - first_day, 0.0), 1e10 if time < math.inf else time)
                for time in times[2 * at : 2 * at + 2]
            )
            if latest < earliest and row.number not in unread:
                opens, closes = map(text_of, cells[2 * at : 2 * at + 2])
                self._fault(f"the window closes at “{closes}”, before it opens at “{opens}”", row, roles[1])
            windows[row.number] = earliest, max(earliest, latest)
        return windows

    def _window_cells(self, row: Row) -> tuple[str, str]:
        if plain(text := text_of(row.cell(self._roles["window"]))) not in _NO_TIME:
            try:
                return split_window(text)
            except CellError as error:
                self._fault(f"“{text[:60]}” {error}", row, "window")
        return "", ""


def _flag(cell: Any, _: str | None) -> float:
    if (word := plain(text_of(cell))) not in YES | NO | COLD | WARM:
        raise CellError("is neither yes nor no")
    return word in YES | COLD
