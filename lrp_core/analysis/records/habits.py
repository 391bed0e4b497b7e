"""How often stock move, how long they stay, and how long fields rest."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lrp_core.analysis.records.diary import DAY
from lrp_core.analysis.records.whereabouts import Spell, trips_in
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan


class Habits(NamedTuple):
    moves: int
    """Mobs that go the same way at the same time make one."""
    stays: list[float]
    """Days for which a field had stock in it, for each time that it did."""
    rests: list[float]


def habits_of_plan(farm: Farm, plan: Plan) -> Habits:
    holding, days = farm.holding(), farm.calendar.step_days
    routes = routes_of(holding, plan)
    occupied = routes.head.sum(axis=0).T[holding.select_locations(None, "field")] > 0
    grazings = [[(first * days, (last + 1) * days) for first, last in runs(steps)] for steps in occupied]
    return _habits(len(routes.trips()), grazings)


def habits_of_diary(farm: Farm, mobs: Iterable[list[Spell]]) -> Habits:
    """To the minute, and with the fields that the farm lacks."""
    buildings = {location.name for location in farm.locations if location.kind == "building"}
    trips, times = set(), defaultdict(list)
    for spells in mobs:
        trips |= set(trips_in(spells))
        for spell in spells:
            for name in spell.head.keys() - buildings if spell.end < datetime.max else ():
                times[name].append(((spell.start - datetime.min) / DAY, (spell.end - datetime.min) / DAY))
    return _habits(len(trips), [_unbroken(each) for each in times.values()])


def _unbroken(times: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Less than a day empty is no rest."""
    grazings: list[tuple[float, float]] = []
    for start, end in sorted(times):
        if grazings and start - grazings[-1][1] < 0.999:
            grazings[-1] = grazings[-1][0], max(end, grazings[-1][1])
        else:
            grazings.append((start, end))
    return grazings


def _habits(moves: int, fields: Iterable[Iterable[tuple[float, float]]]) -> Habits:
    grazings = [list(each) for each in fields]
    stays = [end - start for each in grazings for start, end in each]
    return Habits(moves, stays, [again - end for each in grazings for (_, end), (again, _) in pairwise(each)])


def middle(days: list[float]) -> float | None:
    return float(np.median(days)) if days else None
