"""A plan as jobs for the person who does them. With daily tending, their hours are the plan's."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from lrp_core.analysis.yard.job import Arrival, Cutting, Departure, Feeding, Mob, Sorting, Trip, YardJob, name_hours
from lrp_core.basics.words import counted, listed
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_budget import GrassBudget, grass_budget
from lrp_core.plan.plan import Plan
from lrp_core.plan.tasks import task_totals
from lrp_core.policies import Pair

RATION_DRIFT = 0.2
"""Feeding is one job for as long as the ration stays within this share of its first day's."""
SLIGHT_DAYS = 0.25
"""A shortfall is slight if it is less than the stock eat in this many days."""
_A_GRAM = 1e-6


def jobs_of(farm: Farm, plan: Plan, break_at: int = 0) -> list[YardJob]:
    """By date, and in each day's order of work. No spell of feeding runs on into the step `break_at`."""
    routes = routes_of(farm.holding(), plan)
    reader = _Reader(farm, routes)
    jobs: list[YardJob] = [*reader.sortings(), *reader.trips(), *reader.arrivals()]
    if budget := grass_budget(farm, routes):
        jobs += [*reader.feedings(budget, break_at), *reader.cuts(budget)]
    return sorted([*jobs, *reader.departures()], key=lambda job: job.day)


def hours_in_words(farm: Farm, plan: Plan, jobs: Sequence[YardJob]) -> str:
    """What these jobs take, and how that stands to the plan's hours."""
    kinds = Counter(job.noun for job in jobs).most_common()
    hours, tasks = sum(job.hours for job in jobs), task_totals(farm, plan)
    words = f"{listed(counted(number, noun) for noun, number in kinds)}: {name_hours(hours)} of work."
    total, tending = sum(tasks.values()), tasks["tending"]
    if not tending:
        return words
    if np.isclose(hours + tending, total):
        return f"{words} Daily tending adds {name_hours(tending)}, which makes the plan's {name_hours(total)}."
    return f"{words} Daily tending is not listed: it takes {name_hours(tending)} over the whole calendar."


def _in_working_order(trips: Iterable[tuple[int, int, int]]) -> Iterator[tuple[int, int, int]]:
    """Rows of step, origin and destination. Stock leave a field before others come in, unless they go in a circle."""
    for _, same_step in groupby(sorted(trips), lambda trip: trip[0]):
        waiting = list(same_step)
        while waiting:
            origins = {origin for _, origin, _ in waiting}
            ready = [trip for trip in waiting if trip[2] not in origins] or waiting[:1]
            yield from ready
            waiting = [trip for trip in waiting if trip not in ready]


def _spells(rations: NDArray[np.float64], head: NDArray[np.int64], break_at: int) -> Iterator[tuple[int, int]]:
    """The first step, and the one after the last, of each spell in which the same stock get much the same ration."""
    for start, last in runs(rations > _A_GRAM):
        first = start
        for index in range(start + 1, last + 1):
            drifted = abs(rations[index] / rations[first] - 1) > RATION_DRIFT
            if drifted or index == break_at or (head[:, index] != head[:, first]).any():
                yield first, index
                first = index
        yield first, last + 1


@dataclass(frozen=True)
class _Reader:
    farm: Farm
    routes: Routes

    def trips(self) -> Iterator[Trip]:
        trips: dict[tuple[int, int, int], Counter[int]] = defaultdict(Counter)
        for group, index, origin, destination, head in self.routes.moves.tolist():
            trips[index, origin, destination][group] += head
        hours = work_matrix(self.farm)
        for index, origin, destination in _in_working_order(trips):
            heads = trips[index, origin, destination]
            there = Counter(dict(enumerate(self.routes.head[:, index, destination].tolist())))
            yield Trip(
                day=self.farm.calendar.first_day(index),
                origin=self._name(origin),
                destination=self._name(destination),
                mobs=self._mobs(heads, tagged=True),
                joining=self._mobs(there - heads),
                hours=hours[origin, destination],
            )

    def arrivals(self) -> Iterator[Arrival]:
        arriving: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        for group, index in self._placed.items():
            for place in np.flatnonzero(self.routes.head[group, index]).tolist() if index else ():
                arriving[index, place][group] = int(self.routes.head[group, index, place])
        for (index, place), heads in sorted(arriving.items()):
            yield Arrival(day=self.farm.calendar.first_day(index), origin=self._name(place), mobs=self._mobs(heads))

    def departures(self) -> Iterator[Departure]:
        head, present = self.routes.head, self.farm.holding().present
        leaving = head[:, :-1] * ~present[:, 1:, None]
        for index, place in np.argwhere(leaving.any(axis=0)).tolist():
            mobs = self._mobs(dict(enumerate(leaving[:, index, place].tolist())), tagged=True)
            yield Departure(day=self.farm.calendar.last_day(index), origin=self._name(place), mobs=mobs)

    def sortings(self) -> Iterator[Sorting]:
        if not self.farm.sort_hours:
            return
        partings = self.routes.sortings(self.farm.holding().starts)
        for index in np.flatnonzero(partings.any(axis=1)).tolist():
            lots: dict[int, dict[int, dict[int, int]]] = defaultdict(lambda: defaultdict(dict))
            for group in range(len(self.farm.herd)):
                if self._placed.get(group) != index:
                    for (origin, destination), head in self.routes.flows(group, index).items():
                        lots[origin][destination][group] = head
            for place in np.flatnonzero(partings[index]).tolist():
                by_size = sorted(lots[place].items(), key=lambda lot: sum(lot[1].values()))
                yield Sorting(
                    day=self.farm.calendar.first_day(index),
                    origin=self._name(place),
                    mobs=self._mobs(sum(map(Counter, lots[place].values()), Counter[int]())),
                    lots=tuple((self._name(destination), self._mobs(heads)) for destination, heads in by_size),
                    suckling=tuple(self._suckling(index, lots[place].values())),
                    hours=self.farm.sort_hours * partings[index, place],
                )

    def cuts(self, budget: GrassBudget) -> Iterator[Cutting]:
        for index, place in np.argwhere(budget.cuts).tolist():
            made, hectares = budget.made[:, index, place], budget.pasture.hectares[place]
            yield Cutting(
                day=self.farm.calendar.last_day(index),
                origin=self._name(place),
                hectares=hectares,
                tonnes=made.mean(),
                spread=(made.min(), made.max()),
                hours=budget.pasture.terms.cut_hours * hectares,
            )

    def feedings(self, budget: GrassBudget, break_at: int) -> Iterator[Feeding]:
        carried = budget.carried
        for place, rations in enumerate(carried.mean(axis=0).T):
            head = self.routes.head[:, :, place]
            for first, after in _spells(rations, head, break_at):
                tonnes = carried[:, first:after, place].sum(axis=1)
                yield Feeding(
                    day=self.farm.calendar.first_day(first),
                    slight=bool(
                        tonnes.max() < SLIGHT_DAYS * budget.demand[first, place] / self.farm.calendar.step_days
                    ),
                    until=self.farm.calendar.last_day(after - 1),
                    origin=self._name(place),
                    mobs=self._mobs(dict(enumerate(head[:, first].tolist()))),
                    tonnes=tonnes.mean(),
                    spread=(tonnes.min(), tonnes.max()),
                    hours=budget.pasture.terms.carry_hours * tonnes.mean(),
                )

    def _suckling(self, index: int, lots: Collection[Mapping[int, int]]) -> Iterator[str]:
        holding = self.farm.holding()
        for rule in self.farm.active_policies():
            if isinstance(rule, Pair) and rule.steps(holding)[index]:
                mothers, young = holding.group_index[rule.mothers], holding.group_index[rule.young]
                if sum(mothers in lot for lot in lots) > 1 and any(young in lot for lot in lots):
                    yield rule.young

    @cached_property
    def _placed(self) -> dict[int, int]:
        """The first step of each group that comes from nowhere on the farm."""
        firsts = self.routes.head.any(axis=2).argmax(axis=1).tolist()
        return {number: firsts[number] for number, group in enumerate(self.farm.herd) if group.start is None}

    @cached_property
    def _tags(self) -> list[tuple[str, ...]]:
        """A group without ear tags shows those of its tags that no rule selects by."""
        rules = self.farm.policies
        selectors = {word for each in rules for key in ("groups", "from_") for word in getattr(each, key, None) or ()}
        return [group.ear_tags or tuple(tag for tag in group.tags if tag not in selectors) for group in self.farm.herd]

    def _mobs(self, heads: Mapping[int, int], tagged: bool = False) -> tuple[Mob, ...]:
        herd = self.farm.herd
        mobs = (
            Mob(group=herd[group].name, head=head, out_of=herd[group].count, tags=self._tags[group] if tagged else ())
            for group, head in sorted(heads.items())
            if head
        )
        return tuple(mobs)

    def _name(self, place: int) -> str:
        return self.farm.locations[place].name
