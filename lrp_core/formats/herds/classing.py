"""Decide the species and class of a table's stock. What nothing shows is asked about."""

import re
from collections.abc import Iterable, Sequence

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.stock import CATTLE, CLASSES, SPECIES, StockClass, class_in, species_among, species_in

MOST_UNITS = 10


class Classing:
    def __init__(self, table: Table, choices: Choices, found: Imported, shown: Iterable[str | None]) -> None:
        """`shown` is the species of each row, where its own cells show one."""
        self.found = found
        self.stated = {folded(name): _stated_class(name, text) for name, text in choices.classes}
        self.headed = _only(map(species_in, [*table.headings, table.title]))
        if choices.species:
            self.headed = _stated_class("Species", choices.species).species
        self.present = {self.headed, *shown} - {None}

    @property
    def usual(self) -> str | None:
        """The species of an animal that is not described at all."""
        return self.headed or _only(self.present)

    def named_by(self, texts: Sequence[str], species: str | None) -> StockClass | None:
        """The class in the first of these texts that has one. Another row's cows do not make "Woollies" cattle."""
        species = species or species_among(texts)
        # "Weaners" are cattle unless other stock are about.
        within = species or self.usual or (None if self.present else CATTLE)
        named = next((stock for text in texts if within and (stock := class_in(text, within))), None)
        if named is None and not species and within and any(map(class_in, texts)):
            species = within
        return named or SPECIES.get(species or self.headed or "")

    def settle(self, name: str, stock: StockClass | None) -> StockClass | None:
        """What the user said of this name, or else `stock`."""
        stock = self.stated.get(folded(name), stock)
        if self.found.classes.get(name, "") is not None:
            self.found.classes[name] = stock.name if stock else None
        return stock

    @property
    def stand_in(self) -> StockClass:
        """Gives its units to stock of unknown kind, until the user says."""
        return SPECIES[self.usual or CATTLE]


def check_classes(choices: Choices, found: Imported, place: str) -> None:
    for name, _ in choices.classes:
        if folded(name) not in map(folded, found.classes):
            raise InputError(Mistake(place, f'No stock are called "{name}".', suggest(name, found.classes)))


def _only(species: Iterable[str | None]) -> str | None:
    known = set(species) - {None}
    return known.pop() if len(known) == 1 else None


def _stated_class(name: str, text: str) -> StockClass:
    if re.fullmatch(r"[0-9]*\.?[0-9]+", text) and float(text) <= MOST_UNITS:
        return StockClass(f"{float(text):g} units", "", float(text), None, False)
    if stock := class_in(text) or SPECIES.get(species_in(text) or ""):
        return stock
    cure = f"{suggest(text, CLASSES)} Or give the livestock units of one animal, such as 0.15."
    raise InputError(Mistake(name, f'"{text}" is not a class of stock that the planner knows.', cure))
