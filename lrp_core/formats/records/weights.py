"""Weights of grass, from a column in any usual unit to kg a hectare."""

import re

from lrp_core.farm.doubts import LEAST_COVER, MOST_COVER
from lrp_core.formats.choices import HECTARES_IN
from lrp_core.formats.tables.numbers import Numbers
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table
from lrp_core.formats.vocabulary.spelling import words

KG_A_POUND = 0.45359237
_UNITS = {
    r"\b(lbs?|pounds)( dm)?( per)? (ac|acres?)\b": ("pounds an acre", KG_A_POUND / HECTARES_IN["acres"]),
    r"\bkg( dm)?( per)? (ac|acres?)\b": ("kg an acre", 1 / HECTARES_IN["acres"]),
    r"\b(t|tonnes?)( ?dm)?( per)? (ha|hectare)\b": ("tonnes a hectare", 1000.0),
}


def unit_of(table: Table, column: int) -> tuple[str, float] | None:
    """The name of a unit other than kg a hectare, and its size. A heading with no unit leaves it to the title."""
    heading = words(table.headings[column])
    said = heading if re.search(r"\b(kg|lbs?|t)\b", heading) else f"{heading} {words(table.title)}"
    return next((unit for form, unit in _UNITS.items() if re.search(form, said)), None)


class Weights:
    def __init__(self, table: Table, columns: list[int], decimal: str | None, notes: list[str]) -> None:
        self._numbers = Numbers(table, [*columns], decimal)
        self._either = [Numbers(table, [*columns], mark) for mark in ((decimal,) if decimal else ("point", "comma"))]
        self._units = {column: unit for column in columns if (unit := unit_of(table, column))}
        notes += [f"The figures were turned from {name} into kg a hectare." for name, _ in set(self._units.values())]

    def read(self, row: Row, column: int) -> float | None:
        value = self._numbers.read(row, column, _is_weight)
        return None if value is None else value * self._units.get(column, ("", 1.0))[1]

    def read_cover(self, row: Row, column: int) -> float | None:
        """No field has a cover of 2.6 kg, so 2,600 and 2.600 leave no doubt."""
        size = self._units.get(column, ("", 1.0))[1]
        readings = [value * size for each in self._either if (value := each.read(row, column, _is_weight)) is not None]
        likely = (cover for cover in readings if LEAST_COVER <= cover <= MOST_COVER)
        return next(likely, max(readings, default=None))


def _is_weight(unit: str) -> bool:
    return words(unit).startswith(("kg", "lb", "t"))
