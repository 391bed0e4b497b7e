"""Find the table on a sheet, below any titles, and tell what it lists."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, listed
from lrp_core.formats.tables.headings import is_unit, roles_of
from lrp_core.formats.tables.sheets import Row, Sheet
from lrp_core.formats.tables.text import folded, tidy

WKT = re.compile(r"\s*(?:SRID=(\d+);\s*)?((?:(?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION)[ ZM]*\()", re.I)
_TITLE_ROWS = 60
_MARGIN_COLUMNS = 6
_TOTAL = re.compile(r"((grand|sub|farm)[ -]?)?(totals?|sum)( (area|head|acres|hectares|ha))?:?", re.IGNORECASE)


@dataclass
class Table:
    """`kind` is paddocks, boundaries, groups, animals, trips or matrix."""

    kind: str
    place: str
    headings: list[str]
    rows: list[Row]
    separator: str | None = None
    title: str = ""
    row_noun: str = "row"

    def column(self, role: str) -> int | None:
        return next(iter(self.columns(role)), None)

    def columns(self, role: str) -> list[int]:
        """The columns that could have this role, the surest first."""
        ranks = [(roles_of(heading).get(role), column) for column, heading in enumerate(self.headings)]
        return [column for _, column in sorted((rank, column) for rank, column in ranks if rank is not None)]

    def texts(self, column: int | None) -> list[str]:
        return [text_of(row.at(column)) for row in self.rows]

    def where(self, row: Row, column: int | None = None) -> str:
        place = f"{self.place}, {self.row_noun} {row.number}"
        return place if column is None else f'{place}, column "{self.headings[column][:60]}"'


def text_of(cell: Any) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    return tidy(str(cell)[:1000])


def find_table(sheet: Sheet) -> Table | None:
    """The table under the row that looks most like headings."""
    best, most = None, 0
    for position, row in enumerate(sheet.rows[:_TITLE_ROWS]):
        headings, below = [text_of(cell) for cell in row.cells], sheet.rows[position + 1 : position + _TITLE_ROWS]
        # Under real headings, rows of numbered paddocks can look like a square by chance.
        is_square = most < 2 and origin_column(headings, below) is not None
        kind, score = ("matrix", 100) if is_square else _kind(headings, row, below)
        if score > most:
            best, most = (position, kind, headings), score
    if best is None:
        return None
    position, kind, headings = best
    title = " ".join(text_of(cell) for row in sheet.rows[:position] for cell in row.cells)
    return Table(kind, sheet.place, headings, sheet.rows[position + 1 :], sheet.separator, title)


def origin_column(headings: list[str], rows: list[Row]) -> int | None:
    """In a square table, the column that repeats the headings."""
    names = {folded(heading) for heading in headings if heading}
    for column in {*range(min(len(headings), _MARGIN_COLUMNS)), len(headings) - 1}:
        down = {folded(text_of(row.at(column))) for row in rows[:_TITLE_ROWS]} - {""}
        shared = len((names - {folded(headings[column])}) & down)
        if shared >= max(2, len(down) / 2):
            return column
    return None


def _kind(headings: list[str], row: Row, below: list[Row]) -> tuple[str, int]:
    if any(isinstance(cell, int | float | date) or WKT.match(str(cell)) for cell in row.cells):
        return "", 0
    known = [roles_of(heading) for heading in headings if heading]
    roles, score = {role for each in known for role in each}, sum(map(bool, known))
    sure = {role for each in known for role, rank in each.items() if rank == 0}
    if any(isinstance(cell, str) and WKT.match(cell) for each in below[:3] for cell in each.cells):
        return "boundaries", score + len(known)
    if roles >= {"from", "to", "hours"}:
        return "trips", score
    if roles & {"area", "capacity"} and len(known) > 1 and not roles & {"sex", "born"}:
        return "paddocks", score
    of_one_animal = roles & {"sex", "born", "mother", "due"}
    if "count" not in sure and (
        ("tag" in sure and (of_one_animal or roles & {"class", "group"})) or len(of_one_animal) > 1
    ):
        return "animals", score
    if "count" in roles and roles & {"name", "group", "class"}:
        return "groups", score
    if "tag" in roles and of_one_animal:
        return "animals", score
    return ("paddocks", 1) if "place" in roles and len(known) == 1 else ("", 0)


def clear_of_asides(table: Table, notes: list[str]) -> None:
    """Drop totals, comments and repeated headings; move a row of units into the headings."""
    first = [text_of(cell) for cell in table.rows[0].cells] if table.rows else []
    in_brackets = any(first) and all(text.startswith(("(", "[")) for text in first if text)
    if (in_brackets or any(map(is_unit, first))) and not any(re.fullmatch(r"[\d.,]+( .*)?", text) for text in first):
        units = table.rows.pop(0)
        stated = [text_of(units.at(at)).strip("()[]") for at in range(len(table.headings))]
        table.title += f" {' '.join(stated)}"
        if table.kind != "matrix":
            table.headings = [
                f"{name} ({unit})" if unit else name for name, unit in zip(table.headings, stated, strict=True)
            ]
    kept, skipped = [], []
    for row in table.rows:
        texts = [text_of(cell) for cell in row.cells]
        filled = [text for text in texts if text]
        if texts == table.headings or all(re.fullmatch(r"[-=_:+ ]+", text) for text in filled):
            continue
        is_remark = len(texts) == 1 < len(table.headings) and table.separator
        if is_remark or _TOTAL.fullmatch(filled[0]) or filled[0].startswith("# "):
            skipped.append(f'{row.number} ("{filled[0][:30]}")')
        elif table.separator and any(texts[len(table.headings) :]):
            what = f"It has {counted(len(texts), 'cell')} under {counted(len(table.headings), 'heading')}."
            cure = f'Put quotation marks round any name or number that holds "{table.separator}".'
            raise InputError(Mistake(table.where(row), what, cure))
        else:
            kept.append(row)
    if skipped:
        notes.append(f"Skipped as a total or a remark: row {listed(skipped)}.")
    if not kept:
        raise InputError(Mistake(table.place, "There are headings but no rows under them.", "Add the rows."))
    table.rows = kept
