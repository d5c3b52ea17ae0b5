"""Open a file of customers, whatever its format."""

import re
from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ..model.errors import InputError
from ..model.instance import Instance
from .matrix import read_matrix
from .project import PROJECT_SUFFIX, open_project
from .tables.customers import read_table, sheets_in
from .tables.layout import TableChoices
from .tables.workbook import is_workbook
from .text import decode_text, naming, read_bytes
from .vrplib.instance import parse_vrplib
from .vrplib.solomon import parse_solomon

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".vrp", PROJECT_SUFFIX)
_SOLOMON = re.compile(
    r"^\s*VEHICLE\s+NUMBER\b|CUST\s?NO\.?\s+XCOORD\.?\s+YCOORD.*READY", re.MULTILINE | re.IGNORECASE
)
_VRPLIB = re.compile(
    r"^[ \t]*(DIMENSION[ \t]*:|EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)", re.MULTILINE | re.IGNORECASE
)

File = str | PathLike[str]


def read(
    path: File,
    *,
    depot: str | tuple[float, float] | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    coordinates: str | None = None,
    decimal: str | None = None,
    distances: File | None = None,
    durations: File | None = None,
) -> Instance:
    """Read a table, a VRPLIB or Solomon file, or a project's customers. The keywords are the command line's options.

    It raises `InputError` with the place and the cause.
    """
    path = Path(path)
    depot = ",".join(f"{part:.12f}" for part in depot) if isinstance(depot, tuple | list) else depot
    choices = TableChoices(sheet, dict(columns or {}), coordinates, depot and str(depot), None, decimal)
    with naming(path):
        if is_table(path):
            instance = read_table(sheets_in(read_bytes(path)), path.stem, choices)
        elif choices != TableChoices():
            raise InputError(
                "--depot, --column, --sheet, --coordinates and --decimal are for tables, and this is not one"
            )
        elif path.suffix.lower() == PROJECT_SUFFIX:
            instance = open_project(path).instance
        else:
            text = decode_text(read_bytes(path))
            instance = (parse_solomon if _SOLOMON.search(text[:5000]) else parse_vrplib)(text, path.stem)
    return with_matrices(instance, distances, durations)


def is_table(path: Path) -> bool:
    if path.suffix.lower() == PROJECT_SUFFIX:
        return False
    if is_workbook(content := read_bytes(path)):
        return True
    if not (head := decode_text(content)[:5000]).strip():
        raise InputError("the file is empty")
    is_solomon = _SOLOMON.search(head) and re.search(r"^\s*VEHICLE\s*$", head, re.MULTILINE | re.IGNORECASE)
    return not (is_solomon or _VRPLIB.search(head) or path.suffix.lower() == ".vrp")


def with_matrices(
    instance: Instance, distances: File | None = None, durations: File | None = None
) -> Instance:
    for name, file in (("distances", distances), ("durations", durations)):
        if file is not None:
            instance = replace(instance, roads=None, **{name: read_matrix(file, instance)})  # type: ignore[arg-type]
    return instance
