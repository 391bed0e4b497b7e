"""What became of every row or shape of a file."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, listed

REPEAT = "repeat"
ON_THE_MAP = "put on the map"
"""The reason for a gate or a track, which is kept, though not as a location."""


class LeftOut(NamedTuple):
    number: int
    fate: str
    """A noun to count it by, such as "repeat"."""
    why: str


@dataclass(frozen=True)
class Account:
    """One reading of one table. A table of two things at once has an account for each."""

    place: str
    kind: str
    roles: Mapping[str, str | None]
    """By heading."""
    row_noun: str
    noun: str
    """What each row that was read became."""
    read: int
    left_out: tuple[LeftOut, ...]
    odd_cells: tuple[str, ...]
    locations: Mapping[str, int]
    """The row that each location came from."""

    @property
    def total(self) -> int:
        return self.read + len(self.left_out)

    def without(self, names: Iterable[str], reasons: Mapping[str, str]) -> "Account":
        """With these locations left out afterwards."""
        gone = [
            LeftOut(self.locations[name], "location left out", f"{name}: {reasons.get(name, 'your choice')}")
            for name in names
            if name in self.locations
        ]
        return replace(self, read=self.read - len(gone), left_out=tuple(sorted([*self.left_out, *gone])))

    def sentence(self) -> str:
        """For example "82 rows: 46 animals, 36 repeats."."""
        fates = Counter(each.fate for each in self.left_out)
        parts = [counted(self.read, self.noun), *(_counted(number, fate) for fate, number in fates.items())]
        return f"{counted(self.total, self.row_noun)}: {', '.join(parts)}."

    def notes(self) -> list[str]:
        notes = []
        for fate in dict.fromkeys(each.fate for each in self.left_out if each.why != ON_THE_MAP):
            rows = [f"{self.row_noun} {each.number} ({each.why})" for each in self.left_out if each.fate == fate]
            notes.append(f"Left out {_counted(len(rows), fate)}: {listed(rows)}.")
        if self.odd_cells:
            notes.append(f"Read {counted(len(self.odd_cells), 'odd cell')} as blank: {listed(self.odd_cells)}.")
        return notes


class UnreadTable(InputError):
    """A table that gave nothing. It may, as another kind or with other columns."""

    def __init__(self, account: Account, what: str, cure: str) -> None:
        super().__init__(Mistake(account.place, " ".join([what, *account.notes()]), cure))
        self.account = account


def _counted(number: int, fate: str) -> str:
    noun, *rest = fate.split(" ")
    return " ".join([counted(number, noun), *rest])
