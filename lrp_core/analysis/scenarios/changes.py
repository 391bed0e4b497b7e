"""The changes that a scenario can make to any farm."""

import math
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from lrp_core.analysis.scenarios.change import Change, name_dates, require, steps_in
from lrp_core.analysis.scenarios.grass_changes import Cutting, GrassFigures, Growth, Intake
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.frozen import Amount, Name, Whole
from lrp_core.basics.words import amount, counted, listed
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing.edits import Edit, delete_groups, delete_locations
from lrp_core.farm.editing.resizing import head_of, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs
from lrp_core.holding.holding import names_and_tags
from lrp_core.policies import AnyPolicy, Policy
from lrp_core.policies.base import During, Selection
from lrp_core.policies.easing import dates_of
from lrp_core.policies.housing import Housing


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
        require("group", [self.group], [group.name for group in farm.herd])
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
        require("location", self.locations or (), names_and_tags(farm.locations))
        steps, places = steps_in(farm, self.during), farm.holding().select_locations(self.locations, "field")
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
        when = name_dates(farm, self.during)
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
        require("location", [self.location, *self.others], [location.name for location in farm.locations])
        work = {origin: dict(row) for origin, row in farm.work.items()}
        for other in self.others:
            work.setdefault(self.location, {})[other] = work.setdefault(other, {})[self.location] = self.hours
        return Edit(farm.replace(work=work))

    def sentence(self, farm: Farm) -> str:
        takes = "is impossible" if self.hours is None else f"takes {counted(self.hours, 'hour')}"
        return f"A trip between {self.location} and {listed(self.others, 'or')} {takes}."


class RentField(Change):
    """A field reached through `beside`, and cared for like it. With no `capacity`, that is estimated from the area.

    On a farm with grass it brings its own, and has no capacity unless one is given.
    """

    type: Literal["rent_field"] = "rent_field"
    name: Name
    beside: Name
    hours: Amount
    """For the trip between the two."""
    area_ha: Amount | None = None
    capacity: Amount | None = None
    growth_percent: Annotated[float, Field(ge=0, le=10_000)] | None = None
    """Against the farm's."""

    def apply(self, farm: Farm) -> Edit:
        index = farm.holding().location_index
        require("location", [self.beside], list(index))
        if self.name in index:
            raise InputError(Mistake(self.name, "The farm already has a location of this name.", "Choose another."))
        if farm.grass and not self.area_ha:
            raise InputError(Mistake(self.name, "Its grass cannot be counted with no area.", "Give its area."))
        at, hours = index[self.beside], work_matrix(farm) + self.hours
        neighbour = farm.locations[at]
        field = {"name": self.name, "area_ha": self.area_ha, "capacity": self.capacity}
        field |= {"care": neighbour.care, "visit": neighbour.visit}
        field |= {} if self.growth_percent is None else {"growth_percent": self.growth_percent}
        work = {name: {**farm.work.get(name, {}), self.name: _typed(hours[row, at])} for name, row in index.items()}
        work[self.name] = {name: _typed(hours[at, column]) for name, column in index.items()}
        return Edit(farm.replace(locations=(*farm.locations, field), work=work))

    def sentence(self, farm: Farm) -> str:
        area = farm.measures.say(self.area_ha or 0, "hectares")
        size = area if self.capacity is None else f"for {amount(self.capacity)} units"
        if self.growth_percent is not None:
            size += f", growing {amount(self.growth_percent)}% of the farm's rate"
        return f"Rent {self.name} ({size}), {counted(self.hours, 'hour')} from {self.beside}."


class GiveUp(Change):
    type: Literal["give_up"] = "give_up"
    locations: Selection

    def apply(self, farm: Farm) -> Edit:
        require("location", self.locations, [location.name for location in farm.locations])
        return delete_locations(farm, self.locations)

    def sentence(self, farm: Farm) -> str:
        return f"Give up {listed(self.locations)}."


class Turnout(Change):
    """Moves the end of each spell of housing that ends within the calendar."""

    type: Literal["turnout"] = "turnout"
    days: Annotated[Whole, Field(ge=-366, le=366)]
    """Earlier; below 0 for later. Rounded up to whole steps."""

    def apply(self, farm: Farm) -> Edit:
        shift, policies = _whole_steps(farm, self.days), list(farm.policies)
        for at, policy in enumerate(policies):
            if isinstance(policy, Housing) and policy.enabled:
                housed = policy.steps(farm.holding())
                moved = np.zeros_like(housed)
                for first, last in runs(housed):
                    moved[first : None if last + 1 == len(housed) else max(last + 1 - shift, 0)] = True
                if not moved.any():
                    raise InputError(Mistake(policy.label, "No housing would be left.", "Choose fewer days."))
                if (moved != housed).any():
                    policies[at] = policy.model_copy(update={"during": dates_of(farm.calendar, moved)})
        if shift and policies == list(farm.policies):
            raise InputError(Mistake("Turnout", "No housing rule ends within the calendar.", "Add one first."))
        return Edit(farm.replace(policies=policies))

    def sentence(self, farm: Farm) -> str:
        return f"Turn out {turnout_shift(farm, self.days)}."


def turnout_shift(farm: Farm, days: int) -> str:
    """For example "2 weeks earlier"."""
    return f"{farm.calendar.name_length(abs(_whole_steps(farm, days)))} {'later' if days < 0 else 'earlier'}"


def _whole_steps(farm: Farm, days: int) -> int:
    return int(math.copysign(math.ceil(abs(days) / farm.calendar.step_days), days))


_OnAnyFarm = MoreHead | GroupCount | SwapPolicy | Capacity | TripHours | RentField | GiveUp | Turnout
AnyChange = Annotated[_OnAnyFarm | Growth | Intake | GrassFigures | Cutting, Field(discriminator="type")]


def _position(wanted: Policy, farm: Farm) -> int:
    """The same rule, or failing that the only one of its kind and name, which has since been edited."""
    alike = [at for at, policy in enumerate(farm.policies) if (policy.type, policy.name) == (wanted.type, wanted.name)]
    same = [at for at in alike if farm.policies[at].model_copy(update={"enabled": wanted.enabled}) == wanted]
    if same or (wanted.name and len(alike) == 1):
        return (same or alike)[0]
    raise InputError(Mistake(wanted.label, "The farm no longer has this rule.", "Remove this change."))


def _typed(hours: float) -> float | None:
    return float(hours) if math.isfinite(hours) else None
