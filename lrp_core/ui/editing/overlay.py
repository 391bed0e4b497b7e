"""The browser lays what was typed over a table's data, and reports only the cells that differ from that data.

So the data under a typed cell must hold still. If it followed the saved farm, a cell that left the report could be one
that has been saved or one that was quickly typed back to its old value, and nothing would tell which.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

Rows = Mapping[str, Mapping[str, Any]]
"""A table's values, by row name and column."""
Cells = dict[str, dict[str, Any]]
"""What was typed, by row name and column. A date is ISO text, and a cleared cell is None."""


class _Cell(NamedTuple):
    typed: Any
    beneath: Any


@dataclass
class Overlay:
    key: str
    cells: dict[tuple[int, str], _Cell] = field(default_factory=dict)
    """By row position and column, as last reported."""

    def take(self, report: Mapping[int, Mapping[str, Any]], rows: Rows) -> Cells:
        """What was typed since the last report."""
        names, before = list(rows), self.cells
        self.cells = {}
        for position, cells in report.items():
            for column, typed in cells.items():
                at = (int(position), column)
                self.cells[at] = _Cell(typed, before[at].beneath if at in before else rows[names[at[0]]].get(column))
        changed = {at: cell.typed for at, cell in self.cells.items() if before.get(at) != cell}
        changed |= {at: cell.beneath for at, cell in before.items() if at not in self.cells}
        news: Cells = {}
        for (position, column), value in changed.items():
            news.setdefault(names[position], {})[column] = value.isoformat() if isinstance(value, date) else value
        return news

    def is_overruled(self, rows: Rows) -> bool:
        """Whether a typed number or tick hides a value that a later edit has changed."""
        saved = list(rows.values())
        return any(
            isinstance(cell.typed, int | float) and cell.typed != saved[position].get(column)
            for (position, column), cell in self.cells.items()
        )

    def beneath(self, rows: Rows) -> list[dict[str, Any]]:
        """The data to give the table."""
        data = [dict(cells) for cells in rows.values()]
        for (position, column), cell in self.cells.items():
            data[position][column] = cell.beneath
        return data
