"""Match a record's names to the farm's, despite case, spacing and punctuation."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import lru_cache

_FILLER = re.compile(r"\(.*?\)|\b(the|paddock|pdk|field|pasture|mob|group|herd)\b", re.IGNORECASE)


@lru_cache(maxsize=8192)
def _key(name: str) -> str:
    """ "Top  Field" is "topfield" and "07" is "7", but "1.1" is not "11"."""
    text = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    parts = re.findall(r"\d+|[^\W\d_]+|[<>+]", text)
    return "".join(f" {part.lstrip('0')} " if part.isdecimal() else part for part in parts) or name.strip("' ")


def _loose_key(name: str) -> str:
    return _key(_FILLER.sub(" ", name))


class Names:
    def __init__(self, names: Iterable[str]) -> None:
        self._names = list(dict.fromkeys(names))
        self._found: dict[str, str | None] = {}

    def find(self, name: str) -> str | None:
        """The one name that this is a spelling of."""
        if name not in self._found:
            self._found[name] = self._find(name)
        return self._found[name]

    def learn(self, name: str) -> str:
        """The first spelling of this name that was met."""
        if name not in self._names and not (alike := [each for each in self._names if _key(each) == _key(name)]):
            self._names.append(name)
        return name if name in self._names else alike[0]

    def with_hint(self, name: str) -> str:
        near = get_close_matches(name.casefold(), {each.casefold(): each for each in self._names}, n=1, cutoff=0.75)
        spelt = next((each for each in self._names if each.casefold() in near), None)
        # Numbered paddocks are all near each other.
        return f'"{name}" (is it "{spelt}"?)' if spelt and not re.search(r"\d", name) else f'"{name}"'

    def _find(self, name: str) -> str | None:
        keys: tuple[Callable[[str], str], ...] = (str, _key, _loose_key)
        for key in keys:
            if key(name) and len(alike := [each for each in self._names if key(each) == key(name)]) == 1:
                return alike[0]
        return None
