"""A herd list with one row a group. The same rows may give paddocks too, or be a group's moves."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import capitalised, listed
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.herds.classing import MOST_UNITS, Classing
from lrp_core.formats.herds.fates import Fates
from lrp_core.formats.herds.latest import is_record, keep_latest
from lrp_core.formats.tables.dates import Dates
from lrp_core.formats.tables.names import LONGEST_NAME, is_name, own_names, tags_in
from lrp_core.formats.tables.numbers import BLANKS, Numbers
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.headings import is_unit
from lrp_core.formats.vocabulary.stock import is_stock, species_among, species_in, spelt_out, yes_or_no
from lrp_core.holding.group import MOST_HEAD, Group

_HEAD_AND_CLASS = re.compile(r"(?<![\w.])(?<!\d,)([0-9]{1,6}) ?(?:x )?([^\W\d][^\d,;+&]*?)(?: and)?\s*(?=[,;+&\d]|$)")


class _Mob(NamedTuple):
    row: Row
    name: str
    head: int
    words: list[str]
    """What may show its class, the surest first."""


def read_groups(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    name_column = _name_column(table, None if found.locations else choices.name_column)
    place_column = table.column("to", "place", *(["name"] if table.kind == "stocking" else []))
    if is_record(table):
        keep_latest(table, name_column, choices.dates)
    limits.GROUPS.check(len(table.rows), table.place)
    numbers = Numbers(table, [table.column("count"), table.column("units")], choices.decimal)
    dates = Dates(table, [table.column("arrives"), table.column("leaves")], choices.dates)
    fates = Fates(table, choices.dates, farm.calendar.start if farm else found.today)
    mobs = [mob for row in table.rows for mob in _mobs_on(table, row, name_column, numbers, fates)]
    limits.GROUPS.check(len(mobs), table.place)
    if not mobs and not found.locations:
        raise table.refusal("No group has any animals.", "Fill in the number of head, or say which column has it.")
    found.notes += fates.notes()
    species = [_species_of(table, mob) for mob in mobs]
    classing, assumed = Classing(table, choices, found, species), []
    starts = [text_of(mob.row.at(place_column)) if place_column != name_column else "" for mob in mobs]
    names = own_names(_told_apart(table, mobs, starts), "Group", found.notes)
    for mob, name, start, shown in zip(mobs, names, starts, species, strict=True):
        units = numbers.read(mob.row, table.column("units"), is_unit)
        if units is not None and units > MOST_UNITS:
            table.note_odd(mob.row, table.column("units"), "is too many livestock units for one animal")
            units = None
        if units is None or folded(name) in classing.stated:
            stock = classing.settle(name, classing.named_by(mob.words, shown))
            units = (stock or classing.stand_in).units
            assumed += [f"{name} {units:g}"] if stock else []
        keys: dict[str, Any] = {role: _moment(dates, mob.row, table.column(role)) for role in ("arrives", "leaves")}
        keys["leaves"] = keys["leaves"] or fates.last_day(mob.row)
        keys["tags"] = tags_in(text_of(mob.row.at(table.column("tags")))) or None
        keys["start"] = start[:LONGEST_NAME].strip() if is_name(start) else None
        keys["keep_together"] = _flag(table, mob.row, table.column("keep_together"))
        stated = {key: value for key, value in keys.items() if value is not None}
        found.herd.append(Group(name=name, count=mob.head, units=units, **stated))
    if assumed:
        found.notes.append(f"Livestock units a head were assumed from the kind of stock: {listed(assumed)}.")


def _name_column(table: Table, chosen: str | None) -> int | None:
    if chosen:
        spelt = [folded(heading) for heading in table.headings]
        if folded(chosen) not in spelt:
            raise InputError(Mistake(table.place, f'No column is called "{chosen}".', suggest(chosen, table.headings)))
        return spelt.index(folded(chosen))
    if table.kind == "stocking":
        return table.column("group", "class", "species")
    return table.column("group", "name", "class", "species")


def _mobs_on(table: Table, row: Row, name_column: int | None, numbers: Numbers, fates: Fates) -> list[_Mob]:
    name = text_of(row.at(name_column))
    if why := fates.why_gone(row):
        table.leave_out(row, "group not on the farm", f"{name[:30]} {why}".strip())
        return []
    mobs = [mob for mob in _counted_on(table, row, name, numbers) if 0 < mob.head <= MOST_HEAD]
    if not mobs:
        head = text_of(row.at(table.column("count") if table.columns("count") else table.column("class")))
        why = f'"{head[:30]}" is not a head from 1 to {MOST_HEAD:,}' if head else "no head is given"
        table.leave_out(row, "row with no animals", f"{name[:30]}: {why}" if name else why)
    return mobs


def _counted_on(table: Table, row: Row, name: str, numbers: Numbers) -> Iterator[_Mob]:
    count, kind = table.column("count"), text_of(row.at(table.column("class")))
    in_words = _HEAD_AND_CLASS.findall(text_of(row.at(count)) if count is not None else kind or name)
    if in_words and all(is_stock(what) for _, what in in_words):
        owner = f"{name}: " if count is not None and is_name(name) else ""
        for digits, what in in_words:
            yield _Mob(row, name if owner and len(in_words) == 1 else owner + capitalised(what), int(digits), [what])
    elif count is not None:
        head = numbers.read(row, count, is_unit, whole=True)
        sex = spelt_out(text_of(row.at(table.column("sex"))))
        label = name if is_name(name) else kind
        yield _Mob(row, label, int(head or 0), [kind, name, sex])
    else:
        for column in table.columns("class_count"):
            head, heading = numbers.read(row, column, is_unit, whole=True), table.headings[column]
            yield _Mob(row, f"{name}: {heading}" if is_name(name) else heading, int(head or 0), [heading])


def _species_of(table: Table, mob: _Mob) -> str | None:
    breeds = [text_of(mob.row.at(column)) for column in table.columns("species")]
    return species_among([mob.words[0], *breeds]) or next(filter(None, map(species_in, mob.words)), None)


def _told_apart(table: Table, mobs: list[_Mob], starts: list[str]) -> list[str]:
    """Groups of one name are named for their class, or else their paddock, where that differs."""
    names = [mob.name for mob in mobs]
    for extras in ([text_of(mob.row.at(table.column("class"))) for mob in mobs], starts):
        kinds = Counter(name for name, _ in set(zip(map(folded, names), map(folded, extras), strict=True)))
        names = [
            f"{name or 'Stock'} ({extra})" if is_name(extra) and (kinds[folded(name)] > 1 or not name) else name
            for name, extra in zip(names, extras, strict=True)
        ]
    return names


def _moment(dates: Dates, row: Row, column: int | None) -> int | date | None:
    text = text_of(row.at(column))
    return int(text) if re.fullmatch(r"[1-9][0-9]{0,2}", text) else dates.read(row, column)


def _flag(table: Table, row: Row, column: int | None) -> bool | None:
    text = text_of(row.at(column))
    if (flag := yes_or_no(text)) is None and text.casefold() not in BLANKS:
        table.note_odd(row, column, "is not yes or no")
    return flag
