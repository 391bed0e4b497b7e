"""The class that one animal goes under, and its livestock units."""

from datetime import date
from typing import NamedTuple

from lrp_core.formats.herds.animal import Animal
from lrp_core.formats.herds.classing import Classing
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.formats.vocabulary.stock import CATTLE, CLASSES, SPECIES, StockClass, class_for, class_in

_UNKNOWN = {"female": "Females", "male": "Males", "castrated": "Castrated males", None: "Animals"}
_CATTLE_UNITS_BY_AGE = {0: 0.4, 1: 0.7}


class Sort(NamedTuple):
    name: str
    units: float
    species: str | None


def sort_of(animal: Animal, is_dam: bool, today: date, classing: Classing) -> Sort:
    years = max((today - animal.born).days, 0) / 365 if animal.born else None
    sex = animal.sex or ("female" if is_dam or animal.due else None)

    def by_age(species: str | None) -> tuple[str, StockClass | None]:
        if species is None:
            return "Young stock" if years is not None and years < 1 else _UNKNOWN[sex], None
        return _by_sex_and_age(species, sex, years, is_dam, animal.sex_as_written)

    if animal.type:
        stock = classing.named_by([animal.type, animal.sex_as_written], animal.species)
        name = stock.name if stock and _is_singular_of(animal.type, stock) else animal.type
    else:
        name, stock = by_age(animal.species or classing.usual)
    if (settled := classing.settle(name, stock)) != stock and settled and settled.species and not animal.type:
        name, settled = by_age(settled.species) if settled in SPECIES.values() else (settled.name, settled)
    usual = settled or classing.stand_in
    units = usual.units
    if usual.species == CATTLE and years is not None:
        units = _CATTLE_UNITS_BY_AGE.get(int(years), max(units, 0.8))
    return Sort(name, units, settled.species if settled else None)


def _by_sex_and_age(
    species: str, sex: str | None, years: float | None, is_dam: bool, written: str
) -> tuple[str, StockClass]:
    named = class_in(written, species)
    if years is None or (years >= 1 and species != CATTLE):
        stock = named or class_for(species, sex, young=False)
    else:
        stock = class_for(species, sex, young=years < 1)
    if stock.name == "Cows" and years is not None and years < 2.5 and not is_dam:
        stock = CLASSES["Heifers"]
    return "Young males" if stock.name == "Bulls" and years is not None and years < 2 else stock.name, stock


def _is_singular_of(text: str, stock: StockClass) -> bool:
    return stock.name.casefold() in (f"{words(text)}s", f"{words(text)[:-1]}ves")
