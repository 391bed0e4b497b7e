"""Numbers as people type them: 1.5, 1,5, 1 200, 12 acres."""

import re
import unicodedata
from collections.abc import Callable
from functools import cached_property
from typing import Any

from lrp_core.basics.errors import Mistake
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of

BLANKS = {"", "-", "--", "\u2013", "\u2014", ".", "?", "n/a", "na", "nan", "null", "none", "unknown"}
_NUMBER = re.compile(r"\+?([.,]?\d[\d.,' ]*?)(e[-+]?\d{1,3})? ?([^\W\d].*|%)?", re.IGNORECASE)
_GROUPED = r"[1-9]\d{0,2}(?:[%s' ]\d{3})+"
_FORMS = {
    "point": re.compile(rf"(\d*|{_GROUPED % ','})(\.\d*)?"),
    "comma": re.compile(rf"(\d*|{_GROUPED % '.'})(,\d*)?"),
}


class Numbers:
    """Reads one table's numbers. Where 1,250 could be either, the other numbers say which mark is the decimal."""

    def __init__(self, table: Table, columns: list[int | None], decimal: str | None) -> None:
        self.table, self.columns, self.decimal = table, columns, decimal

    def read(
        self, row: Row, column: int | None, is_unit: Callable[[str], Any] = lambda _: False, whole: bool = False
    ) -> float | None:
        """None for a blank, and for an odd cell, which the table notes. `is_unit` says which words may follow."""
        cell = row.at(column)
        text, place = text_of(cell), self.table.where(row, column)
        if text.casefold() in BLANKS:
            return None
        readings = {"point": float(text)} if type(cell) in (int, float) else _readings(text)
        if not readings or (type(cell) is str and (unit := unit_after(text)) and not is_unit(unit)):
            self.table.note_odd(row, column, "is not a number of 0 or more")
            return None
        if whole:
            readings = {mark: value for mark, value in readings.items() if value.is_integer()}
            if not readings:
                self.table.note_odd(row, column, "is not a whole number")
                return None
        if len(set(readings.values())) > 1:
            if self._mark is None:
                what = f'"{text}" could be {readings["point"]:g} or {readings["comma"]:g}.'
                raise AmbiguousFile("decimal", Mistake(place, what, "Say whether decimals follow a point or a comma."))
            readings = {self._mark: readings[self._mark]}
        value = next(iter(readings.values()))
        if not 0 <= value <= 1e9:
            self.table.note_odd(row, column, "is not from 0 to 1,000,000,000")
            return None
        return value

    @cached_property
    def _mark(self) -> str | None:
        if self.decimal:
            return self.decimal
        cells = {cell for row in self.table.rows for column in self.columns if type(cell := row.at(column)) is str}
        readings = [_readings(text_of(cell)) for cell in cells]
        if shown := {mark for each in readings if len(each) == 1 for mark in each}:
            return shown.pop() if len(shown) == 1 else None
        # With no other sign, a mark is a decimal only where that is the custom of the file's separator.
        marks = {mark for cell in cells for mark in ".," if mark in cell}
        if self.table.separator == ";":
            return "comma" if marks == {","} else None
        return "point" if marks == {"."} else None


def is_number(text: str) -> bool:
    return bool(_readings(text))


def unit_after(text: str) -> str:
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text))
    return match[3] or "" if match else ""


def _readings(text: str) -> dict[str, float]:
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text[:60]).replace("\u2019", "'"))
    if not match:
        return {}
    digits, power = match[1].strip(), match[2] or ""
    return {
        mark: float(re.sub(f"[{grouping}' ]", "", digits).replace(",", ".") + power)
        for mark, grouping in (("point", ","), ("comma", "."))
        if _FORMS[mark].fullmatch(digits)
    }
