"""Give every row a name of its own, and say what was changed."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

from lrp_core.basics.words import counted, listed
from lrp_core.formats.tables.text import folded
from lrp_core.holding.location import Location

LONGEST_NAME = 150
_NO_NAMES = {"", ".", "-", "?", "null", "<null>", "none", "nan", "n/a", "untitled polygon"}


def is_name(text: str) -> bool:
    return text.casefold() not in _NO_NAMES


def own_names(texts: Sequence[str], noun: str, notes: list[str], taken: Iterable[str] = ()) -> list[str]:
    """Made-up names also keep clear of `taken`, so that they never stand for something the farm already has."""
    given = [text[:LONGEST_NAME].strip() for text in texts]
    reserved, seen = {folded(name) for name in (*given, *taken)}, set()
    names, made_up, renamed = [], [], []
    numbers = {text: count(2 if is_name(text) else 1) for text in given}
    for position, text in enumerate(given, start=1):
        name = text
        if not is_name(text):
            name = next(free for n in count(position) if folded(free := f"{noun} {n}") not in reserved)
            made_up.append(name)
        elif folded(text) in seen:
            name = next(free for n in numbers[text] if folded(free := f"{text} ({n})") not in reserved)
            renamed.append(f'"{name}"')
        reserved.add(folded(name))
        seen.add(folded(name))
        names.append(name)
    if made_up:
        notes.append(f"Named {counted(len(made_up), noun.lower())} that had no name: {listed(made_up, most=4)}.")
    if renamed:
        notes.append(f"Repeated names were numbered: {listed(renamed)}.")
    if any(len(text) > LONGEST_NAME for text in texts):
        notes.append(f"Names were cut to {LONGEST_NAME} characters.")
    return names


def in_counting_order(locations: list[Location]) -> list[Location]:
    """Where a program sorted the names as 1, 10, 2, put them as 1, 2, 10. Any other order is the user's own."""
    if locations != sorted(locations, key=lambda each: each.name):
        return locations
    return sorted(locations, key=lambda each: counting_key(each.name))


def counting_key(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())


def tags_in(text: str) -> tuple[str, ...]:
    tags = (tag.strip()[:LONGEST_NAME] for tag in text.replace(";", ",").split(","))
    return tuple(dict.fromkeys(filter(is_name, tags)))
