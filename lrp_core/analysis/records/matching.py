"""Which of a diary's mobs each of the farm's groups ran with."""

from dataclasses import replace
from typing import NamedTuple

from lrp_core.analysis.records.diary import WHOLE_HERD, Diary
from lrp_core.analysis.records.names import Names
from lrp_core.farm.farm import Farm
from lrp_core.holding.holding import names_and_tags


class Match(NamedTuple):
    mobs: dict[str, str]
    """By the name of each group that the diary names, itself or by a tag."""
    followers: dict[str, str]
    """The mob of each group of young that it does not name: their mothers'."""


def match_mobs(farm: Farm, diary: Diary) -> Match:
    known = Names(names_and_tags(farm.herd))
    mob_called = {word: mob for mob in reversed(diary.mobs) if (word := known.find(mob))}
    mob_called |= {mob: mob for mob in diary.mobs}
    mobs = {
        group.name: mob_called[word]
        for group in farm.herd
        for word in reversed((group.name, *group.tags))
        if word in mob_called
    }
    if not mobs and len(diary.mobs) == 1 and (diary.mobs == [WHOLE_HERD] or len(farm.herd) == 1):
        mobs = {group.name: diary.mobs[0] for group in farm.herd}
    pairs = farm.holding().mothers_and_young
    return Match(mobs, {young: mobs[mothers] for mothers, young in pairs if mothers in mobs and young not in mobs})


def in_farm_spelling(farm: Farm, diary: Diary) -> Diary:
    """With the farm's name for each field that it has."""
    known = Names(location.name for location in farm.locations)

    def spelt(name: str) -> str:
        return known.find(name) or name

    return replace(
        diary,
        entries=tuple(each._replace(field=spelt(each.field), origin=spelt(each.origin)) for each in diary.entries),
        cuts=tuple((day, spelt(name)) for day, name in diary.cuts),
        hectares={spelt(name): area for name, area in diary.hectares.items()},
    )
