"""The work matrix W, from a square table or from rows of from, to and hours."""

from collections.abc import Iterator
from datetime import time, timedelta

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.tables.finding import origin_column
from lrp_core.formats.tables.numbers import Numbers, unit_after
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.headings import in_minutes, is_unit
from lrp_core.formats.vocabulary.spelling import words

IMPOSSIBLE = "impossible"
_IMPOSSIBLE = {IMPOSSIBLE, "x", "no", "never", "null", "inf", "infinity", "\u221e"}


def read_trips(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    """A blank is left to be estimated. A trip that is given one way only takes as long the other way."""
    trips = list(_square(table, found.notes) if table.kind == "matrix" else _listed(table))
    if not trips:
        raise table.refusal("It gives no trips.", "Head the columns From, To and Hours.")
    numbers = Numbers(table, list({column for *_, column in trips}), choices.decimal)
    heading = table.title if table.kind == "matrix" else table.headings[trips[0][3]]
    minutes, spellings = in_minutes(heading), dict[str, str]()
    work: dict[str, dict[str, float | None]] = {}
    for origin, end, row, column in trips:
        if not (origin and end) or max(len(origin), len(end)) > 200:
            table.leave_out(row, "row with no place", "a location's name is missing or too long")
            continue
        origin, end = (spellings.setdefault(folded(name), name) for name in (origin, end))
        limits.SHAPES.check(len(spellings), table.place)
        work.setdefault(origin, {})
        work.setdefault(end, {})
        impossible = text_of(row.at(column)).casefold() in _IMPOSSIBLE
        hours = None if impossible or origin == end else _hours(numbers, row, column, minutes)
        if origin != end and (impossible or hours is not None) and work[origin].setdefault(end, hours) != hours:
            what = f'The trip from "{origin}" to "{end}" is given twice, with different hours.'
            raise InputError(Mistake(table.where(row), what, "Keep one of them."))
    if not any(work.values()):
        raise table.refusal("It gives the hours of no trip.", "Fill in at least one.")
    returns = [(end, origin) for origin, row in work.items() for end in row if origin not in work[end]]
    for origin, end in returns:
        work[origin][end] = work[end][origin]
    if returns:
        found.notes.append(f"Took the way back to be the same for {counted(len(returns), 'trip')} given one way only.")
    if minutes or (table.kind == "trips" and words(heading) in ("time", "duration", "work", "w")):
        found.notes.append(f"The times were read as {'minutes' if minutes else 'hours'}.")
    found.work = work


def _hours(numbers: Numbers, row: Row, column: int, minutes: bool) -> float | None:
    cell = row.at(column)
    if isinstance(cell, time):
        return round(cell.hour + cell.minute / 60, 6)
    if isinstance(cell, timedelta):
        return round(abs(cell.total_seconds()) / 3600, 6)
    value, unit = numbers.read(row, column, is_unit), unit_after(text_of(cell))
    return round(value / 60, 6) if value and (in_minutes(unit) if unit else minutes) else value


def _square(table: Table, notes: list[str]) -> Iterator[tuple[str, str, Row, int]]:
    side = origin_column(table.headings, table.rows) or 0
    origins = table.texts(side)
    table.title += f" {table.headings[side]}"
    known = {*map(folded, origins)} - {""}
    for column, end in enumerate(table.headings):
        if column != side and folded(end) in known:
            yield from ((origin, end, row, column) for row, origin in zip(table.rows, origins, strict=True))
        elif column != side and any(table.texts(column)):
            notes.append(f'Skipped the column "{end}", since no row has that name.')


def _listed(table: Table) -> Iterator[tuple[str, str, Row, int]]:
    origins, ends = table.texts(table.column("from")), table.texts(table.column("to"))
    for column in table.columns("hours"):
        yield from ((origin, end, row, column) for origin, end, row in zip(origins, ends, table.rows, strict=True))
