"""The dates of a record, with their times of day."""

import re
from datetime import date, datetime, timedelta

from lrp_core.analysis.records.diary import midnight
from lrp_core.farm.editing.redating import years_later
from lrp_core.formats.tables.dates import Dates, is_date, is_day_of_a_year
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.holding.calendar import LEAP_YEAR, Calendar

_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::[\d.]+)? ?([ap]m)?", re.IGNORECASE)


class Moments:
    """A date with no year, such as "4 May", is taken in the twelve months from the start of the calendar."""

    def __init__(self, table: Table, columns: list[int | None], order: str | None, calendar: Calendar) -> None:
        self._start = calendar.start
        self.yearless = {
            (row.number, column)
            for row in table.rows
            for column in columns
            if is_day_of_a_year(text := text_of(row.at(column))) and not is_date(text)
        }
        self._rows = {row.number: self._with_years(row) for row in table.rows}
        dated = table.copy()
        dated.rows, dated.odd_cells = list(self._rows.values()), table.odd_cells
        self._dates = Dates(dated, columns, order)

    def day(self, row: Row, column: int | None) -> date | None:
        day = self._dates.read(self._rows[row.number], column)
        if day and (row.number, column) in self.yearless:
            same_year: date = years_later(day, self._start.year - LEAP_YEAR)
            return same_year if same_year >= self._start else years_later(day, self._start.year + 1 - LEAP_YEAR)
        return day

    def read(self, row: Row, column: int | None) -> datetime | None:
        if (day := self.day(row, column)) is None:
            return None
        if not (clock := _CLOCK.search(str(row.at(column))[:60])):
            return midnight(day)
        hour = int(clock[1]) % 12 + 12 * (clock[3].lower() == "pm") if clock[3] else int(clock[1])
        return midnight(day) + timedelta(hours=hour, minutes=int(clock[2]))

    def notes(self) -> list[str]:
        return [f"Dates with no year are taken in the year from {self._start}."] if self.yearless else []

    def _with_years(self, row: Row) -> Row:
        cells = [
            f"{text_of(cell)} {LEAP_YEAR}" if (row.number, column) in self.yearless else cell
            for column, cell in enumerate(row.cells)
        ]
        return Row(row.number, cells)
