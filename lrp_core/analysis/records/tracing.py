"""Lay each group's whereabouts out as routes, filling in where the diary is silent."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from lrp_core.analysis.records.flows import Change, flows_of, shared_out
from lrp_core.analysis.records.whereabouts import Spell
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.policies.housing import Housing
from lrp_core.policies.pair import Pair

Head = dict[int, int]
"""By location."""


class Tracing:
    def __init__(self, farm: Farm) -> None:
        self._farm, self._holding, self._capacities = farm, farm.holding(), capacities(farm)
        self._head = np.zeros(self._holding.shape, dtype=np.int64)
        self._changes: dict[int, list[Change]] = defaultdict(list)
        self._ties: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for tie in (each for each in farm.active_policies() if isinstance(each, Pair)):
            pair = self._holding.group_index[tie.mothers], self._holding.group_index[tie.young]
            steps = tie.steps(self._holding)
            for index in np.flatnonzero(steps[1:] & steps[:-1]).tolist():
                self._ties[index + 1].append(pair)
        self.housed: dict[str, None] = {}
        """The groups that were put indoors while the diary was silent."""

    def follow(self, number: int, spells: list[Spell], steps: list[Spell | None], at_foot: bool) -> None:
        """Young `at_foot` go wherever their mothers, who must come first, were put."""
        holding, group = self._holding, self._farm.herd[number]
        places, indoors = holding.location_index, dict(self._indoors(number) if spells else ())
        mothers = self._head[[one for one, young in holding.pairs if at_foot and young == number]].sum(axis=0)
        before, last = {places[group.start]: group.count} if group.start else {}, None
        for index in np.flatnonzero(holding.present[number]).tolist():
            if spell := steps[index]:
                after = self._head_in(spell, group.count)
            elif led := {place: head for place, head in enumerate(mothers[index].tolist()) if head}:
                after = shared_out(group.count, led)
            else:
                after = before or self._first_place(spells, index, group.count)
                if index in indoors and not after.keys() <= set(indoors[index]):
                    after = {max(indoors[index], key=lambda place: self._room(index, place)): group.count}
                    self.housed[group.name] = None
            stated = [
                ((places[each.origin], places[each.field]), each.head or group.count)
                for each in (spell.arrivals if spell and spell is not last else ())
                if each.origin in places and each.field in places
            ]
            if before:
                self._changes[index].append(Change(number, before, after, stated))
            self._head[number, index, list(after)] = list(after.values())
            before, last = after, spell

    def in_doubt(self) -> list[str]:
        """The split groups of which the diary does not say which part went where."""
        groups = {each.group for changes in self._changes.values() for each in changes if each.is_in_doubt}
        return [self._farm.herd[group].name for group in sorted(groups)]

    def routes(self, cuts: list[tuple[int, int]]) -> Routes:
        hours = self._holding.trip_hours
        moves = [
            (group, index, origin, destination, head)
            for index, changes in self._changes.items()
            for group, flows in flows_of(changes, self._ties[index], hours, self._farm.sort_hours).items()
            for (origin, destination), head in flows.items()
            if origin != destination
        ]
        return Routes(self._head, np.array(moves, np.int64).reshape(-1, 5), np.array(cuts, np.int64).reshape(-1, 2))

    def _head_in(self, spell: Spell, count: int) -> Head:
        return shared_out(count, {self._holding.location_index[name]: head for name, head in spell.head.items()})

    def _first_place(self, spells: list[Spell], index: int, count: int) -> Head:
        if earlier := [spell for spell in spells if spell.start.date() < self._farm.calendar.first_day(index)]:
            return self._head_in(earlier[-1], count)
        origins = {each.origin: 1 for each in spells[0].arrivals if each.origin in self._holding.location_index}
        return self._head_in(spells[0]._replace(head=origins or spells[0].head), count)

    def _indoors(self, number: int) -> Iterator[tuple[int, list[int]]]:
        """A grazing diary seldom records the winter."""
        for rule in self._farm.active_policies():
            if isinstance(rule, Housing) and self._holding.select_groups(rule.groups)[number]:
                places = np.flatnonzero(rule.places(self._holding)).tolist()
                yield from ((index, places) for index in np.flatnonzero(rule.steps(self._holding)).tolist() if places)

    def _room(self, index: int, place: int) -> float:
        return float(self._capacities[index, place] - self._holding.units @ self._head[:, index, place])
