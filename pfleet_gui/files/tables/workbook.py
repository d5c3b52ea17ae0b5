"""Read xlsx, xls and ods workbooks."""

import io
import re
import zipfile
import zlib

from ...model.errors import InputError
from .grid import Sheet, filled_rows

MOST_UNPACKED_BYTES = 200 * 2**20
# The library lays a sheet out as a full grid, however few of its cells are filled.
_MOST_CELLS = 20_000_000
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,8})"[^>]*(?<!/)>')
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell)\s([^>]*)>")
_ODS_REPEAT = re.compile(rb'-repeated="(\d{1,12})')


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            _check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
        cells = {name: (grid.start or (0, 0), grid.to_python()) for name, grid in grids.items()}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the library is not an Exception.
        raise InputError(f"the workbook is damaged, or protected by a password ({error})") from error
    sheets, refusal = [], None
    for name, ((top, _), rows) in cells.items():
        try:
            sheets.append(Sheet(name, filled_rows(enumerate(rows, top + 1))))
        except InputError as error:  # It may be a price list beside the day's orders.
            refusal = InputError(f"sheet “{name}”: {error.message}")
            sheets.append(Sheet(name, filled_rows(enumerate(rows[:30], top + 1)), delimiter=TOO_LONG))
    if refusal and len(sheets) == 1:
        raise refusal
    return sheets


TOO_LONG = "too long"


def _check_size(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(
                    f"the workbook unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB"
                )
            for name in archive.namelist():
                spread = _ods_spread if name == "content.xml" else _xlsx_spread if "sheet" in name else None
                if spread and spread(archive.read(name)) > _MOST_CELLS:
                    raise InputError(f"a sheet is spread over more than the limit of {_MOST_CELLS:,} cells")
    except (zipfile.BadZipFile, zlib.error) as error:
        raise InputError("the workbook is damaged or cut off") from error


def _xlsx_spread(xml: bytes) -> int:
    cells = _XLSX_CELL.findall(xml)
    last = max((letters for letters, _ in cells), key=lambda letters: (len(letters), letters), default=b"")
    columns = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))
    return columns * max((int(row) for _, row in cells), default=0)


def _ods_spread(xml: bytes) -> int:
    row = column = rows = columns = 0
    for part, attributes in _ODS_PART.findall(xml):
        repeats = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
        if part == b"table-cell":
            column += repeats
            if b"value-type" in attributes:
                rows, columns = max(rows, row), max(columns, column)
        else:
            row, column = row + repeats if part == b"table-row" else 0, 0
    return rows * columns
