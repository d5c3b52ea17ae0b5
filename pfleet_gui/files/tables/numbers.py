"""Numbers as people write them: decimal commas, thousands separators, units and degrees."""

import re
from collections.abc import Iterable
from typing import Any

from ...model.numbers import LARGEST

_FIGURE = re.compile(r"([+-]?[\d.,]*\d[.,]?(?:[eE][+-]?\d{1,3})?)([^\W\d]{1,12}[23³]?\.?)?", re.ASCII)
_GROUPED_BY_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DEGREES = re.compile(
    r"""([NSEWO]?)\s*(-?[\d.,]+)\s*(?:[°º]\s*(?:([\d.,]+)\s*['′’]\s*(?:([\d.,]+)\s*(?:"|″|”|''))?)?)?\s*([NSEWO]?)"""
)


class CellError(ValueError):
    """Its text follows the cell's value: “four” is not a number."""


def split_unit(cell: Any) -> tuple[str, str] | None:
    """A text's figure and the unit after it, if it is a number."""
    if not isinstance(cell, str) or len(cell) > 60:
        return None
    text = _GROUPED_BY_SPACE.sub("", " ".join(cell.replace("−", "-").lstrip("'").split()))
    match = _FIGURE.fullmatch(re.sub(r" (?=[^\W\d])", "", text, count=1))
    return (match[1], (match[2] or "").lower().rstrip("s.")) if match else None


def decimal_mark(cells: Iterable[Any]) -> str | None:
    """The mark that these cells show to be the decimal one, if they agree. 1,234 shows nothing."""
    marks = set()
    for text in (found[0] for cell in cells if (found := split_unit(cell))):
        if (used := re.findall("[.,]", text)) and not _EITHER.fullmatch(text):
            marks.add(used[-1] if used.count(used[-1]) == 1 else ",."[used[-1] == ","])
    return marks.pop() if len(marks) == 1 else None


def parse_number(cell: Any, mark: str | None) -> float:
    """`mark` settles whether 1,234 is a decimal."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        value = float(cell)
    elif (found := split_unit(cell)) is None:
        raise CellError("is empty" if cell == "" else "is not a number")
    else:
        text = found[0]
        own = mark if _EITHER.fullmatch(text) else decimal_mark([text]) or "."
        if own is None:
            raise CellError(
                "could be a decimal or a thousands figure: say which with --decimal point or --decimal comma"
            )
        whole, _, fraction = text.partition(own)
        if not re.fullmatch(r"[+-]?(\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3})([eE][+-]?\d+)?", whole) or re.search(
            "[.,]", fraction
        ):
            raise CellError("is not a number")
        value = float(re.sub("[.,]", "", whole) + (f".{fraction}" if fraction else ""))
    if not abs(value) <= LARGEST:
        raise CellError(f"is above the limit of {LARGEST:g}")
    return value


def parse_degrees(cell: Any) -> float:
    """5.32, 5,32, 5.32° N or 5°19'12"N. O is ouest or oeste."""
    if (
        not isinstance(cell, str)
        or (match := _DEGREES.fullmatch(cell.replace("−", "-").lstrip("'+").upper())) is None
    ):
        return parse_number(cell, ".")
    if any(len(re.findall("[.,]", part or "")) > 1 for part in match.groups()):
        raise CellError("is not a number of degrees")
    degrees, minutes, seconds = (
        parse_number((part or "0").replace(",", "."), ".") for part in match.groups()[1:4]
    )
    is_negative = match[2].startswith("-") or (match[1] or match[5]) in ("S", "W", "O")
    return (abs(degrees) + minutes / 60 + seconds / 3600) * (-1 if is_negative else 1)


def split_pair(text: str) -> tuple[str, str]:
    """Two coordinates in one cell."""
    text = text.strip().strip("()[]").strip()
    for separator in (r"\s*[;/|]\s*", r"\s*,\s+", r"\s*,\s*", r"(?<=[NS])\s+", r"\s+"):
        if len(parts := re.split(separator, text)) == 2:
            return parts[0], parts[1]
    raise CellError("is not a pair of coordinates" if text else "is empty")
