"""Tell the stock that are on the farm from those that were sold, died or are listed only as ancestors."""

from collections.abc import Iterator
from datetime import date

from lrp_core.basics.words import listed
from lrp_core.formats.tables.dates import Dates, is_date
from lrp_core.formats.tables.numbers import BLANKS
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.vocabulary.stock import is_about_a_relative, means_gone, means_here, says_gone, yes_or_no


def _may_tell(table: Table, column: int) -> bool:
    role, is_of_animals = table.roles.get(column), table.kind in ("animals", "weighings")
    if role == "left" and not is_of_animals:
        # Beside a group, "Sold: 1" is how many.
        return not any(text.isdecimal() and len(text) < 5 for text in table.texts(column))
    if role in ("status", "present", "left", "exit"):
        return True
    # "Sold" turns up under Notes, Paddock and Sex too. A remark on a group may be about only some of it.
    return is_of_animals and role != "tag" and not is_about_a_relative(table.headings[column])


class Fates:
    def __init__(self, table: Table, order: str | None, today: date) -> None:
        self.table, self.today = table, today
        dated = [column for column, role in table.roles.items() if role in ("left", "born", "due", "calving", "date")]
        self.dates = Dates(table, list(dated), order)
        self.columns = [column for column in range(len(table.headings)) if _may_tell(table, column)]

    def why_gone(self, row: Row) -> str | None:
        for column in self.columns:
            if (text := text_of(row.at(column))).casefold() not in BLANKS and self._is_gone(row, column, text):
                return f"{self.table.headings[column][:30]}: {text[:30]}"
        return None

    def last_day(self, row: Row) -> date | None:
        """When it is to leave."""
        return min(self._days(row), default=None)

    def notes(self) -> list[str]:
        statuses = (text for column in self.table.columns("status") for text in self.table.texts(column))
        unsure = [
            f'"{text[:30]}"'
            for text in dict.fromkeys(statuses)
            if not (text.casefold() in BLANKS or means_gone(text) or means_here(text))
        ]
        return [f"Stock whose status is {listed(unsure, 'or')} were taken to be on the farm."] if unsure else []

    def _days(self, row: Row) -> Iterator[date]:
        for column in set(self.table.columns("left")) & set(self.columns):
            if is_date(text_of(row.at(column))) and (day := self.dates.read(row, column)):
                yield day

    def _is_gone(self, row: Row, column: int, text: str) -> bool:
        role = self.table.roles.get(column)
        if role == "status":
            return means_gone(text)
        if role == "present":
            return yes_or_no(text) is False or means_gone(text)
        if role == "exit":
            return yes_or_no(text) is not False and not means_here(text)
        if role != "left":
            return says_gone(text)
        if not is_date(text):
            return yes_or_no(text) is not False
        return self.dates.is_past(row, column, self.today)
