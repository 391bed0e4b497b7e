"""Decide what a table lists, before any column is given its part."""

from typing import NamedTuple

from lrp_core.formats.choices import Choices
from lrp_core.formats.tables.columns import BY_VALUES, EMPTY, clues_in
from lrp_core.formats.tables.table import WKT, Table
from lrp_core.formats.tables.text import folded
from lrp_core.formats.tables.values import most_repeats, sample_of, share
from lrp_core.formats.vocabulary.headings import area_unit_in
from lrp_core.formats.vocabulary.stock import is_stock


class Kind(NamedTuple):
    label: str
    part: str
    """A workbook gives one table for each part of a farm."""
    roles: tuple[str, ...]
    """What its columns can be. Where a heading suits two as well, the earlier wins."""


_AREA = ("grazed_area", "grazed_percent", "area", "area_unit")
_LAND = (*_AREA, "capacity", "care", "kind", "tags", "latitude")
_FATE = ("status", "present", "left", "exit")
_MOB = ("group", "count", "class", "species", "class_count", "units")
_OF_ONE_ANIMAL = ("sex", "born", "mother", "due", "calved", "calving")
_ANIMAL = ("tag", *_OF_ONE_ANIMAL, "age", "group", "class", "species", "place", "to")
_STAY = ("arrives", "leaves", "keep_together")
_MOVE = ("in", "out", "date", "to", "from", "place", "activity")
KINDS = {
    "paddocks": Kind("Paddocks", "land", ("name", *_LAND, "date", "period")),
    "boundaries": Kind("Boundaries", "land", ("name", *_LAND, "passage")),
    "stocking": Kind("Paddocks and their stock", "land", ("place", "name", *_MOB, *_LAND, *_STAY, "date", "period")),
    "groups": Kind("Groups", "herd", (*_MOB, "place", "name", "sex", *_STAY, "tags", *_FATE, "date", "period")),
    "animals": Kind("Animals, a row each", "herd", (*_ANIMAL, *_FATE, *_AREA)),
    "weighings": Kind("Weighings or other records of animals", "herd", (*_ANIMAL, *_FATE, "date", "weight", *_AREA)),
    "trips": Kind("Trips", "trips", ("from", "to", "hours")),
    "matrix": Kind("Trips, as a square", "trips", ()),
    "diary": Kind("Diary of moves", "records", (*_MOVE, *_MOB, "mob_weight", "period", *_AREA)),
    "walk": Kind("Farm walk", "records", ("place", "name", "cover", "dated_cover", "date", "period", *_AREA)),
    "growth": Kind("Measured growth", "records", ("growth", "date", "period", "place")),
}


class _Signs:
    """The surest column with values for each role, whatever else that column could be."""

    def __init__(self, table: Table, choices: Choices) -> None:
        self.table, self.clues = table, clues_in(table, choices)
        self.best = {clue.role: clue for clue in reversed(self.clues) if clue.rank < EMPTY}

    def has(self, *roles: str) -> bool:
        return any(role in self.best for role in roles)

    def headed(self, *roles: str) -> int:
        """How many of these have a column, even an empty one."""
        return len({clue.role for clue in self.clues} & set(roles))

    def sure(self, role: str, rank: float = 0) -> bool:
        return role in self.best and self.best[role].rank <= rank

    def texts(self, *roles: str) -> list[str]:
        column = next((self.best[role].column for role in roles if role in self.best), None)
        return [folded(text) for text in sample_of(self.table, column)]

    def repeats(self, *roles: str) -> bool:
        return most_repeats(self.texts(*roles)) > 1


def kind_of(table: Table, choices: Choices) -> str | None:
    if any(isinstance(cell, str) and WKT.match(cell) for row in table.rows for cell in row.cells):
        return "boundaries"
    signs = _Signs(table, choices)
    if _lists_animals(signs):
        recorded = signs.has("weight") or (signs.has("date") and signs.repeats("tag"))
        return "weighings" if recorded and signs.repeats("tag") else "animals"
    if _lists_moves(signs):
        return "diary"
    if signs.headed("from", "to", "hours") == 3:
        return "trips"
    is_measured = signs.has("cover") and 2 * len(signs.texts("cover")) >= len(table.rows)
    if signs.has("place", "name") and (is_measured or signs.has("dated_cover")) and not _holds_stock(signs):
        return "walk"
    if signs.has("growth") and signs.has("date", "period") and not signs.has("area"):
        return "growth"
    if _measures_land(signs):
        return "stocking" if _holds_stock(signs) else "paddocks"
    if (signs.headed("count") and signs.headed("name", "group", "class", "species")) or _holds_stock(signs):
        is_numbered_land = signs.has("place") and not (_holds_stock(signs) or signs.has("group"))
        return "paddocks" if is_numbered_land else "groups"
    if signs.headed("tag") and signs.headed(*_OF_ONE_ANIMAL):
        return "animals"
    if signs.has("place") and signs.has("cover"):
        return "walk"
    return "paddocks" if signs.headed("place", "land") and signs.headed("name") else None


def _lists_animals(signs: _Signs) -> bool:
    if signs.sure("count"):
        return False
    own = signs.headed(*_OF_ONE_ANIMAL)
    about = signs.headed("age", "class", "species", "group", "place", "to", "weight", "status")
    if signs.sure("tag", BY_VALUES):
        is_parcel_code = not signs.sure("tag", 1) and not (own or signs.has("weight") or _names_stock(signs))
        is_wordy = signs.has("place") and all(map(str.isalpha, signs.texts("tag")))
        is_label = (signs.has("area") or is_wordy) and not (own or _names_stock(signs))
        return not (is_parcel_code or is_label) and bool(own or about or len(signs.table.headings) == 1)
    if signs.has("count") and signs.has("group") and signs.best["count"].column != signs.best.get("tag", (0, 0, -1))[2]:
        return False
    if own > 1 or (signs.has("tag") and signs.has("weight") and signs.has("date") and not signs.has("count")):
        return True
    # Under "Number" or "ID", a different one on each row of the same class is a tag, not a count.
    if not (signs.sure("tag", 4) and _names_stock(signs)) or signs.has("area") or signs.repeats("tag"):
        return False
    return not signs.has("count") or (
        most_repeats(signs.texts("class")) > 2 and not signs.has("group", "place", "name")
    )


def _lists_moves(signs: _Signs) -> bool:
    if not signs.has("place", "to"):
        return False
    if signs.has("in") and signs.has("out"):
        is_herd_list = signs.has("arrives") and signs.has("count") and not signs.repeats("group", "class")
        return not is_herd_list
    is_dated = signs.sure("date", 1) or signs.has("in", "period")
    if not (signs.has("group") or _names_stock(signs)):
        return is_dated and signs.has("to")
    if is_dated:
        is_stock_sheet = signs.has("area") and not signs.repeats("date", "in", "period") and not signs.repeats("group")
        return signs.has("to") or (signs.repeats("group", "class") if signs.has("count") else not is_stock_sheet)
    # With no dates, the same mob with the same head in three places has been moved.
    mobs = list(zip(signs.texts("group", "class"), signs.texts("count"), strict=False))
    return most_repeats(mobs) > 2 and not signs.has("area") and signs.has("group")


def _measures_land(signs: _Signs) -> bool:
    if not signs.headed("area", "grazed_area", "capacity") or sum(map(bool, signs.table.headings)) < 2:
        return False
    area = signs.best.get("area")
    is_mob_size = area and not area_unit_in(signs.table.headings[area.column]) and not signs.has("place", "name")
    return not (is_mob_size and signs.has("group", "class"))


def _names_stock(signs: _Signs) -> bool:
    return any(share(signs.texts(role), is_stock) >= 0.5 for role in ("class", "species"))


def _holds_stock(signs: _Signs) -> bool:
    if signs.has("class_count") and signs.has("place", "name", "group"):
        return True
    is_named = signs.has("group") or _names_stock(signs)
    counted_in_words = is_named and share(signs.texts("class", "group"), lambda text: text[0].isdecimal()) > 0.5
    return (
        (signs.sure("count") and signs.has("place", "name"))
        or (is_named and signs.sure("count", 1))
        or (counted_in_words and share(signs.texts("class", "group"), is_stock) > 0.5)
    )
