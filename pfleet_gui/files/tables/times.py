"""Times as people write them, in minutes: 08:30, 8h30, 8:30 pm, 510, date-times and Excel's own."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ...model.units import Units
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
        text = re.sub(r"^(0\d)([0-5]\d)$", r"\1:\2", text)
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


def bare_times(cells: Sequence[Any], is_on_earth: bool) -> tuple[list[Any], float, str]:
    """The window columns' cells, the minutes in one of their bare numbers, and how those were read if in doubt."""
    bare: dict[int, float] = {}
    for at, cell in enumerate(cells):
        if not isinstance(cell, str) or (
            (found := split_unit(cell)) and not found[1] and not cell.endswith("s")
        ):
            with suppress(CellError):
                bare[at] = parse_number(cell.replace(",", ".") if isinstance(cell, str) else cell, ".")
    values = list(bare.values())
    has_fractions = any(value % 1 for value in values)
    if has_fractions and (max(values) <= 1 or (min(values) > 20_000 and max(values) - min(values) < 7)):
        return list(cells), DAY, "Excel's fractions of a day"
    has_leading_zero = any(isinstance(cells[at], str) and re.fullmatch(r"0\d{3}", cells[at]) for at in bare)
    if not values or min(values) < 0 or not (is_on_earth or has_leading_zero):
        return list(cells), 1, ""
    are_hours = 0 < max(values) <= 24
    digits = {at: round(value * (100 if are_hours else 1), 6) for at, value in bare.items()}
    could_be_clock = all(each % 1 == 0 and each % 100 < 60 and each <= 2400 for each in digits.values())
    # 8.5 and 8.25 are hours, but 8.30 is a clock. 600 and 900 are minutes, but 800 and 1130 are a clock.
    is_clock = (
        any(each % 25 for each in digits.values())
        if are_hours
        else has_leading_zero or max(values) > DAY or any(value % 15 for value in values)
    )
    sample = max(values, key=lambda value: (value % 1 > 0, value))
    if could_be_clock and is_clock:
        clocks = {at: f"{each // 100:02.0f}:{each % 100:02.0f}" for at, each in digits.items()}
        return (
            [clocks.get(at, cell) for at, cell in enumerate(cells)],
            1,
            f"clock times: {sample:g} is {clocks[list(bare)[values.index(sample)]]}",
        )
    scale, unit = (60, "hours") if are_hours else (1, "minutes from midnight")
    return (
        list(cells),
        scale,
        f"{unit}: {sample:g} is {Units(True).clock(sample * scale)}"
        * (are_hours or (could_be_clock and sample > 0)),
    )


def is_clock_time(cell: Any) -> bool:
    return isinstance(cell, datetime.time) or (isinstance(cell, str) and bool(_CLOCK.fullmatch(cell.lower())))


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
    text = re.sub(r"^(from|de|das|von|entre)\s+", "", text, flags=re.IGNORECASE)
    if len(parts := re.split(r"\s*(?:[-–—]|\bto\b|às?|\ba\b|\bbis\b)\s*", text)) != 2:
        raise CellError("is not a window such as 08:00-12:00")
    return parts[0], parts[1]
