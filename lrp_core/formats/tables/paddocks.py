"""Locations from the rows of a paddock list, or from the attributes of shapes."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.accounts import REPEAT
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.tables.areas import hectares_in
from lrp_core.formats.tables.land_use import Extent, why_not_grazed
from lrp_core.formats.tables.names import is_name, own_names, tags_in
from lrp_core.formats.tables.numbers import Numbers
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.headings import is_unit, roles_of
from lrp_core.formats.vocabulary.land import is_amenity, is_building, use_marked
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.holding.location import Location

NO_COLUMN = "(number them)"


def read_paddocks(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    names = table.texts(name_column := choose_names(table, choices, found))
    limits.SHAPES.check(len(set(names)), table.place)
    areas = hectares_in(table, choices, found)
    *others, last = [area or 0 for area in areas]
    unnamed = name_column is not None and not is_name(names[-1])
    if unnamed and len(others) > 1 and last and math.isclose(sum(others), last, rel_tol=1e-3):
        table.leave_out(table.rows[-1], "total", "the sum of the areas above")
    areas = _without_repeats(table, names, areas)
    if not table.rows:
        raise table.refusal("It names no paddock.", "Fill in the names.")
    limits.SHAPES.check(len(table.rows), table.place)
    described = describe_rows(table, name_column, list(map(Extent, areas)), choices, farm, found)
    rows = zip(described, areas, strict=True)
    found.locations = [Location(**(keys if area is None else keys | {"area_ha": area})) for keys, area in rows]
    if blank := [each.name for each in found.locations if each.area_ha is None and each.capacity is None]:
        found.notes.append(f"The file gives no area for {listed(blank)}.")
    latitudes = [text for text in table.texts(table.column("latitude")) if text]
    found.is_southern = bool(latitudes) and all(re.match(r"[-\u2212]|.*S$", text) for text in latitudes)


def _without_repeats(table: Table, names: list[str], areas: list[float | None]) -> list[float | None]:
    """Returns the areas of the rows that stay. In a plain list, one name with two areas is two paddocks."""
    entries = set(zip(names, table.texts(table.column("date", "period")), strict=True))
    is_record = table.kind != "paddocks" or len(entries) == len(names) > len(set(names))
    first: dict[tuple[str, float | None], int] = {}
    sizes: dict[str, float | None] = {}
    for n, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        if not is_name(name):
            if table.kind != "paddocks" and areas[n] is None:
                table.leave_out(row, "row with no paddock", "no name or area")
            continue
        size = sizes[folded(name)] = sizes.get(folded(name)) if areas[n] is None else areas[n]
        at = first.setdefault((folded(name), None if is_record else size), n)
        if at != n:
            table.leave_out(row, REPEAT, f"{name[:30]}, as on row {table.rows[at].number}")
            if None not in (areas[at], areas[n]) and areas[at] != areas[n]:
                table.note_odd(row, table.column("grazed_area", "area"), "is not this paddock's first area")
            areas[at] = areas[n] if areas[at] is None else areas[at]
    kept = [area for row, area in zip(table.rows, areas, strict=True) if row.number not in table.left_out]
    table.drop_left_out()
    return kept


def describe_rows(
    table: Table,
    name_column: int | None,
    extents: Sequence[Extent],
    choices: Choices,
    farm: Farm | None,
    found: Imported,
) -> list[dict[str, Any]]:
    """For each row, the keys of a location other than its area and shape."""
    taken = [location.name for location in farm.locations] if farm else []
    names = own_names(table.texts(name_column), "Field", found.notes, taken)
    table.locations = {name: row.number for name, row in zip(names, table.rows, strict=True)}
    figures = {role: table.column(role) for role in ("capacity", "care")}
    numbers = Numbers(table, [*figures.values(), table.column("area")], choices.decimal)
    kinds, tags = table.texts(table.column("kind")), table.texts(table.column("tags"))
    uses = _uses(table, name_column)
    described = []
    for position, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        keys: dict[str, Any] = {role: numbers.read(row, column, is_unit) for role, column in figures.items()}
        keys |= {"name": name, "tags": tags_in(tags[position]) or None}
        if is_name(kinds[position]):
            keys["kind"] = "building" if is_building(kinds[position]) else "field"
        described.append({key: value for key, value in keys.items() if value is not None})
        holds_stock = keys.get("kind") == "building" or keys["capacity"]
        if not holds_stock and (why := why_not_grazed(name, [use[position] for use in uses], extents[position])):
            found.doubtful[name] = why
    return described


def _uses(table: Table, name_column: int | None) -> list[list[str]]:
    """The columns that may say what the land is. "Water: pond" does not, nor does a "track" on every row."""
    uses = []
    for column, heading in enumerate(table.headings):
        if column != name_column and table.roles.get(column) in (None, "kind", "tags") and not is_amenity(heading):
            texts = table.texts(column)
            [(usual, count)] = Counter(texts).most_common(1)
            if not (count == len(texts) and use_marked(usual) == "ways"):
                uses.append(texts)
    return uses


def choose_names(table: Table, choices: Choices, found: Imported) -> int | None:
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
        likely = [*table.columns("place"), *table.columns("to"), *table.columns("name")]
        likely += [n for n in readable if re.search(r"name\b", words(table.headings[n]))]
        likely += [n for n in readable if not roles_of(table.headings[n]) and _could_be_names(filled[n], table)]
        column = next((n for n in likely if n in readable), None)
        if column is not None:
            found.notes.append(f'Names come from the column "{table.headings[column]}".')
    found.used["name_column"] = NO_COLUMN if column is None else table.headings[column]
    return column


def _is_machine_code(text: str) -> bool:
    return bool(re.search(r"[0-9a-fA-F-]{32}", text))


def _could_be_names(texts: list[str], table: Table) -> bool:
    wordy = any(re.search(r"[^\W\d_]{2}", text) for text in texts) or table.kind != "boundaries"
    return wordy and len(set(texts)) > 0.8 * len(table.rows)
