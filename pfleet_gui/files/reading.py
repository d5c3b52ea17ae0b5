"""Open a file of customers, whatever its format."""

from os import PathLike
from pathlib import Path

from ..model.errors import InputError
from ..model.instance import Instance
from .text import read_text
from .vrplib import parse_vrplib

SUFFIXES = {".vrp", ".txt"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods"}


def read(path: str | PathLike[str]) -> Instance:
    """Read a VRPLIB/TSPLIB file. Raises `InputError` with the line and the cause."""
    path = Path(path)
    try:
        if path.suffix.lower() in _TABLES:
            raise InputError(f"tables ({path.suffix}) are not supported; give a VRPLIB file of type EUC_2D")
        return parse_vrplib(read_text(path), path.stem)
    except InputError as error:
        error.file = str(path)
        raise
