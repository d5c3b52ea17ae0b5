"""Read a matrix of distances or durations, labelled by id or in the order of the table's rows."""

from collections.abc import Sequence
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
    width = max(at + 1 for row in rows[:3] for at, cell in enumerate(row.cells) if cell != "")
    if (
        len(rows) == width == size
        and all(is_numeric(row.cell(0)) for row in rows[1:])
        and is_numeric(rows[0].cell(0) or 0)
    ):
        order = [instance.depot_index, *(at for at in range(size) if at != instance.depot_index)]
        down, across = [rows[at] for at in order], order
    else:
        labels, body = [text_of(cell) for cell in rows[0].cells[:width]], rows[1:]
        shift = width - len(labels)  # Some programs write no corner cell.
        has_row_labels = not (
            width == len(body)
            and labels[0]
            and len(labels) == width
            and all(is_numeric(row.cell(0) or 0) for row in body)
        )
        skipped = int(has_row_labels and not shift)
        across = [at + skipped + shift for at in _find(labels[skipped:], instance, "column")]
        found = _find([text_of(row.cell(0)) for row in body], instance, "row") if has_row_labels else across
        down = [body[at] for at in found]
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


def _find(labels: Sequence[str], instance: Instance, what: str) -> list[int]:
    """Where each place is among the labels: by id, or else by name."""
    where = {plain(label): at for at, label in reversed(list(enumerate(labels)))}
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
