"""Dates as people type them. 03/04/2027 is read only once the table or the user shows which part is the day."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Any

from lrp_core.basics.errors import Mistake
from lrp_core.basics.words import day_name
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.tables.numbers import BLANKS
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of

_MONTHS = "january february march april may june july august september october november december"
_TIME = re.compile(r"[t, ]+\d{1,2}:\d\d.*")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[,. ]+")
_EXCEL_DAY_ZERO = date(1899, 12, 30)


class Dates:
    def __init__(self, table: Table, columns: list[int | None], order: str | None) -> None:
        self.table, self.columns, self.order = table, columns, order

    def read(self, row: Row, column: int | None) -> date | None:
        """None for a blank, and for an odd cell, which the table notes."""
        text = text_of(row.at(column))
        if text.casefold() in BLANKS:
            return None
        readings, place = _readings(text), self.table.where(row, column)
        if not readings:
            self.table.note_odd(row, column, "is not a date such as 2027-04-12")
            return None
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if self._order is None:
            what = f'"{text}" could be {" or ".join(day_name(day, with_year=True) for day in readings.values())}.'
            raise AmbiguousFile("dates", Mistake(place, what, "Say whether the day or the month comes first."))
        return readings[self._order]

    def is_past(self, row: Row, column: int | None, today: date) -> bool:
        """Nothing is asked about a date that is past whichever way it is read."""
        readings = _readings(text_of(row.at(column))).values()
        if readings and max(readings) < today:
            return True
        return (day := self.read(row, column)) is not None and day < today

    def for_sorting(self, column: int | None) -> "Dates":
        """Where only their sequence matters, nothing is asked of dates that fall in the same one either way."""
        readings = [each for text in sorted(set(self.table.texts(column))) if (each := _readings(text))]
        one, other = (
            sorted(readings, key=lambda each: each.get(order) or min(each.values()))
            for order in ("day-first", "month-first")
        )
        return Dates(self.table, self.columns, self._order or ("day-first" if one == other else None))

    @cached_property
    def _order(self) -> str | None:
        readings = [_readings(text) for column in self.columns for text in set(self.table.texts(column))]
        shown = {order for each in readings if len(each) == 1 for order in each} - {"certain"}
        return self.order or (shown.pop() if len(shown) == 1 else None)


def oldest_first(table: Table, order: str | None) -> list[tuple[Any, Row]]:
    """The rows of a record, each with its date, else its week or month, else its own number."""
    column, period = table.column("date", "in"), table.column("period")
    texts = [text for text in table.texts(column) if text]
    if 2 * sum(map(is_date, texts)) > len(texts):
        dates = Dates(table, [column, table.column("out")], order).for_sorting(column)
        return sorted(((dates.read(row, column) or date.min, row) for row in table.rows), key=lambda pair: pair[0])
    column = period if column is None else column
    return [(text_of(row.at(column)) or row.number, row) for row in table.rows]


def is_date(text: str) -> bool:
    return bool(_readings(text))


def is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(19|20)[0-9]{2}", text))


def is_day_of_a_year(text: str) -> bool:
    """Such as "4 May" or "04/05"."""
    return bool(re.search(r"[^\W\d]{3}|/", text) and _readings(f"{text} 2000"))


@lru_cache(maxsize=8192)
def _readings(text: str) -> dict[str, date]:
    bare = _WEEKDAY.sub("", _TIME.sub("", unicodedata.normalize("NFKC", text[:60]).casefold()))
    if re.fullmatch(r"[1-7]\d{4}(\.\d+)?", bare):
        return {"certain": _EXCEL_DAY_ZERO + timedelta(days=int(float(bare)))}
    readings = {}
    for order, (year, month, day) in _orders(bare).items():
        with suppress(ValueError):
            if len(year) in (2, 4) and 1900 <= (full := _full_year(year)) <= 2200 and len(month + day) <= 4:
                readings[order] = date(full, int(month), int(day))
    return readings


def _orders(bare: str) -> dict[str, tuple[str, str, str]]:
    """Year, month and day, in each order that the spelling allows."""
    if re.fullmatch(r"\d{8}", bare):
        return {"certain": (bare[:4], bare[4:6], bare[6:])}
    parts = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b( of)?", "", bare))
    if len(parts) != 3:
        return {}
    if name := next((part for part in parts if not part.isdecimal()), None):
        parts.remove(name)
        year, day = parts if len(parts[0]) == 4 else reversed(parts)
        months = [str(n) for n, month in enumerate(_MONTHS.split(), start=1) if month.startswith(name)]
        return {"certain": (year, months[0], day)} if len(months) == 1 else {}
    first, second, third = parts
    if len(first) == 4:
        return {"certain": (first, second, third)}
    day_first = {"day-first": (third, second, first)}
    return day_first if "." in bare else day_first | {"month-first": (third, first, second)}


def _full_year(year: str) -> int:
    return int(year) if len(year) == 4 else int(year) + (2000 if int(year) < 70 else 1900)
