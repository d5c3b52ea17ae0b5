"""All that is wrong with a table, reported at once."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.errors import InputError

_MOST_SHOWN = 100


class Fault(NamedTuple):
    message: str
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        place = ", ".join(
            filter(None, [(self.row and f"row {self.row}") or "", self.column and f"column “{self.column}”"])
        )
        return f"{place}: {self.message}" if place else self.message


class TableError(InputError):
    """`row` and `column` are those of the first of its `faults`."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: fault.row or 0)
        super().__init__(self.faults[0].message, row=self.faults[0].row, column=self.faults[0].column)

    def __str__(self) -> str:
        lines = [str(fault) for fault in self.faults[:_MOST_SHOWN]]
        if len(self.faults) > _MOST_SHOWN:
            lines.append(f"and {len(self.faults) - _MOST_SHOWN:,} more")
        text = lines[0] if len(lines) == 1 else "\n  ".join([f"{len(self.faults):,} problems", *lines])
        return f"{self.file}: {text}" if self.file else text
