"""What people call their columns."""

import re
from functools import lru_cache
from typing import NamedTuple

from lrp_core.formats.vocabulary.spelling import load, words

_LISTS = load("headings")
_PARTS = {name: f"({form})" for name, form in _LISTS["parts"].items()}
_AREA_UNITS: dict[str, str] = _LISTS["area_units"]
_ANY_UNIT = "|".join(_AREA_UNITS.values())


class Role(NamedTuple):
    """What a column can be."""

    label: str
    values: str
    many: bool
    headings: list[re.Pattern[str]]


def _pattern(form: str) -> re.Pattern[str]:
    return re.compile(form.format(area_unit=f"({_ANY_UNIT})", **_PARTS).replace(" ?", " ").replace(" ", " ?"))


ROLES = {
    name: Role(each["label"], each.get("values", "any"), each.get("many", False), list(map(_pattern, each["headings"])))
    for name, each in _LISTS["roles"].items()
}


@lru_cache(maxsize=8192)
def roles_of(heading: str) -> dict[str, int]:
    """The roles that a heading could have, each with its rank: 0 is the surest."""
    whole = words(heading.replace("#", " no "))
    # "Area (%)" is not an area, and "Calving (last)" is not a due date.
    spellings = (
        {whole} if re.search(r"%|\b(last|previous)$", whole) else {whole, words(re.sub(r"[(\[].*", "", heading))}
    )
    return {
        name: rank
        for name, role in ROLES.items()
        for rank, pattern in reversed(list(enumerate(role.headings)))
        if any(map(pattern.fullmatch, spellings))
    }


def area_unit_in(text: str) -> str | None:
    spelt = words(re.sub("(?<=[a-z]{3})(?=[A-Z])", " ", text))
    return next((unit for unit, form in _AREA_UNITS.items() if re.search(rf"(\b|area|size)({form})\b", spelt)), None)


def is_unit(text: str) -> bool:
    others = "head|hd|lu|lsu|(livestock )?units?|%|(kgs?|lbs?)( dm)?( ha| ac| acre)?( day| d)?"
    return bool(re.fullmatch(f"{_ANY_UNIT}|{_PARTS['time_unit']}|{others}", words(text)))


def days_in(text: str) -> float | None:
    """The length of the unit of age that the text names."""
    return next(
        (days for form, days in _LISTS["days_in"].items() if re.search(rf"(\b|age)({form})\b", words(text))), None
    )


def in_minutes(text: str) -> bool:
    return bool(re.search(r"\b(minutes?|mins?)\b", words(text)))
