"""Find the table on a sheet, below any titles."""

from dataclasses import replace

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.formats.choices import Choices
from lrp_core.formats.tables.asides import clear_of_asides
from lrp_core.formats.tables.columns import assign_roles
from lrp_core.formats.tables.kinds import KINDS, kind_of
from lrp_core.formats.tables.sheets import Row, Sheet
from lrp_core.formats.tables.table import WKT, Table, text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.tables.values import is_written_date
from lrp_core.formats.vocabulary.headings import roles_of

_TITLE_ROWS = 60
_MARGIN_COLUMNS = 6
_MOST_TRIED = 5


def find_table(sheet: Sheet, choices: Choices) -> Table | None:
    """The table under the row that looks most like headings, with its kind and columns decided. It may have no rows."""
    if choices.table and choices.table not in KINDS:
        raise InputError(Mistake("Kind of table", f'"{choices.table}" is not known.', suggest(choices.table, KINDS)))
    if (best := _headings_on(sheet, choices)) is None:
        return None
    position, kind = best
    headings = _texts(sheet.rows[position])
    title = " ".join([sheet.name, *(text_of(cell) for row in sheet.rows[:position] for cell in row.cells)])
    table = Table(kind, sheet.place, headings, sheet.rows[position + 1 :], sheet.separator, title)
    clear_of_asides(table)
    if kind not in ("matrix", "boundaries") and not choices.table:
        table = replace(table, kind=kind_of(table, choices) or kind)
    assign_roles(table, KINDS[table.kind].roles, choices)
    return table


def _headings_on(sheet: Sheet, choices: Choices) -> tuple[int, str] | None:
    """The position of the headings among the rows, and the kind of table that they head."""
    tops = [(_texts(row), sheet.rows[n + 1 : n + _TITLE_ROWS]) for n, row in enumerate(sheet.rows[:_TITLE_ROWS])]
    scores = [_likeness(texts, sheet.rows[n], below, choices) for n, (texts, below) in enumerate(tops)]
    likeliest = sorted((n for n, score in enumerate(scores) if score), key=lambda n: -scores[n])[:_MOST_TRIED]
    kinds = ((n, choices.table or kind_of(Table("", sheet.place, *tops[n]), choices)) for n in likeliest)
    best = next(((n, kind) for n, kind in kinds if kind), None)
    if choices.table in (None, "matrix"):
        # Under real headings, rows of numbered paddocks can look like a square by chance.
        above = tops[: best[0] + 1] if best and scores[best[0]] >= 2 else tops
        return next(((n, "matrix") for n, top in enumerate(above) if origin_column(*top) is not None), best)
    return best


def _texts(row: Row) -> list[str]:
    return [text_of(cell) for cell in row.cells]


def origin_column(headings: list[str], rows: list[Row]) -> int | None:
    """In a square table, the column that repeats the headings."""
    names = {folded(heading) for heading in headings if heading}
    for column in {*range(min(len(headings), _MARGIN_COLUMNS)), len(headings) - 1}:
        down = {folded(text_of(row.at(column))) for row in rows[:_TITLE_ROWS]} - {""}
        shared = len((names - {folded(headings[column])}) & down)
        if shared >= max(2, len(down) / 2):
            return column
    return None


def _likeness(headings: list[str], row: Row, below: list[Row], choices: Choices) -> float:
    """How much a row looks like headings: 0 for not at all."""
    if any(isinstance(cell, int | float) or WKT.match(str(cell)) for cell in row.cells):
        return 0
    stated = {folded(heading) for heading, _ in choices.columns}
    filled = [heading for heading in headings if heading]
    known = sum(bool(roles_of(heading)) or folded(heading) in stated for heading in filled)
    if any(isinstance(cell, str) and WKT.match(cell) for each in below[:3] for cell in each.cells):
        return known + len(filled)
    dated = sum(map(is_written_date, filled))
    if not known and not choices.table:
        return 0
    # A title such as "Paddocks" is narrower than the headings below it, and a row of data comes after them.
    return known + 0.5 * (dated > 1) + min(len(filled), 3) / 100
