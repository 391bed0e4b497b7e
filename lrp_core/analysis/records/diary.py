"""A record of where the mobs went, in its keeper's own names."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from lrp_core.analysis.records.names import Names
from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.farm.farm import Farm

DAY = timedelta(days=1)
WHOLE_HERD = "Herd"
"""The mob of a diary that names none."""
_LONGEST_SILENCE = 400 * DAY


class Entry(NamedTuple):
    mob: str
    field: str
    start: datetime
    end: datetime | None = None
    """The moment that they left. With none, they stay until their next entry."""
    head: int | None = None
    origin: str = ""
    units: float | None = None
    """Livestock units a head, where their weight or their name shows it."""


@dataclass(frozen=True)
class Diary:
    entries: tuple[Entry, ...]
    cuts: tuple[tuple[date, str], ...] = ()
    """The day and field of each cut of silage."""
    hectares: dict[str, float] = field(default_factory=dict)
    """Of the fields whose area it gives."""
    notes: tuple[str, ...] = ()

    @property
    def mobs(self) -> list[str]:
        return list(dict.fromkeys(entry.mob for entry in self.entries))

    def of(self, mob: str) -> list[Entry]:
        return sorted((entry for entry in self.entries if entry.mob == mob), key=lambda entry: entry.start)

    def only(self, mobs: Collection[str]) -> "Diary":
        return replace(self, entries=tuple(entry for entry in self.entries if entry.mob in mobs))

    def only_named(self, names: Collection[str]) -> "Diary":
        """As `only`, for names that a person typed."""
        known = Names(self.mobs)
        if unknown := [name for name in names if not known.find(name)]:
            what = "The diary has no such mob."
            raise InputError(*(Mistake(f'"{name}"', what, suggest(name, self.mobs)) for name in unknown))
        return self.only({known.find(name) or name for name in names})

    def span(self) -> tuple[date, date]:
        """Its first and last day. A mistyped year, far from the other entries, does not stretch it."""
        runs: list[list[Entry]] = []
        for entry in sorted(self.entries, key=lambda entry: entry.start):
            if not runs or entry.start - runs[-1][-1].start > _LONGEST_SILENCE:
                runs.append([])
            runs[-1].append(entry)
        run = max(runs, key=len)
        ends = [each.end for each in run if each.end and each.end - run[-1].start < _LONGEST_SILENCE]
        return run[0].start.date(), max([run[-1].start, *(end - DAY / 2 for end in ends)]).date()


def joined(diaries: Iterable[Diary], farm: Farm) -> Diary:
    """As one diary, in which each field and mob has one spelling: the farm's, if it has the name."""
    parts = list(diaries)
    entries = [entry for part in parts for entry in part.entries]
    mobs, fields = Names(each.name for each in farm.herd), Names(each.name for each in farm.locations)
    return Diary(
        tuple(
            each._replace(mob=mobs.learn(each.mob), field=fields.learn(each.field), origin=fields.learn(each.origin))
            for each in entries
        ),
        tuple((day, fields.learn(name)) for part in parts for day, name in part.cuts),
        {fields.learn(name): area for part in parts for name, area in part.hectares.items()},
        tuple(dict.fromkeys(note for part in parts for note in part.notes)),
    )


def midnight(day: date) -> datetime:
    return datetime.combine(day, time())
