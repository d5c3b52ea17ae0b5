"""Tell a column's role from its cells, where its header said nothing. A rule of the plan must not go unread."""

from collections.abc import Sequence
from typing import Any

from .grid import Row, text_of
from .headers import plain
from .numbers import CellError
from .times import is_clock_time, parse_minutes, split_window
from .words import COLD, WARM


def roles_by_content(
    headers: Sequence[str], rows: Sequence[Row], spare: Sequence[int], taken: set[str], warnings: list[str]
) -> dict[str, int]:
    """Among the `spare` columns, for roles that are not `taken`."""
    cells = {at: [row.cell(at) for row in rows if row.cell(at) != ""] for at in spare}
    clocks = [at for at in spare if all(map(is_clock_time, cells[at]))]
    windows = [at for at in spare if all(map(_is_window, cells[at]))]
    words = {at: {plain(text_of(cell)) for cell in cells[at]} for at in spare}
    cold = [at for at in spare if words[at] & COLD and len(words[at] - COLD - WARM) < 2]
    found: dict[str, int] = {}

    def take(meaning: str, **roles: int) -> None:
        found.update(roles)
        names = " and ".join(f"“{headers[at]}”" for at in roles.values())
        warnings.append(
            f"{names} {'were' if len(roles) > 1 else 'was'} taken for {meaning}, going by the cells."
        )

    if not taken & {"earliest", "latest", "window"}:
        if len(clocks) == 2 and all(_is_in_order(*map(row.cell, clocks)) for row in rows):
            take("the time window", earliest=clocks[0], latest=clocks[1])
        elif len(windows) == 1:
            take("the time window", window=windows[0])
    if len(cold) == 1 and "refrigerated" not in taken and words[cold[0]] <= COLD | WARM:
        take("what must be refrigerated", refrigerated=cold[0])
    for columns, what in (([*clocks, *windows], "times"), (cold, "temperatures")):
        warnings += [
            f"“{headers[at]}” holds {what}, but has no role and does not bear on the plan."
            for at in columns
            if at not in found.values()
        ]
    return found


def _is_window(cell: Any) -> bool:
    try:
        return isinstance(cell, str) and all(map(is_clock_time, split_window(cell)))
    except CellError:
        return False


def _is_in_order(opens: Any, closes: Any) -> bool:
    try:
        return "" in (opens, closes) or parse_minutes(opens, ".") <= parse_minutes(closes, ".")
    except CellError:
        return False
