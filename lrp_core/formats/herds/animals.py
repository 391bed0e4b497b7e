"""A herd list with one row an animal."""

import re
from dataclasses import dataclass
from datetime import date

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import capitalised, counted
from lrp_core.formats.choices import Choices
from lrp_core.formats.tables.dates import Dates
from lrp_core.formats.tables.headings import words
from lrp_core.formats.tables.names import is_name
from lrp_core.formats.tables.numbers import BLANKS
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.text import folded

_SEXES = {
    "female": "f|female|cow|heifer|h|ewe|heifer calf",
    "male": "m|male|bull|b|ram|tup|bull calf",
    "castrated": "s|steer|bullock|castrate|castrated|castrated male|wether",
}


@dataclass(frozen=True)
class Animal:
    """`tag` and `mother` are in a spelling that compares equal."""

    tag: str
    sex: str | None
    born: date | None
    mother: str
    due: date | None
    mob: str
    type: str
    tag_as_written: str


def read_animals(table: Table, choices: Choices, notes: list[str]) -> list[Animal]:
    column = {role: table.column(role) for role in ("tag", "sex", "born", "mother", "due", "group", "class")}
    dates = Dates(table, [column["born"], column["due"]], choices.dates)
    animals, rows_of, spellings, years_only = [], dict[str, int](), dict[str, str](), 0
    for row in table.rows:
        text = {role: text_of(row.at(at)) for role, at in column.items()}
        tag, mother = (folded(text[role]).replace(" ", "") if is_name(text[role]) else "" for role in ("tag", "mother"))
        if re.fullmatch(r"\d[.,]\d+e\+\d+", tag):
            cure = "Format the column as text in the spreadsheet, and export it again."
            raise InputError(Mistake(table.where(row), f'The tag "{text["tag"]}" has lost its last digits.', cure))
        if tag and rows_of.setdefault(tag, row.number) != row.number:
            what = f'The tag "{text["tag"][:40]}" is also on row {rows_of[tag]}.'
            raise InputError(Mistake(table.where(row), what, "List each animal once."))
        sex = next((sex for sex, form in _SEXES.items() if re.fullmatch(form, words(text["sex"]))), None)
        if sex is None and text["sex"].casefold() not in {*BLANKS, "u"}:
            what = f'"{text["sex"][:40]}" is not a sex that the planner knows.'
            raise InputError(Mistake(table.where(row, column["sex"]), what, "Use F, M, cow, heifer, bull or steer."))
        if re.fullmatch(r"(19|20)[0-9]{2}", text["born"]):
            born: date | None = date(int(text["born"]), 4, 1)
            years_only += 1
        else:
            born = dates.read(row, column["born"])
        if not is_name(text["class"]) and words(text["sex"]) in ("cow", "heifer", "ewe", "ram") and born is None:
            text["class"] = text["sex"]
        mob, kind = (
            spellings.setdefault(folded(text[role]), _label(text[role])) if is_name(text[role]) else ""
            for role in ("group", "class")
        )
        animals.append(
            Animal(tag, sex, born, mother, dates.read(row, column["due"]), mob, kind, text["tag"] if tag else "")
        )
    if years_only:
        notes.append(f"Took 1 April as the birthday of {counted(years_only, 'animal')} with only a year of birth.")
    return animals


def _label(text: str) -> str:
    return capitalised(text.lower() if text.isupper() and text.replace(" ", "").isalpha() else text)[:60].strip()
