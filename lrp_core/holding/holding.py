"""A farm's calendar, locations and herd, indexed for arithmetic."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lrp_core.basics.words import listed
from lrp_core.holding.calendar import Calendar, Mask
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.holding.routes import Routes


def _typed_area(location: Location) -> float | None:
    return location.area_ha


@dataclass(frozen=True)
class Holding:
    """What a policy can refer to. Arrays are ordered [group, step, location]."""

    calendar: Calendar
    locations: tuple[Location, ...]
    herd: tuple[Group, ...]
    mothers_and_young: tuple[tuple[str, str], ...] = ()
    area_of: Callable[[Location], float | None] = _typed_area
    work: Callable[[], NDArray[np.float64]] | None = None
    """Areas and trips may need the map, so they are worked out only if a policy asks."""
    sort_hours: float = 0.0
    measures: Measures = METRIC

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.herd), self.calendar.steps, len(self.locations)

    @cached_property
    def location_index(self) -> dict[str, int]:
        return {location.name: index for index, location in enumerate(self.locations)}

    @cached_property
    def group_index(self) -> dict[str, int]:
        return {group.name: index for index, group in enumerate(self.herd)}

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        return np.array([group.count for group in self.herd], dtype=np.int64)

    @cached_property
    def units(self) -> NDArray[np.float64]:
        return np.array([group.units for group in self.herd], dtype=np.float64)

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """The location that each group comes from, or -1 where it is placed free."""
        return np.array([self.location_index.get(group.start or "", -1) for group in self.herd], np.int64)

    @cached_property
    def present(self) -> Mask:
        """[group, step]: whether the group is on the farm."""
        indexes = np.arange(self.calendar.steps)
        present = np.ones(self.shape[:2], dtype=bool)
        for row, group in zip(present, self.herd, strict=True):
            if group.arrives is not None:
                row &= indexes >= self.calendar.index_of(group.arrives)
            if group.leaves is not None:
                row &= indexes <= self.calendar.index_of(group.leaves)
        return present

    @cached_property
    def hectares(self) -> NDArray[np.float64]:
        """0 where a location has no area."""
        return np.array([self.area_of(location) or 0.0 for location in self.locations], dtype=np.float64)

    @cached_property
    def trip_hours(self) -> NDArray[np.float64]:
        """[origin, destination]"""
        assert self.work, "Only the holding of a whole farm knows its trips."
        return self.work()

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """The indexes of each group of mothers and of their young."""
        index = self.group_index
        return [(index[one], index[other]) for one, other in self.mothers_and_young if one in index and other in index]

    def moving_hours(self, routes: Routes) -> NDArray[np.float64]:
        """By step, for trips and sortings. An impossible trip has no hours; the check reports it."""
        steps, origins, destinations = routes.trips().T
        hours = np.nan_to_num(self.trip_hours[origins, destinations], posinf=0.0)
        sorting = self.sort_hours * routes.sortings(self.starts).sum(axis=1) if self.sort_hours else 0.0
        return np.bincount(steps, hours, minlength=self.calendar.steps).astype(float) + sorting

    def family(self, groups: int | Mask) -> Mask:
        """These groups, with their mothers, their young and theirs."""
        members = np.zeros(len(self.herd), dtype=bool)
        members[groups] = True
        while apart := [pair for pair in self.pairs if members[pair[0]] != members[pair[1]]]:
            members[np.ravel(apart)] = True
        return members

    def select_groups(self, words: Sequence[str] | None) -> Mask:
        """The groups with one of these names or tags; None selects all."""
        return np.ones(len(self.herd), dtype=bool) if words is None else _select(self.herd, words)

    def select_locations(self, words: Sequence[str] | None, kind: str | None = None) -> Mask:
        """The locations with one of these names or tags; None selects all of the given kind."""
        if words is None:
            return np.array([kind in (None, location.kind) for location in self.locations], dtype=bool)
        return _select(self.locations, words)

    def name_groups(self, chosen: Mask) -> str:
        return listed(self.herd[index].name for index in np.flatnonzero(chosen))

    def name_locations(self, chosen: Mask, joiner: str = "and") -> str:
        return listed((self.locations[index].name for index in np.flatnonzero(chosen)), joiner)


def names_and_tags(things: Sequence[Group] | Sequence[Location]) -> Collection[str]:
    """Every word that selects one of these, in their order."""
    return dict.fromkeys(word for thing in things for word in (thing.name, *thing.tags))


def _select(things: Sequence[Group] | Sequence[Location], words: Sequence[str]) -> Mask:
    wanted = set(words)
    return np.array([thing.name in wanted or not wanted.isdisjoint(thing.tags) for thing in things], bool)
