"""Checks on how the parts of a farm refer to each other."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from lrp_core.basics.errors import Mistake, suggest
from lrp_core.basics.schema_errors import MAX_MISTAKES, item_place
from lrp_core.basics.words import listed
from lrp_core.farm.limits import size_mistakes
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.grass import Grass
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding
from lrp_core.holding.location import Location
from lrp_core.policies import Policy
from lrp_core.policies.base import range_mistakes


def farm_mistakes(
    holding: Holding,
    work: Mapping[str, Mapping[str, Any]],
    policies: Mapping[int, Policy],
    has_trip_hours: bool,
    grass: Grass | None,
) -> Iterator[Mistake]:
    if too_large := list(size_mistakes(holding, policies.values(), grass)):
        return iter(too_large)
    return islice(_reference_mistakes(holding, work, policies, has_trip_hours, grass), MAX_MISTAKES)


def _reference_mistakes(
    holding: Holding,
    work: Mapping[str, Mapping[str, Any]],
    policies: Mapping[int, Policy],
    has_trip_hours: bool,
    grass: Grass | None,
) -> Iterator[Mistake]:
    for key, things in (("locations", holding.locations), ("herd", holding.herd)):
        for name, times in Counter(thing.name for thing in things).items():
            if times > 1:
                yield Mistake(key, f'The name "{name}" is used {times} times.', "Give each its own name.")
    for position, location in enumerate(holding.locations):
        for mistake in _location_mistakes(location, holding.calendar, grass):
            yield mistake.within(item_place("locations", position, location.name))
    yield from _work_mistakes(holding, work, has_trip_hours)
    for position, group in enumerate(holding.herd):
        for mistake in _group_mistakes(group, holding):
            yield mistake.within(item_place("herd", position, group.name))
    for mistake in _grass_mistakes(grass, holding) if grass else ():
        yield mistake.within("grass")
    enabled = [policy for policy in policies.values() if policy.enabled]
    for position, policy in policies.items():
        for mistake in list(policy.mistakes(holding)) or policy.clashes(holding, enabled if policy.enabled else ()):
            yield mistake.within(item_place("policies", position, policy.name or policy.type))


def _location_mistakes(location: Location, calendar: Calendar, grass: Grass | None) -> Iterator[Mistake]:
    if not location.has_area and grass and location.kind == "field":
        cure = "Give its area, or draw its boundary on the map."
        yield Mistake("area_ha", "This is missing, and the grass of a field cannot be counted without it.", cure)
    elif not location.has_area and location.capacity is None:
        cure = "Give the livestock units that it can carry, or its area so that they can be estimated."
        yield Mistake("capacity", "This is missing.", cure)
    yield from _length_mistakes("capacity", location.capacity, calendar)


def _length_mistakes(key: str, values: object, calendar: Calendar) -> Iterator[Mistake]:
    if isinstance(values, tuple) and len(values) != calendar.steps:
        what = f"There are {len(values)} values for {calendar.steps} steps."
        yield Mistake(key, what, "Give one for each step, or a single number for them all.")


def _grass_mistakes(grass: Grass, holding: Holding) -> Iterator[Mistake]:
    yield from _length_mistakes("growth", grass.growth, holding.calendar)
    for name, growth in (grass.years or {}).items():
        yield from _length_mistakes(f'years, "{name}"', growth, holding.calendar)
    for first, last in grass.cutting:
        yield from range_mistakes(holding, "cutting", first, last)


def _work_mistakes(holding: Holding, work: Mapping[str, Mapping[str, Any]], has_trip_hours: bool) -> Iterator[Mistake]:
    known = holding.location_index
    mapped = {location.name for location in holding.locations if location.on_map}
    for name in dict.fromkeys(name for origin, row in work.items() for name in (origin, *row)):
        if name not in known:
            yield Mistake("work", f'No location is called "{name[:200]}".', suggest(name[:200], known))
    for origin in known:
        row = work.get(origin, {})
        if row.get(origin):
            yield Mistake(f'work from "{origin}" to itself', "Staying put takes no work.", "Use 0 or leave it out.")
        estimated = known if has_trip_hours else mapped if origin in mapped else ()
        if missing := [f'"{name}"' for name in known if name != origin and name not in row and name not in estimated]:
            cure = "Give the hours (null if it is impossible), or put both ends on the map to have it estimated."
            yield Mistake(f'work from "{origin}"', f"There is no entry for the trip to {listed(missing)}.", cure)


def _group_mistakes(group: Group, holding: Holding) -> Iterator[Mistake]:
    calendar = holding.calendar
    yield from _length_mistakes("intake_kg", group.intake_kg, calendar)
    if group.start is not None and group.start not in holding.location_index:
        what = f'No location is called "{group.start}".'
        yield Mistake("start", what, suggest(group.start, holding.location_index))
    first = 0 if group.arrives is None else calendar.index_of(group.arrives)
    last = calendar.steps - 1 if group.leaves is None else calendar.index_of(group.leaves)
    cure = f"Use a date from {calendar.start} to {calendar.end}, or a step from 1 to {calendar.steps}."
    if first >= calendar.steps:
        yield Mistake("arrives", f"{group.arrives} is after the calendar ends.", cure)
    elif last < 0 or (isinstance(group.leaves, int) and last >= calendar.steps):
        yield Mistake("leaves", f"{group.leaves} is outside the calendar.", cure)
    elif first > last:
        yield Mistake("leaves", "The group leaves before it arrives.", "Make it leave later or arrive earlier.")
