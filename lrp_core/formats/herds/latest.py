"""A group that a record lists again and again is one group, as it was last seen."""

from collections import defaultdict
from itertools import groupby
from typing import Any

from lrp_core.formats.accounts import REPEAT
from lrp_core.formats.tables.dates import oldest_first
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.vocabulary.headings import roles_of
from lrp_core.formats.vocabulary.spelling import words


def is_record(table: Table) -> bool:
    """Dates under a heading such as "Bought" are of different lots, unless the groups have places too."""
    if table.kind == "diary" or table.columns("period"):
        return True
    return any("date" in roles_of(table.headings[column]) or table.columns("place") for column in table.columns("date"))


def keep_latest(table: Table, name_column: int | None, date_order: str | None) -> None:
    count = table.column("count")
    histories: dict[object, list[tuple[Any, Row]]] = defaultdict(list)
    for when, row in oldest_first(table, date_order):
        key = tuple(words(text_of(row.at(column))) for column in (name_column, table.column("class")))
        histories[key if any(key) or table.kind == "diary" else row.number].append((when, row))
    kept = []
    for history in histories.values():
        *earlier, latest = ([row for _, row in same] for _, same in groupby(history, key=lambda pair: pair[0]))
        heads = [text_of(row.at(count)) for rows in earlier for row in rows if text_of(row.at(count))]
        if not _is_in_parts(table, latest, heads[-1] if heads else ""):
            latest = latest[-1:]
        staying = {row.number for row in latest}
        for _, row in history:
            if row.number not in staying:
                table.leave_out(row, REPEAT, f"{text_of(row.at(name_column))[:30]} again on row {latest[0].number}")
        # A diary often gives the head only when it changes.
        if count is not None and heads and len(latest) == 1 and not text_of(latest[0].at(count)):
            cells = [heads[-1] if column == count else latest[0].at(column) for column in range(len(table.headings))]
            latest = [Row(latest[0].number, cells)]
        kept += latest
    table.rows = sorted(kept)


def _is_in_parts(table: Table, rows: list[Row], head_before: str) -> bool:
    """On one date, the same head twice in a diary was moved twice, unless it is half of what the group was."""
    heads = {text_of(row.at(table.column("count"))) for row in rows}
    if len(heads) > 1:
        return True
    if table.kind != "diary":
        return any(row.cells != rows[0].cells for row in rows)
    return (head := heads.pop()).isdecimal() and str(int(head) * len(rows)) == head_before
