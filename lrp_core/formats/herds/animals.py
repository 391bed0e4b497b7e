"""A herd list with one row an animal, or with several rows for each, as in a list of weighings."""

import re
from datetime import date, timedelta

from lrp_core.basics.words import capitalised, counted
from lrp_core.formats.choices import Choices
from lrp_core.formats.herds.animal import Animal
from lrp_core.formats.herds.fates import Fates
from lrp_core.formats.herds.repeats import without_repeats
from lrp_core.formats.tables.dates import Dates, is_year
from lrp_core.formats.tables.names import LONGEST_NAME, is_name
from lrp_core.formats.tables.numbers import BLANKS, Numbers, unit_after
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.headings import days_in
from lrp_core.formats.vocabulary.stock import (
    is_stock,
    means_no_tag,
    says_gone,
    sex_in,
    species_among,
    species_in,
    spelt_out,
)

_OLDEST_YEARS = 30


def read_animals(table: Table, choices: Choices, today: date, notes: list[str]) -> list[Animal]:
    """Each animal that is on the farm `today`, once."""
    reader = _AnimalReader(table, choices, today)
    records = sorted(map(reader.read, table.rows), key=lambda animal: animal.seen or date.min)
    animals = []
    for animal in sorted(without_repeats(table, records, notes), key=lambda animal: animal.row.number):
        if animal.why_gone:
            why = ", ".join(filter(None, (animal.tag_as_written[:30], animal.why_gone)))
            table.leave_out(animal.row, "animal not on the farm", why)
        else:
            animals.append(animal)
    if not animals:
        raise table.refusal("No animal in it is on the farm.", "Check the column that says so.")
    notes += reader.fates.notes()
    if years_only := sum(map(is_year, table.texts(table.column("born")))):
        notes.append(f"Took 1 April as the birthday of {counted(years_only, 'animal')} with only a year of birth.")
    if reader.past_births:
        notes.append(
            f"Took {counted(reader.past_births, 'calving date')} in the past as history, not as due: no rule was made."
        )
    return animals


class _AnimalReader:
    def __init__(self, table: Table, choices: Choices, today: date) -> None:
        self.table, self.today = table, today
        dated = [table.column(role) for role in ("born", "due", "calving", "calved", "date", "left")]
        self.dates, self.fates = Dates(table, dated, choices.dates), Fates(table, choices.dates, today)
        self.sequence = self.dates.for_sorting(table.column("date"))
        self.numbers = Numbers(table, [table.column("age")], choices.decimal)
        self.spellings: dict[str, str] = {}
        self.past_births = 0

    def read(self, row: Row) -> Animal:
        tags = [self._tag(row, column) for column in self.table.columns("tag")]
        tag = next(filter(None, tags), "")
        written_sex, kind, mob = spelt_out(self._text(row, "sex")), self._label(row, "class"), self._label(row, "group")
        sex = sex_in(written_sex)
        if not (sex or is_stock(written_sex) or says_gone(written_sex) or written_sex.casefold() in {*BLANKS, "u"}):
            self.table.note_odd(row, self.table.column("sex"), "is not a sex")
        breeds = [text_of(row.at(column)) for column in self.table.columns("species")]
        due, has_given_birth = self._calving(row)
        seen = self.sequence.read(row, self.table.column("date"))
        start = self._text(row, "to") or self._text(row, "place")
        return Animal(
            row=row,
            tag=_comparable(tag),
            second_tag=_comparable(tags[1]) if len(tags) > 1 else "",
            tag_as_written=tag,
            species=species_among([kind, *breeds]) or species_in(written_sex) or species_in(mob),
            sex=sex,
            sex_as_written=written_sex,
            born=self._born(row, seen),
            mother=_comparable(self._text(row, "mother")),
            due=due,
            has_given_birth=has_given_birth,
            mob=mob,
            type=kind,
            start=self.spellings.setdefault(f"in {folded(start)}", start[:LONGEST_NAME].strip()),
            leaves=None if (why_gone := self.fates.why_gone(row)) else self.fates.last_day(row),
            seen=seen,
            why_gone=why_gone,
        )

    def _text(self, row: Row, role: str) -> str:
        text = text_of(row.at(self.table.column(role)))
        return text if is_name(text) else ""

    def _label(self, row: Row, role: str) -> str:
        text = self._text(row, role)
        label = capitalised(text.lower() if text.isupper() and text.replace(" ", "").isalpha() else text)[:60].strip()
        return self.spellings.setdefault(folded(text), label)

    def _tag(self, row: Row, column: int) -> str:
        text = text_of(row.at(column))
        if re.fullmatch(r"\d[.,]\d+e\+\d+", text, re.IGNORECASE):
            self.table.note_odd(row, column, "has lost its last digits: format the column as text")
            return ""
        return "" if means_no_tag(text) or not is_name(text) else text

    def _born(self, row: Row, seen: date | None) -> date | None:
        if is_year(text := self._text(row, "born")):
            return date(int(text), 4, 1)
        born, column = self.dates.read(row, self.table.column("born")), self.table.column("age")
        if born or seen or column is None or (age := self.numbers.read(row, column, days_in)) is None:
            return born
        unit = days_in(unit_after(text_of(row.at(column)))) or days_in(self.table.headings[column])
        if unit is None or age * unit > 366 * _OLDEST_YEARS:
            self.table.note_odd(row, column, "is not an age in days, months or years")
            return None
        return self.today - timedelta(days=round(age * unit))

    def _calving(self, row: Row) -> tuple[date | None, bool]:
        """The due date, and whether she has given birth."""
        due, column = self.dates.read(row, self.table.column("due")), self.table.column("calving")
        if self.dates.is_past(row, column, self.today):
            self.past_births += 1
            return due, True
        return due or self.dates.read(row, column), bool(self._text(row, "calved"))


def _comparable(tag: str) -> str:
    return folded(tag).replace(" ", "")
