"""What a name or an attribute says of a piece of land."""

import re
from typing import NamedTuple

from lrp_core.formats.vocabulary.spelling import any_of, load, words

_WORDS = {key: any_of(forms) for key, forms in load("land").items()}
_USES = ("ways", "yards", "wild")


class Hint(NamedTuple):
    use: str
    """ways, yards or wild."""
    word: str
    is_noun: bool
    """The name is of such a thing, as "Duck pond" is and "Pond bank" is not."""
    is_all: bool
    """But for a number, the name has no other word."""


def hints_in_name(name: str) -> list[Hint]:
    spelt, hints = words(name), []
    for use in _USES:
        for match in _WORDS[use].finditer(spelt):
            before, after = spelt[: match.start()], spelt[match.end() :]
            if not _WORDS["fields"].search(f"{before} {re.sub(' (to|between) .*', '', after)}"):
                is_noun = re.fullmatch(r"( \d+| [a-z]| (to|between) .*)?", after)
                is_all = is_noun and (before in ("", "the ", "farm ", "main ") or " between " in after)
                hints.append(Hint(use, match[0], bool(is_noun), bool(is_all)))
    return hints


def use_marked(attribute: str) -> str | None:
    spelt = words(attribute)
    return "wild" if _WORDS["marks"].fullmatch(spelt) else next((u for u in _USES if _WORDS[u].fullmatch(spelt)), None)


def is_grass(attribute: str) -> bool:
    return bool(_WORDS["grass"].fullmatch(words(attribute)))


def names_an_outline(name: str) -> bool:
    return bool(_WORDS["outlines"].search(words(name)))


def is_amenity(heading: str) -> bool:
    return bool(_WORDS["amenities"].search(words(heading)))


def is_building(kind: str) -> bool:
    return bool(_WORDS["buildings"].fullmatch(words(kind).rpartition(" ")[2]))
