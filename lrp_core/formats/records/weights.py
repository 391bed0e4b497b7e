"""Weights of grass, from a column in any usual unit to kg a hectare."""

import math
import re

from lrp_core.farm.doubts import LEAST_COVER, MOST_COVER
from lrp_core.formats.choices import HECTARES_IN
from lrp_core.formats.tables.numbers import Numbers
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.holding.measures import KG_A_POUND, Measures

_UNITS = {
    r"\b(lbs?|pounds)( dm)?( per)? (ac|acres?)\b": ("pounds an acre", KG_A_POUND / HECTARES_IN["acres"]),
    r"\bkg( dm)?( per)? (ac|acres?)\b": ("kg an acre", 1 / HECTARES_IN["acres"]),
    r"\b(t|tonnes?)( ?dm)?( per)? (ha|hectare)\b": ("tonnes a hectare", 1000.0),
}


def unit_of(table: Table, column: int) -> tuple[str, float] | None:
    """The name of a unit other than kg a hectare, and its size."""
    return next((unit for form, unit in _UNITS.items() if re.search(form, _said(table, column))), None)


def _said(table: Table, column: int) -> str:
    """A heading with no unit leaves it to the title."""
    heading = words(table.headings[column])
    return heading if re.search(r"\b(kg|lbs?|t)\b", heading) else f"{heading} {words(table.title)}"


def _names_a_unit(table: Table, column: int) -> bool:
    written = " ".join([_said(table, column), *map(words, table.texts(column))])
    return bool(re.search(r"(?<![a-z])(kg|kilo|ha\b|hectare)", written) or unit_of(table, column))


class Weights:
    def __init__(
        self, table: Table, columns: list[int], decimal: str | None, notes: list[str], measures: Measures
    ) -> None:
        self._numbers = Numbers(table, [*columns], decimal)
        self._either = [Numbers(table, [*columns], mark) for mark in ((decimal,) if decimal else ("point", "comma"))]
        self._units = {column: unit for column in columns if (unit := unit_of(table, column))}
        own = measures.unit("kg a hectare")
        turned = {name for name, size in self._units.values() if not math.isclose(size * own.factor, 1)}
        notes += [f"The figures were turned from {name} into {own.label}." for name in turned]
        if own.factor != 1 and (bare := [column for column in columns if not _names_a_unit(table, column)]):
            self._units |= dict.fromkeys(bare, (own.label, 1 / own.factor))
            notes.append(f"No unit was recognised, so the figures are taken to be in this farm's: {own.label}.")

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
