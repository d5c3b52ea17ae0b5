"""Times as people write them, in minutes: 08:30, 8h30, 8:30 pm, 510, date-times and Excel's own."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from .numbers import CellError, parse_number, split_unit

DAY = 24 * 60
_CLOCK = re.compile(
    r"(\d{1,2})(?:\s*[:h]\s*(\d\d)?(?::(\d\d(?:\.\d+)?))?|(?=\s*(?:[ap]|uhr)))\s*(?:([ap])\.?\s?m\.?|uhr|h|min)?",
    re.ASCII,
)
_DATED = re.compile(r"(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4})[ t,]+(.*?)(?:z|(?<=:\d\d)[+-]\d\d:?\d\d)?", re.ASCII)
_MINUTES_IN = {
    "": 1.0,
    "min": 1.0,
    "mn": 1.0,
    "minute": 1.0,
    "minuto": 1.0,
    "minuten": 1.0,
    "h": 60.0,
    "sec": 1 / 60,
}


def parse_minutes(cell: Any, mark: str | None, scale: float = 1.0) -> float:
    """A time of day or a duration. A bare number is multiplied by `scale`."""
    if isinstance(cell, datetime.timedelta):
        return round(cell.total_seconds()) / 60
    if isinstance(cell, datetime.time | datetime.datetime):
        return cell.hour * 60 + cell.minute + round(cell.second + cell.microsecond / 1e6) / 60
    if isinstance(cell, str):
        text = dated[2] if (dated := _DATED.fullmatch(cell.lower())) else cell.lower().lstrip("'")
        if match := _CLOCK.fullmatch(text):
            hours, minutes, seconds = (float(part or 0) for part in match.groups()[:3])
            if minutes >= 60 or seconds >= 60 or hours > (12 if match[4] else 48):
                raise CellError("is not a time")
            return (hours % 12 + 12 * (match[4] == "p") if match[4] else hours) * 60 + minutes + seconds / 60
        if (found := split_unit(cell)) is None or found[1] not in _MINUTES_IN:
            raise CellError("is not a time such as 08:30, or a number of minutes")
        scale = 1 / 60 if re.search(r"\d\s*s$", text) else _MINUTES_IN[found[1]] if found[1] else scale
    if (value := parse_number(cell, mark)) < 0:
        raise CellError("is negative")
    return value if scale == 1 else round(value * scale * 60) / 60


def bare_time_scale(cells: Sequence[Any], is_on_earth: bool) -> tuple[float, str]:
    """What the bare numbers in the window columns count, if not minutes: the minutes in one, and its name."""
    values = []
    for cell in cells:
        if not isinstance(cell, str) or (
            (found := split_unit(cell)) and not found[1] and not cell.endswith("s")
        ):
            with suppress(CellError):
                values.append(parse_number(cell.replace(",", ".") if isinstance(cell, str) else cell, "."))
    has_fractions = any(value % 1 for value in values)
    if has_fractions and (max(values) <= 1 or (min(values) > 20_000 and max(values) - min(values) < 7)):
        return DAY, "Excel's fractions of a day"
    if values and is_on_earth and 0 < max(values) <= 24:
        return 60, "hours"
    return 1, ""


def day_offsets(cells: Sequence[Any]) -> list[int]:
    """Each cell's days since the earliest date. Day or month comes first, whichever keeps them closer."""

    def days(cell: Any, month_first: bool) -> int | None:
        if isinstance(cell, datetime.datetime):
            return cell.toordinal() if cell.year > 1904 else None
        if not (isinstance(cell, str) and (dated := _DATED.fullmatch(cell.lower()))):
            return None
        one, two, three = map(int, re.split("[-/.]", dated[1]))
        year, month, day = (
            (one, two, three) if one > 31 else (three, one, two) if month_first else (three, two, one)
        )
        return datetime.date(year + 2000 * (year < 100), month, day).toordinal()

    readings = []
    for month_first in (False, True):
        with suppress(ValueError):
            dates = [days(cell, month_first) for cell in cells]
            first = min(filter(None, dates), default=0)
            readings.append([0 if date is None else date - first for date in dates])
    if not readings:
        raise CellError("the time windows hold a date that does not exist")
    return min(readings, key=lambda offsets: max(offsets, default=0))


def split_window(text: str) -> tuple[str, str]:
    if len(parts := re.split(r"\s*(?:[-–—]|\bto\b|à|\ba\b|\bbis\b)\s*", text)) != 2:
        raise CellError("is not a window such as 08:00-12:00")
    return parts[0], parts[1]
