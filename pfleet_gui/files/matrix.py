"""Read a matrix of distances or durations, labelled by id or in the order of the table's rows."""

from collections.abc import Iterable, Sequence
from itertools import dropwhile
from os import PathLike
from pathlib import Path

import numpy as np

from ..model.errors import InputError
from ..model.instance import MOST_MATRIX_PLACES, Instance
from ..model.numbers import LARGEST, Floats
from ..model.wording import listed
from .tables.customers import sheets_in
from .tables.faults import Fault, TableError
from .tables.grid import Row, text_of
from .tables.headers import plain
from .tables.layout import is_numeric
from .tables.numbers import CellError, decimal_mark, parse_number
from .text import naming, read_bytes

_HEADER_WITHIN = 30


def read_matrix(path: str | PathLike[str], instance: Instance) -> Floats:
    """By node, from row to column. Unlabelled, the depot is where its row was, or else first."""
    with naming(path):
        if len(instance.places) > MOST_MATRIX_PLACES:
            raise InputError(f"a matrix may have up to {MOST_MATRIX_PLACES:,} places")
        sheet = next((sheet for sheet in sheets_in(read_bytes(Path(path))) if sheet.rows), None)
        if sheet is None:
            raise InputError("the file is empty")
        return _matrix(sheet.rows, instance, "." if sheet.delimiter in (",", " ") else None)


def _matrix(rows: list[Row], instance: Instance, usual_mark: str | None) -> Floats:
    size = len(instance.places)
    down, across = _in_row_order(rows, instance) or _by_label(rows, instance)
    mark = decimal_mark(cell for row in down[:50] for cell in row.cells[1:200]) or usual_mark
    matrix, faults = np.zeros((size, size)), list[Fault]()
    for origin, row in enumerate(down):
        cells = [0 if target == origin else row.cell(column) for target, column in enumerate(across)]
        try:
            if (
                mark != "."
                or not 0 <= (quick := np.array(cells, dtype=float)).min() <= quick.max() <= LARGEST
            ):
                raise ValueError
            matrix[origin] = quick
        except (ValueError, TypeError):
            matrix[origin] = [
                _value(cell, mark, row, place.id, faults)
                for cell, place in zip(cells, instance.places, strict=True)
            ]
        if len(faults) > 200:
            break
    if faults:
        raise TableError(faults)
    return matrix


def _value(cell: object, mark: str | None, row: Row, column: str, faults: list[Fault]) -> float:
    try:
        if (value := parse_number(cell, mark)) < 0:
            raise CellError("is negative")
    except CellError as error:
        faults.append(Fault(f"“{text_of(cell)[:40]}” {error}", row.number, column))
        return 0.0
    return value


def _in_row_order(rows: list[Row], instance: Instance) -> tuple[list[Row], list[int]] | None:
    """If the table is a bare square of numbers, under any title."""
    size = len(instance.places)
    body = list(
        dropwhile(lambda row: sum(cell != "" for cell in row.cells) < 2 and not is_numeric(row.cell(0)), rows)
    )
    if len(body) != size or any(cell != "" for row in body for cell in row.cells[size:]):
        return None
    if not all(is_numeric(row.cell(0)) for row in body[1:]) or not all(
        is_numeric(cell) for cell in body[0].cells[1:size]
    ):
        return None
    order = [instance.depot_index, *(at for at in range(size) if at != instance.depot_index)]
    # Its diagonal is not read, but a figure there shows that the first row holds ids, and a row is missing.
    corner = body[0].cell(0)
    return (
        None
        if is_numeric(corner) and text_of(corner).strip("0.,") and corner != body[-1].cell(size - 1)
        else ([body[at] for at in order], order)
    )


def _by_label(rows: list[Row], instance: Instance) -> tuple[list[Row], list[int]]:
    known = {plain(text) for place in instance.places for text in (place.id, place.name)} - {""}

    def merit(cells: Iterable[object]) -> int:
        return len(known & {plain(text_of(cell)) for cell in cells})

    header = max(rows[:_HEADER_WITHIN], key=lambda row: merit(row.cells))
    body = [row for row in rows if row.number > header.number]
    titles = [text_of(cell) for cell in header.cells]
    # Some programs write no corner cell.
    if body and len(body[0].cells) == len(titles) + 1 and body[0].cells[-1] != "":
        titles.insert(0, "")
    sides = [column for column, title in enumerate(titles) if plain(title) not in known][:_HEADER_WITHIN]
    side = max(sides, key=lambda column: merit(row.cell(column) for row in body), default=None)
    if side is not None and 2 * merit(row.cell(side) for row in body) >= len(instance.customers):
        titles[side] = ""
        across = _find(titles, instance, "column")
        return [body[at] for at in _find([text_of(row.cell(side)) for row in body], instance, "row")], across
    across = _find(titles, instance, "column")
    labelled = [at for at, title in enumerate(titles) if title]
    if len(body) != len(labelled):
        raise InputError(
            f"there are {len(labelled)} ids along the top, and {len(body)} rows with none at their side"
        )
    return [body[labelled.index(at)] for at in across], across


def _find(labels: Sequence[str], instance: Instance, what: str) -> list[int]:
    """Where each place is among the labels: by id, or else by name."""
    where = {plain(label): at for at, label in reversed(list(enumerate(labels))) if label}
    missing: list[str] = []
    for attribute in ("id", "name"):
        found = [where.get(plain(getattr(place, attribute))) for place in instance.places]
        if found[0] is None and len(spare := {*where.values()} - {*found}) == 1:
            found[0] = spare.pop()  # A depot given by its position has no id of its own.
        if None not in found:
            return [at or 0 for at in found]
        missing = missing or [
            place.id for place, at in zip(instance.places, found, strict=True) if at is None
        ]
    size = len(instance.places)
    raise InputError(
        f"there is no {what} for {listed(missing)}. The matrix needs ids along its top and side, or "
        f"{size} rows of {size} numbers"
    )
