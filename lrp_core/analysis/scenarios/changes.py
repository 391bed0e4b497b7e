"""The changes that a scenario makes to a farm. They are stored, so a key must keep its meaning."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.frozen import Amount, Frozen, Name, Whole
from lrp_core.basics.words import amount, counted, listed
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing.edits import Edit, delete_groups, delete_locations
from lrp_core.farm.editing.resizing import head_of, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.policies import AnyPolicy, Policy
from lrp_core.policies.base import During, Selection


class Change(Frozen):
    type: str

    @abstractmethod
    def apply(self, farm: Farm) -> Edit:
        """Raises `InputError` if the change no longer fits the farm."""

    @abstractmethod
    def sentence(self, farm: Farm) -> str:
        """The change in plain words, even if it no longer fits."""


class MoreHead(Change):
    type: Literal["more_head"] = "more_head"
    head: Whole
    """Below 0 for fewer."""
    groups: Selection | None = None

    def apply(self, farm: Farm) -> Edit:
        return Edit(with_herd_size(farm, head_of(farm) + self.head, self.groups))

    def sentence(self, farm: Farm) -> str:
        whom = f"{listed(self.groups)}, with any young" if self.groups else "the whole herd"
        return f"{abs(self.head):,} {'fewer' if self.head < 0 else 'more'} head, spread over {whom}."


class GroupCount(Change):
    type: Literal["group_count"] = "group_count"
    group: Name
    count: Annotated[Whole, Field(ge=0)]

    def apply(self, farm: Farm) -> Edit:
        _require("group", [self.group], [group.name for group in farm.herd])
        if not self.count:
            return delete_groups(farm, [self.group])
        herd = [dict(group) | {"count": self.count} if group.name == self.group else group for group in farm.herd]
        return Edit(farm.replace(herd=herd))

    def sentence(self, farm: Farm) -> str:
        return f"Keep {self.count:,} head of {self.group}." if self.count else f"Keep no {self.group}."


class SwapPolicy(Change):
    """Drops `old`, adds `new`, or both."""

    type: Literal["swap_policy"] = "swap_policy"
    old: AnyPolicy | None = None
    new: AnyPolicy | None = None

    def apply(self, farm: Farm) -> Edit:
        policies: list[Policy] = list(farm.policies)
        at = _position(self.old, farm) if self.old else len(policies)
        policies[at : at + 1] = [self.new] if self.new else []
        return Edit(farm.replace(policies=policies))

    def sentence(self, farm: Farm) -> str:
        if self.new is None:
            return f'Drop the rule "{self.old.label}".' if self.old else "No change."
        lead = f'Change the rule "{self.old.label}"' if self.old else f'Add the rule "{self.new.label}"'
        holding = farm.holding()
        return f"{lead}." if any(self.new.mistakes(holding)) else f"{lead}: {self.new.sentence(holding)}"


class Capacity(Change):
    """To `units` if given, else by `percent`. With no `locations`, every field."""

    type: Literal["capacity"] = "capacity"
    locations: Selection | None = None
    percent: Annotated[float, Field(ge=-100, le=10_000)] = 0.0
    units: Amount | None = None
    during: During | None = None

    def apply(self, farm: Farm) -> Edit:
        known = [word for location in farm.locations for word in (location.name, *location.tags)]
        _require("location", self.locations or (), known)
        steps, places = (
            farm.calendar.steps_touched(self.during),
            farm.holding().select_locations(self.locations, "field"),
        )
        if not steps.any():
            raise InputError(Mistake("Dates", "They are outside the farm's calendar.", "Choose dates within it."))
        table, cells = capacities(farm), np.ix_(steps, places)
        if self.units is None and (unlimited := places & np.isinf(table[0])).any():
            what = "The farm counts its grass, so there is no capacity here to change by a percentage."
            raise InputError(Mistake(farm.holding().name_locations(unlimited), what, "Change the growth instead."))
        table[cells] = (table[cells] * (1 + self.percent / 100)).round(9) if self.units is None else self.units
        table = np.minimum(table, MOST_UNITS)
        locations = [
            location.model_copy(update={"capacity": tuple(by_step)}) if chosen else location
            for location, chosen, by_step in zip(farm.locations, places, table.T.tolist(), strict=True)
        ]
        return Edit(farm.replace(locations=locations))

    def sentence(self, farm: Farm) -> str:
        where = listed(self.locations) if self.locations else "every field"
        when = f", {farm.calendar.name_steps(farm.calendar.steps_touched(self.during))}" if self.during else ""
        if self.units is not None:
            return f"Set the capacity of {where} to {counted(self.units, 'livestock unit')}{when}."
        return (
            f"{'Cut' if self.percent < 0 else 'Raise'} the capacity of {where} by {amount(abs(self.percent))}%{when}."
        )


class TripHours(Change):
    """Both ways between `location` and each of `others`. No `hours` makes the trips impossible."""

    type: Literal["trip_hours"] = "trip_hours"
    location: Name
    others: Selection
    hours: Amount | None = None

    def apply(self, farm: Farm) -> Edit:
        _require("location", [self.location, *self.others], [location.name for location in farm.locations])
        work = {origin: dict(row) for origin, row in farm.work.items()}
        for other in self.others:
            work.setdefault(self.location, {})[other] = work.setdefault(other, {})[self.location] = self.hours
        return Edit(farm.replace(work=work))

    def sentence(self, farm: Farm) -> str:
        takes = "is impossible" if self.hours is None else f"takes {counted(self.hours, 'hour')}"
        return f"A trip between {self.location} and {listed(self.others, 'or')} {takes}."


class RentField(Change):
    """A field reached through `beside`, and cared for like it. With no `capacity`, that is estimated from the area."""

    type: Literal["rent_field"] = "rent_field"
    name: Name
    beside: Name
    hours: Amount
    """For the trip between the two."""
    area_ha: Amount | None = None
    capacity: Amount | None = None

    def apply(self, farm: Farm) -> Edit:
        index = farm.holding().location_index
        _require("location", [self.beside], list(index))
        if self.name in index:
            raise InputError(Mistake(self.name, "The farm already has a location of this name.", "Choose another."))
        at, hours = index[self.beside], work_matrix(farm) + self.hours
        neighbour = farm.locations[at]
        field = {"name": self.name, "area_ha": self.area_ha, "capacity": self.capacity}
        field |= {"care": neighbour.care, "visit": neighbour.visit}
        work = {name: {**farm.work.get(name, {}), self.name: _typed(hours[row, at])} for name, row in index.items()}
        work[self.name] = {name: _typed(hours[at, column]) for name, column in index.items()}
        return Edit(farm.replace(locations=(*farm.locations, field), work=work))

    def sentence(self, farm: Farm) -> str:
        size = counted(self.area_ha or 0, "hectare") if self.capacity is None else f"for {amount(self.capacity)} units"
        return f"Rent {self.name} ({size}), {counted(self.hours, 'hour')} from {self.beside}."


class GiveUp(Change):
    type: Literal["give_up"] = "give_up"
    locations: Selection

    def apply(self, farm: Farm) -> Edit:
        _require("location", self.locations, [location.name for location in farm.locations])
        return delete_locations(farm, self.locations)

    def sentence(self, farm: Farm) -> str:
        return f"Give up {listed(self.locations)}."


AnyChange = Annotated[
    MoreHead | GroupCount | SwapPolicy | Capacity | TripHours | RentField | GiveUp, Field(discriminator="type")
]


def _require(noun: str, names: Sequence[str], known: Sequence[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(Mistake(name, f"The farm has no {noun} of this name.", suggest(name, known)))


def _position(wanted: Policy, farm: Farm) -> int:
    """The same rule, or failing that the only one of its kind and name, which has since been edited."""
    alike = [at for at, policy in enumerate(farm.policies) if (policy.type, policy.name) == (wanted.type, wanted.name)]
    same = [at for at in alike if farm.policies[at].model_copy(update={"enabled": wanted.enabled}) == wanted]
    if same or (wanted.name and len(alike) == 1):
        return (same or alike)[0]
    raise InputError(Mistake(wanted.label, "The farm no longer has this rule.", "Remove this change."))


def _typed(hours: float) -> float | None:
    return float(hours) if math.isfinite(hours) else None
