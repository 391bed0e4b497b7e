"""A herd list with one row a group."""

import re
from datetime import date
from typing import Any

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import listed
from lrp_core.formats import limits
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.tables.dates import Dates
from lrp_core.formats.tables.headings import is_unit, roles_of, words
from lrp_core.formats.tables.names import LONGEST_NAME, is_name, own_names, tags_in
from lrp_core.formats.tables.numbers import BLANKS, Numbers
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.text import folded
from lrp_core.holding.group import Group

# Eurostat's coefficients, by the first of these words in the name.
_UNITS = {
    "sheep|ewes?|lambs?|rams?|tups?|hoggets?|goats?": 0.1,
    "cows?|bulls?(?! cal)": 1.0,
    "calf|calves": 0.4,
    "yearlings?|weanlings?|stores?|steers?|bullocks?": 0.7,
    "heifers?(?! cal)": 0.8,
}
_YES, _NO = {"yes", "y", "true", "t", "1", "x"}, {"no", "n", "false", "f", "0"}


def usual_units(name: str) -> float:
    spelt = words(name)
    found = [(match.start(), units) for form, units in _UNITS.items() if (match := re.search(rf"\b({form})\b", spelt))]
    return min(found)[1] if found else 1.0


def read_groups(table: Table, choices: Choices, found: Imported) -> None:
    limits.GROUPS.check(len(table.rows), table.place)
    column = {role: table.column(role) for role in ("count", "units", "start", "arrives", "leaves", "keep_together")}
    name_column = _name_column(table, None if found.locations else choices.name_column)
    numbers = Numbers(table, [column["count"], column["units"]], choices.decimal)
    dates = Dates(table, [column["arrives"], column["leaves"]], choices.dates)
    names = own_names(table.texts(name_column), "Group", found.notes)
    empty, assumed = [], []
    for row, name, tags in zip(table.rows, names, table.texts(table.column("tags")), strict=True):
        head, units = (
            numbers.read(row, column["count"], is_unit, whole=True),
            numbers.read(row, column["units"], is_unit),
        )
        if not head:
            empty.append(name)
            continue
        if head > 1_000_000 or (units or 0) > 10:
            cure = "Give up to 1,000,000 head, and the livestock units of one animal, not of the whole group."
            raise InputError(Mistake(table.where(row), "The head or the livestock units are too many.", cure))
        keys: dict[str, Any] = {"units": units, "tags": tags_in(tags) or None}
        if units is None:
            keys["units"] = usual_units(f"{text_of(row.at(table.column('class')))} {name}")
            assumed.append(f"{name} {keys['units']:g}")
        if column["start"] != name_column and is_name(start := text_of(row.at(column["start"]))):
            keys["start"] = start[:LONGEST_NAME]
        keys |= {role: _moment(dates, row, column[role]) for role in ("arrives", "leaves")}
        keys["keep_together"] = _flag(table, row, column["keep_together"])
        found.herd.append(Group(name=name, count=int(head), **{k: v for k, v in keys.items() if v is not None}))
    if not found.herd:
        raise InputError(Mistake(table.place, "No group has any animals.", "Fill in the number of head."))
    if empty:
        found.notes.append(f"Skipped, with no animals: {listed(empty)}.")
    if assumed:
        found.notes.append(f"Livestock units a head were assumed from the names: {listed(assumed)}.")


def _name_column(table: Table, chosen: str | None) -> int | None:
    if chosen:
        spelt = [folded(heading) for heading in table.headings]
        if folded(chosen) not in spelt:
            raise InputError(Mistake(table.place, f'No column is called "{chosen}".', suggest(chosen, table.headings)))
        return spelt.index(folded(chosen))
    plain = [n for n in table.columns("name") if "place" not in roles_of(table.headings[n])]
    return next(iter([*table.columns("group"), *plain, *table.columns("class"), *table.columns("name")]), None)


def _moment(dates: Dates, row: Row, column: int | None) -> int | date | None:
    text = text_of(row.at(column))
    return int(text) if re.fullmatch(r"[1-9][0-9]{0,2}", text) else dates.read(row, column)


def _flag(table: Table, row: Row, column: int | None) -> bool | None:
    text = text_of(row.at(column)).casefold()
    if text not in _YES | _NO | BLANKS:
        raise InputError(Mistake(table.where(row, column), f'"{text[:40]}" is not yes or no.', "Type yes or no."))
    return None if text in BLANKS else text in _YES
