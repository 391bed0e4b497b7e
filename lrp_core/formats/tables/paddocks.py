"""Locations from the rows of a paddock list, or from the attributes of shapes."""

import math
import re
from typing import Any

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.choices import HECTARES_IN, UNIT_NAMES, AmbiguousFile, Choices, Imported
from lrp_core.formats.tables.headings import area_unit_in, is_unit, roles_of, words
from lrp_core.formats.tables.names import is_name, own_names, tags_in
from lrp_core.formats.tables.numbers import Numbers, unit_after
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import folded
from lrp_core.holding.location import Location

NO_COLUMN = "(number them)"
_BUILDING = re.compile(r"(.* )?(building|shed|barn|house|housing|byre|indoors?)s?")
_NOT_GRAZED = (
    "pond|lake|reservoir|river|ditch|lane|laneway|track|trail|road|roadway|yard|farmyard|hedge|hedgerow|woodland"
    "|forest|sloot|landschapselement"
)


def read_paddocks(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    limits.SHAPES.check(len(table.rows), table.place)
    areas = _hectares(table, choices, found)
    *others, last = [area or 0 for area in areas]
    unnamed = not is_name(table.texts(table.column("name"))[-1]) and table.column("name") is not None
    if unnamed and len(others) > 1 and last and math.isclose(sum(others), last, rel_tol=1e-3):
        found.notes.append(f"Skipped as a total: row {table.rows.pop().number}.")
    rows = zip(describe_rows(table, choices, farm, found), areas, strict=False)
    found.locations = [Location(**(keys if area is None else keys | {"area_ha": area})) for keys, area in rows]
    if blank := [each.name for each in found.locations if each.area_ha is None and each.capacity is None]:
        found.notes.append(f"The file gives no area for {listed(blank)}.")


def describe_rows(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> list[dict[str, Any]]:
    """For each row, the keys of a location other than its area and shape."""
    name_column = _name_column(table, choices, found)
    taken = [location.name for location in farm.locations] if farm else []
    names = own_names(table.texts(name_column), "Field", found.notes, taken)
    figures = {role: table.column(role) for role in ("capacity", "care")}
    numbers = Numbers(table, [*figures.values(), table.column("area")], choices.decimal)
    kinds, tags = table.texts(table.column("kind")), table.texts(table.column("tags"))
    uses = [table.texts(column) for column in range(len(table.headings)) if column != name_column]
    described = []
    for position, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        keys: dict[str, Any] = {role: numbers.read(row, column, is_unit) for role, column in figures.items()}
        keys |= {"name": name, "tags": tags_in(tags[position]) or None}
        if is_name(kinds[position]):
            keys["kind"] = "building" if _BUILDING.fullmatch(words(kinds[position])) else "field"
        described.append({key: value for key, value in keys.items() if value is not None})
        if keys.get("kind") != "building" and (why := _doubt(name, [use[position] for use in uses])):
            found.doubtful[name] = why
    return described


def _doubt(name: str, attributes: list[str]) -> str | None:
    if match := re.fullmatch(rf"(?:.* )?({_NOT_GRAZED})(?: \d+| (?:to|between) .*)?", words(name)):
        return f'named "{match[1]}"'
    marked = (text for text in attributes if re.fullmatch(f"({_NOT_GRAZED}|water)s?", text, re.IGNORECASE))
    return next((f'marked "{text}"' for text in marked), None)


def _name_column(table: Table, choices: Choices, found: Imported) -> int | None:
    filled = {n: [text for text in table.texts(n) if is_name(text)] for n, name in enumerate(table.headings) if name}
    filled = {column: texts for column, texts in filled.items() if texts}
    found.options["name_column"] = [*dict.fromkeys(table.headings[column] for column in filled), NO_COLUMN]
    if choices.name_column == NO_COLUMN:
        column = None
    elif choices.name_column:
        column = next((n for n in filled if folded(table.headings[n]) == folded(choices.name_column)), None)
        if column is None:
            cure = suggest(choices.name_column, found.options["name_column"])
            raise InputError(Mistake(table.place, f'No column called "{choices.name_column}" holds names.', cure))
    else:
        readable = [column for column, texts in filled.items() if not all(map(_is_machine_code, texts))]
        likely = [*table.columns("name"), *(n for n in readable if re.search(r"name\b", words(table.headings[n])))]
        likely += [n for n in readable if not roles_of(table.headings[n]) and _could_be_names(filled[n], table)]
        column = next((n for n in likely if n in readable), None)
        if column is not None:
            found.notes.append(f'Names come from the column "{table.headings[column]}".')
    found.used["name_column"] = NO_COLUMN if column is None else table.headings[column]
    return column


def _is_machine_code(text: str) -> bool:
    return bool(re.search(r"[0-9a-fA-F-]{32}", text))


def _could_be_names(texts: list[str], table: Table) -> bool:
    wordy = any(re.search(r"[^\W\d_]{2}", text) for text in texts) or table.kind == "paddocks"
    return wordy and len(set(texts)) > 0.8 * len(table.rows)


def _hectares(table: Table, choices: Choices, found: Imported) -> list[float | None]:
    columns = [column for column in table.columns("area") if any(table.texts(column))]
    if not columns:
        return [None] * len(table.rows)
    column = next((column for column in columns if area_unit_in(table.headings[column])), columns[0])
    unit = choices.area_unit or area_unit_in(table.headings[column])
    unit_column = next(
        (n for n, name in enumerate(table.headings) if re.fullmatch("(area )?units?", words(name))), None
    )
    numbers = Numbers(table, [column, table.column("capacity"), table.column("care")], choices.decimal)
    areas, units = [], set()
    for row, text, beside in zip(table.rows, table.texts(column), table.texts(unit_column), strict=True):
        area = numbers.read(row, column, area_unit_in)
        if area is not None:
            own = area_unit_in(unit_after(text)) or area_unit_in(beside) or unit
            if own is None:
                what = f'It does not say whether "{text}" is in hectares, acres or square metres.'
                raise AmbiguousFile(
                    "area_unit", Mistake(table.where(row, column), what, "Say which unit the area is in.")
                )
            units.add(own)
            area = round(area * HECTARES_IN[own], 6)
            if area > 1e9:
                raise InputError(Mistake(table.where(row, column), "This area is too large.", "Check its unit."))
        areas.append(area)
    if unit:
        found.used["area_unit"] = unit
    if units:
        read_as = listed(UNIT_NAMES[each] for each in sorted(units))
        found.notes.append(f'Areas come from the column "{table.headings[column]}", read as {read_as}.')
    return areas
