"""A study's figures, ready to print, show or export."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.wording import figure

Cell = str | float | None


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def texts(self) -> list[list[str]]:
        return [
            [cell if isinstance(cell, str) else "–" if cell is None else figure(cell, 3) for cell in row]
            for row in self.rows
        ]

    def text_columns(self) -> list[int]:
        return [at for at in range(len(self.header)) if any(isinstance(row[at], str) for row in self.rows)]
