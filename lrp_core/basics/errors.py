"""Bad input, described so that the person who made it can fix it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with an input: where it is, what it is, and what to do."""

    place: str
    what: str
    cure: str

    def __post_init__(self) -> None:
        # JSON can hold half of a surrogate pair, which no terminal or page could show.
        for key in ("place", "what", "cure"):
            object.__setattr__(self, key, getattr(self, key).encode(errors="backslashreplace").decode())

    def __str__(self) -> str:
        return f"{self.place}: {self.what} {self.cure}"

    def within(self, place: str) -> "Mistake":
        return Mistake(f"{place}, {self.place}" if self.place else place, self.what, self.cure)


class InputError(Exception):
    """Input that cannot be used. `mistakes` lists everything wrong with it."""

    def __init__(self, *mistakes: Mistake) -> None:
        super().__init__(*mistakes)
        self.mistakes = mistakes

    def __str__(self) -> str:
        return "\n".join(map(str, self.mistakes))


def suggest(word: str, known: Iterable[str]) -> str:
    """The cure for a misspelt name: the nearest known one, or some of the choices."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold().strip(), by_folded, n=1, cutoff=0.55)
    if nearest:
        return f'Did you mean "{by_folded[nearest[0]]}"?'
    if not by_folded:
        return "Add it first, or remove this mention."
    choices = list(by_folded.values())
    return f"Use one of: {', '.join(choices[:12])}{', ...' if len(choices) > 12 else '.'}"


def require_known(names: Iterable[str], known: Collection[str]) -> None:
    if unknown := [name for name in names if name not in known]:
        raise InputError(*(Mistake(f'"{name}"', "Nothing has this name.", suggest(name, known)) for name in unknown))
