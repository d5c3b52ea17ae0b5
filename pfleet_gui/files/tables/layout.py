"""Find a table's sheet, its header and the role of each column."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...model.errors import InputError
from ...model.instance import MOST_CUSTOMERS, Coordinates
from ...model.wording import listed
from .contents import roles_by_content
from .grid import Row, Sheet, text_of
from .headers import POSITION_ROLES, ROLE_TITLES, guess_roles, plain, rate_header
from .numbers import split_unit
from .workbook import TOO_LONG

_HEADER_WITHIN = 30
_SHAPES_THE_PLAN = ("lat", "lon", "x", "y", "demand", "service", "earliest", "latest")


@dataclass(frozen=True)
class TableChoices:
    """What the user settles; the rest is guessed. An empty header in `columns` says that no column has the role.

    `depot` is an id, a name or a position "A,B". `depot_row` is a row's number.
    """

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    coordinates: str | None = None
    depot: str | None = None
    depot_row: int | None = None
    decimal: str | None = None


@dataclass
class Layout:
    sheet: Sheet
    headers: list[str]
    rows: list[Row]
    roles: dict[str, int]
    coordinates: Coordinates
    warnings: list[str]

    def column(self, role: str) -> list[Any]:
        return [row.cell(self.roles.get(role)) for row in self.rows]


def find_layout(sheets: Sequence[Sheet], choices: TableChoices) -> Layout:
    warnings: list[str] = []
    sheet = _choose_sheet(sheets, choices, warnings)
    if sheet.guessed_encoding:
        warnings.append(
            f"The text was read as {sheet.guessed_encoding}, which is a guess. If names look wrong, "
            "save the file as UTF-8."
        )
    top = max(range(min(len(sheet.rows), _HEADER_WITHIN)), key=lambda at: _merit(sheet.rows[at], choices))
    header, rows = sheet.rows[top], sheet.rows[top + 1 :]
    if not _merit(header, choices)[0] and sum(map(is_numeric, header.cells)) > 1:
        header, rows, top = Row(0, [""] * max(len(row.cells) for row in sheet.rows)), sheet.rows, 0
    if top:
        warnings.append(
            f"The header is on row {header.number}; the {'row' if top == 1 else 'rows'} above it held no customers."
        )
        if misplaced := next((row for row in sheet.rows[:top] if sum(map(is_numeric, row.cells)) > 2), None):
            warnings[-1] = (
                f"Row {misplaced.number} has figures but lies above the header on row "
                f"{header.number}, and was not read."
            )
    headers: list[str] = []
    for number, cell in enumerate(header.cells, 1):
        title = " ".join(text_of(cell).split()) or f"Column {number}"
        headers.append(f"{title} ({number})" if title in headers else title)
    roles = _roles(headers, rows, choices, warnings)
    if choices.coordinates not in (None, "xy", "latlon"):
        raise InputError(f"coordinates must be xy or latlon, not {choices.coordinates}")
    coordinates = Coordinates(choices.coordinates or ("xy" if "x" in roles else "latlon"))
    return Layout(sheet, headers, rows, roles, coordinates, warnings)


def is_numeric(cell: Any) -> bool:
    found = split_unit(cell)
    return not found[1] if found else isinstance(cell, int | float) and not isinstance(cell, bool)


def _merit(row: Row, choices: TableChoices) -> tuple[float, int]:
    texts = [plain(cell) for cell in row.cells if isinstance(cell, str) and cell]
    named = sum(plain(header) in texts for header in choices.columns.values())
    return rate_header(row.cells) + 3 * named, sum(cell != "" for cell in row.cells)


def _choose_sheet(sheets: Sequence[Sheet], choices: TableChoices, warnings: list[str]) -> Sheet:
    names = listed([f"“{sheet.name}”" for sheet in sheets], 12)
    if choices.sheet is not None and not (
        sheets := [each for each in sheets if plain(each.name) == plain(choices.sheet)]
    ):
        raise InputError(f"there is no sheet “{choices.sheet}” for --sheet; the file has {names}")
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        raise InputError("the table is empty")
    merits = [max(_merit(row, choices)[0] for row in sheet.rows[:_HEADER_WITHIN]) for sheet in filled]
    _, sheet = max(zip(merits, filled, strict=True), key=lambda each: (each[0], len(each[1].rows) > 2))
    if sheet.delimiter == TOO_LONG:
        raise InputError(f"sheet “{sheet.name}” has more than the limit of {MOST_CUSTOMERS:,} customers")
    if len(filled) > 1:
        warnings.append(f"The sheet “{sheet.name}” was read, out of {names}. --sheet picks another.")
    return sheet


def _roles(headers: list[str], rows: list[Row], choices: TableChoices, warnings: list[str]) -> dict[str, int]:
    roles = {role: _column_named(headers, role, header) for role, header in choices.columns.items() if header}
    if unknown := choices.columns.keys() - ROLE_TITLES.keys():
        raise InputError(f"--column knows the roles {' '.join(ROLE_TITLES)}, not {min(unknown)}")
    filled = {column for column in range(len(headers)) if any(row.cell(column) != "" for row in rows)}
    for role, candidates in guess_roles(headers).items():
        free = [
            column for column in candidates if column not in roles.values() and (column in filled or not rows)
        ]
        if role not in choices.columns and free:
            roles[role] = free[0]
            if len(free) > 1 and role in _SHAPES_THE_PLAN:
                others = listed([f"“{headers[column]}”" for column in free[1:]])
                warnings.append(
                    f"“{headers[free[0]]}” was taken for the role {role}, not {others}. --column "
                    f"{role}=HEADER picks another."
                )

    complete = [group for group in POSITION_ROLES if roles.keys() >= set(group)]
    if used := max(complete, key=lambda group: bool(choices.columns.keys() & group), default=None):
        roles = {
            role: at
            for role, at in roles.items()
            if role in used or all(role not in group for group in POSITION_ROLES)
        }
    roles |= roles_by_content(
        headers, rows, sorted(filled - {*roles.values()}), {*roles, *choices.columns}, warnings
    )
    if "demand" not in roles and "demand" not in choices.columns:
        left = [
            at
            for at in sorted(filled - {*roles.values()})
            if sum(is_numeric(row.cell(at)) for row in rows) > 0.8 * sum(row.cell(at) != "" for row in rows)
        ]
        if len(left) == 1 and used:
            roles["demand"] = left[0]
            warnings.append(
                f"“{headers[left[0]]}” was taken as the demand, being the only numeric column left over."
            )
    return roles


def _column_named(headers: list[str], role: str, header: str) -> int:
    for spelling in (str, plain):
        if (wanted := spelling(" ".join(header.split()))) in (spelled := list(map(spelling, headers))):
            return spelled.index(wanted)
    raise InputError(
        f"--column {role}={header}: there is no such column, only {listed([f'“{each}”' for each in headers], 30)}"
    )
