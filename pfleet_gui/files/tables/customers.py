"""From a table's sheets to an instance."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...model.errors import InputError
from ...model.instance import Coordinates, Instance, Place
from ...model.wording import listed
from ..text import decode_text, guessed_encoding, naming, read_bytes
from .cells import CellReader, Entry
from .depot import find_depot
from .faults import Fault, TableError
from .grid import Row, Sheet, split_text, text_of
from .headers import POSITION_ROLES, has_positions, rate_header, words_of
from .layout import Layout, TableChoices, find_layout, is_numeric
from .numbers import parse_number
from .oddities import odd_positions
from .workbook import is_workbook, read_workbook

_TOTALS = set(
    (
        "total totals totaux totale totales totais subtotal sum somme suma soma summe gesamt gesamtsumme"
    ).split()
)


_UNIT = r"[(\[].*[)\]]|°|deg\w*|k?m|kg|t|l|min|h|hh:mm|-"


class Reading(NamedTuple):
    """All that could be made of a table. There is an instance only if there are no faults."""

    layout: Layout
    entries: list[Entry]
    depot_row: int | None
    instance: Instance | None
    faults: list[Fault]


def sheets_in(content: bytes) -> list[Sheet]:
    if is_workbook(content):
        return read_workbook(content)
    return [
        split_text(decode_text(content), rate_header)._replace(guessed_encoding=guessed_encoding(content))
    ]


def read_table(sheets: Sequence[Sheet], name: str, choices: TableChoices) -> Instance:
    reading = interpret(sheets, name, choices)
    if reading.instance is None:
        raise TableError(reading.faults)
    return reading.instance


def read_depot(path: Path) -> tuple[Place, str]:
    """The one row of a table of its own, and its position as `--depot` takes it."""
    with naming(path):
        choices = TableChoices(columns={"demand": ""}, depot="0,0")
        reading = interpret(sheets_in(read_bytes(path)), path.stem, choices)
        if reading.faults:
            raise TableError(reading.faults)
        if len(reading.entries) != 1:
            raise InputError(f"it has {len(reading.entries):,} rows, and there can be only one depot")
    place = reading.entries[0].place
    first, second = (
        (place.y, place.x) if reading.layout.coordinates is Coordinates.LATLON else (place.x, place.y)
    )
    return place, f"{first:.15g}, {second:.15g}"


def interpret(sheets: Sequence[Sheet], name: str, choices: TableChoices) -> Reading:
    if choices.decimal not in (None, "point", "comma"):
        raise InputError(f"decimal must be point or comma, not {choices.decimal}")
    layout = find_layout(sheets, choices)
    faults, warnings = _missing_roles(layout, choices), layout.warnings
    if not has_positions(layout.roles):
        return Reading(layout, [], None, None, faults)
    layout.rows = _without_footers(layout)
    if not layout.rows:
        return Reading(layout, [], None, None, [Fault("the table has a header and no rows")])
    reader = CellReader(layout, choices.decimal, warnings)
    entries = [reader.entry(number, row) for number, row in enumerate(layout.rows, 1)]
    capacity, faults = reader.capacity(), faults + reader.faults
    try:
        depot, own = find_depot(layout, entries, choices, warnings)
    except InputError as error:
        # With no demands, the first row cannot be told for the depot yet.
        unsettled = [] if faults and "demand" not in layout.roles else [Fault(error.message)]
        return Reading(layout, entries, None, None, faults + unsettled)
    if "demand" not in layout.roles and "demand" in choices.columns:
        warnings.append("No column gives the demand, so each stop counts as 1.")
    customers = [entry for entry in entries if entry is not own]
    for entry in customers:
        if not entry.has_demand:
            faults.append(
                Fault(
                    "the cell is empty; write 0 for a visit with no load",
                    entry.row.number,
                    layout.headers[layout.roles["demand"]],
                )
            )
    if faults:
        return Reading(layout, entries, own.row.number if own else None, None, faults)
    places = tuple(entry.place for entry in customers)
    instance = Instance(
        name,
        replace(depot, demand=0.0, vehicle=None),
        places,
        capacity,
        coordinates=layout.coordinates,
        depot_index=entries.index(own) if own else 0,
    )
    warnings += odd_positions(instance, choices.coordinates is not None)
    return Reading(
        layout, entries, own.row.number if own else None, replace(instance, warnings=tuple(warnings)), []
    )


def _missing_roles(layout: Layout, choices: TableChoices) -> list[Fault]:
    roles, faults = layout.roles.keys(), []
    columns = listed([f"“{header[:30]}”" for header in layout.headers], 15)
    if not has_positions(roles):
        options = "--column lat=HEADER --column lon=HEADER, or with x and y, or position"
        faults.append(
            Fault(f"no columns of coordinates were recognised among {columns}: name them with {options}")
        )
    if "demand" not in roles and "demand" not in choices.columns:
        options = "--column demand=HEADER, or count each stop as 1 with --column demand="
        faults.append(Fault(f"no column of demands was recognised among {columns}: name it with {options}"))
    return faults


def _without_footers(layout: Layout) -> list[Row]:
    """Totals, repeated headers and closing remarks go, each with a warning. A row with a position stays."""
    places = [layout.roles[role] for group in POSITION_ROLES for role in group if role in layout.roles]
    demand = layout.roles.get("demand")

    def has_position(row: Row) -> bool:
        return all(any(letter.isdigit() for letter in text_of(row.cell(column))) for column in places)

    last = max((row.number for row in layout.rows if has_position(row)), default=math.inf)
    kept: list[Row] = []
    for row in layout.rows:
        texts = [text_of(cell) for cell in row.cells if cell != ""]
        labels = [] if has_position(row) and row.number < last else words_of(texts[0])
        says_total = bool(_TOTALS & {*labels[:2]}) and (len(labels) == 1 or not has_position(row))
        if says_total and (
            _adds_up(kept, row, demand) or (not has_position(row) and (len(labels) == 1 or row.number > last))
        ):
            what = "a row of totals"
        elif has_position(row):
            what = ""
        elif row is layout.rows[0] and all(re.fullmatch(_UNIT, text) for text in texts):
            what = "the units of the columns"
        elif rate_header(row.cells) > 5:
            what = "the header again"
        elif (
            row.number > last
            and all(map(is_numeric, texts))
            and _adds_up(kept, row, demand)
            and len(kept) > 2
        ):
            what = "a row of totals"
        else:
            what = (
                "a remark"
                if len(texts) == 1 and row.cell(demand) == "" and (row.number > last or texts[0][0] == "#")
                else ""
            )
        if what:
            layout.warnings.append(
                f"Row {row.number} (“{texts[0][:40]}”) was taken for {what}, not a customer."
            )
        else:
            kept.append(row)
    return kept


def _adds_up(rows: Sequence[Row], total: Row, column: int | None) -> bool:
    for mark in ".,":
        try:
            amounts = [parse_number(row.cell(column) or 0, mark) for row in (*rows, total)]
        except ValueError:
            continue
        if math.isclose(sum(amounts[:-1]), amounts[-1], rel_tol=1e-4):
            return True
    return False
