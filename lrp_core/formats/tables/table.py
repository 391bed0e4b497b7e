"""A table, with what each of its columns is and what became of its rows."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from lrp_core.formats.accounts import Account, LeftOut, UnreadTable
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.text import tidy

WKT = re.compile(r"\s*(?:SRID=(\d+);\s*)?((?:(?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION)[ ZM]*\()", re.I)


@dataclass
class Table:
    """`kind` is one of `kinds.KINDS`."""

    kind: str
    place: str
    headings: list[str]
    rows: list[Row]
    separator: str | None = None
    title: str = ""
    """The sheet's name, and all that stands above the headings."""
    row_noun: str = "row"
    roles: dict[int, str] = field(default_factory=dict)
    """What each column is, the surest first."""
    left_out: dict[int, LeftOut] = field(default_factory=dict)
    """By the row's number."""
    odd_cells: dict[tuple[int, int | None], str] = field(default_factory=dict)
    locations: dict[str, int] = field(default_factory=dict)
    """The row that each location came from."""

    def column(self, *roles: str) -> int | None:
        """The surest column of the first of these roles that has one."""
        return next((column for role in roles for column in self.columns(role)), None)

    def columns(self, role: str) -> list[int]:
        return [column for column, its_role in self.roles.items() if its_role == role]

    def texts(self, column: int | None) -> list[str]:
        return [text_of(row.at(column)) for row in self.rows]

    def where(self, row: Row, column: int | None = None) -> str:
        place = f"{self.place}, {self.row_noun} {row.number}"
        return place if column is None else f'{place}, column "{self.headings[column][:60]}"'

    def leave_out(self, row: Row, fate: str, why: str) -> None:
        """`fate` starts with a noun, as in "row with no animals". The row stays in `rows` until `drop_left_out`."""
        self.left_out.setdefault(row.number, LeftOut(row.number, fate, why))

    def drop_left_out(self) -> None:
        self.rows = [row for row in self.rows if row.number not in self.left_out]

    def note_odd(self, row: Row, column: int | None, what: str) -> None:
        """For a cell that is read as a blank. `what` follows its text, as in "is not a date"."""
        where = self.where(row, column).removeprefix(f"{self.place}, ")
        self.odd_cells[row.number, column] = f'{where} ("{text_of(row.at(column))[:40]}" {what})'

    def refusal(self, what: str, cure: str) -> UnreadTable:
        """For a table that gave nothing, with the reasons."""
        return UnreadTable(self.account(""), what, cure)

    def copy(self) -> "Table":
        """For a reading that keeps its own account."""
        rows, left_out, odd_cells = list(self.rows), dict(self.left_out), dict(self.odd_cells)
        return replace(self, rows=rows, left_out=left_out, odd_cells=odd_cells, locations={})

    def account(self, noun: str) -> Account:
        roles = {heading: self.roles.get(column) for column, heading in enumerate(self.headings) if heading}
        read = sum(row.number not in self.left_out for row in self.rows)
        left_out, odd = tuple(sorted(self.left_out.values())), tuple(self.odd_cells.values())
        return Account(self.place, self.kind, roles, self.row_noun, noun, read, left_out, odd, self.locations)


def text_of(cell: Any) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    return tidy(str(cell)[:1000])
