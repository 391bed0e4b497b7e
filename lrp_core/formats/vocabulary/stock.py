"""Classes of stock, sexes and fates, from the words that people use for them."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from lrp_core.formats.vocabulary.spelling import any_of, load, words

CATTLE = "cattle"
_LISTS = load("stock")
_WORDS = {key: any_of(forms) for key, forms in _LISTS.items() if isinstance(forms, list)}
_SEXES = {sex: any_of(forms) for sex, forms in _LISTS["sexes"].items()}
_STATES = {state: any_of(forms) for state, forms in _LISTS["states"].items()}


class StockClass(NamedTuple):
    name: str
    species: str
    units: float
    sex: str | None
    young: bool


def _classes() -> Iterable[tuple[StockClass, list[str], list[str]]]:
    for species, about in _LISTS["species"].items():
        for each in about["classes"]:
            stock = StockClass(each["name"], species, each["units"], each.get("sex"), each.get("young", False))
            yield stock, each.get("words", []), each.get("shared", [])


CLASSES = {stock.name: stock for stock, *_ in _classes()}
SPECIES = {species: CLASSES[about["classes"][0]["name"]] for species, about in _LISTS["species"].items()}
"""Each species, with the class that stands for all of it."""
_OWN = {stock: any_of(own) for stock, own, _ in _classes() if own}
_SHARED = {stock: any_of(shared) for stock, _, shared in _classes() if shared}
_BY_NAME = {stock: any_of([f"{species.removesuffix('s')}s?"]) for species, stock in SPECIES.items()}
_OF_SPECIES = {SPECIES[species]: any_of(about["words"]) for species, about in _LISTS["species"].items()}


def _named(text: str, patterns: dict[StockClass, re.Pattern[str]]) -> list[StockClass]:
    """The classes in the first phrase that names any. The noun comes last in a phrase, so the last is first here."""
    spelt = _WORDS["of_mothers"].sub("", words(re.sub("[&+/]", " and ", text)))
    for phrase in _WORDS["joiners"].split(spelt):
        found = [(match.start(), stock) for stock, form in patterns.items() for match in form.finditer(phrase)]
        if found:
            return [stock for _, stock in sorted(found, key=lambda pair: -pair[0])]
    return []


def species_among(texts: Sequence[str]) -> str | None:
    """A species by name comes before a class, and a class before a breed: "goat wethers" are goats."""
    return min(filter(None, map(_species_and_doubt, texts)), key=lambda pair: pair[1], default=(None, 0))[0]


def species_in(text: str) -> str | None:
    return species_among([text])


@lru_cache(maxsize=8192)
def _species_and_doubt(text: str) -> tuple[str, int] | None:
    for doubt, patterns in enumerate((_BY_NAME, _OWN, _OF_SPECIES)):
        if named := _named(text, patterns):
            return named[0].species, doubt
    return None


@lru_cache(maxsize=8192)
def class_in(text: str, species: str | None = None) -> StockClass | None:
    """The class that the text names, within `species` if that is known. "Heifer calves" are calves."""
    species = species or species_in(text)
    for patterns in (_OWN, _SHARED):
        if named := [stock for stock in _named(text, patterns) if species in (None, stock.species)]:
            return next((stock for stock in named if stock.young), named[0])
    return None


def kinds_listed(text: str) -> list[str]:
    """The parts of a name such as "Steers & heifers"."""
    return re.split(r"[&+/,]|\b(?:and|with|plus)\b(?! (?:calf|lamb)\b)", text, flags=re.IGNORECASE)


def is_described_as(state: str, text: str) -> bool:
    return bool(_STATES[state].search(words(text)))


def is_stock(text: str) -> bool:
    return bool(class_in(text) or species_in(text))


def class_for(species: str, sex: str | None, young: bool) -> StockClass:
    alike = (each for each in CLASSES.values() if each.species == species and each.young == young)
    return next((each for each in alike if young or (sex and each.sex == sex)), SPECIES[species])


def spelt_out(sex: str) -> str:
    """A cell of a column of sex, with H as heifer and so on."""
    return str(_LISTS["letters"].get(words(sex), sex))


@lru_cache(maxsize=8192)
def sex_in(text: str) -> str | None:
    plain = (sex for sex, form in _SEXES.items() if form.fullmatch(words(text)))
    return next(plain, None) or next((stock.sex for stock in _named(text, _OWN) if stock.sex), None)


@lru_cache(maxsize=8192)
def means_gone(status: str) -> bool:
    spelt = words(status)
    not_yet = _WORDS["not_yet_gone"].search(spelt) and not _WORDS["not_yet_unless"].match(spelt)
    return says_gone(status) or bool(_WORDS["gone"].search(spelt) and not not_yet)


@lru_cache(maxsize=8192)
def says_gone(remark: str) -> bool:
    """For a cell that might be about anything: "sold 3 May" is gone, "dead calf" is not."""
    match = _WORDS["plainly_gone"].match(words(remark))
    after = r"$| (\d|(at|to|on|in|of|last|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b)"
    return bool(match and re.match(after, words(remark)[match.end() :]))


def means_here(status: str) -> bool:
    return bool(_WORDS["here"].fullmatch(words(status)))


def is_about_a_relative(heading: str) -> bool:
    return bool(_WORDS["relatives"].search(words(heading)))


def means_no_tag(text: str) -> bool:
    return not words(text) or bool(_WORDS["no_tag"].fullmatch(words(text)))


def yes_or_no(text: str) -> bool | None:
    return True if _WORDS["yes"].fullmatch(words(text)) else False if _WORDS["no"].fullmatch(words(text)) else None
