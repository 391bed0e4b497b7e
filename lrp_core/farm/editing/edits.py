"""Changes to a farm that keep W, the starts and the policies in step, and say what else they changed.

Each returns a new, checked farm, or raises `InputError` and changes nothing.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import counted, day_name, listed
from lrp_core.estimates.growth_curves import CURVES, run_in, usable_years
from lrp_core.farm.editing.redating import Redating, ranges_years_later, years_later
from lrp_core.farm.editing.references import NameChanges, follow_policies, name_policies, removal_notes
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location

ASSUMED_TRIP_HOURS = 0.75

Changes = Mapping[str, Mapping[str, Any]]
"""New values for keys, by the present name of a location or group. A new "name" renames it."""


class Edit(NamedTuple):
    farm: Farm
    notes: tuple[str, ...] = ()
    """Plain sentences on what else changed."""


def set_locations(farm: Farm, locations: Sequence[Location], renamed: Mapping[str, str] | None = None) -> Edit:
    """Replace all locations. `renamed` maps old names to new; any other old name that is missing was deleted."""
    return _with_locations(farm, locations, {old: (new,) for old, new in (renamed or {}).items()})


def add_locations(farm: Farm, locations: Iterable[Location]) -> Edit:
    return set_locations(farm, (*farm.locations, *locations))


def change_locations(farm: Farm, changes: Changes) -> Edit:
    return set_locations(farm, *_changed(farm.locations, changes))


def rename_location(farm: Farm, old: str, new: str) -> Edit:
    return change_locations(farm, {old: {"name": new}})


def delete_locations(farm: Farm, names: Iterable[str]) -> Edit:
    return set_locations(farm, _without(farm.locations, list(names)))


def split_location(farm: Farm, name: str, parts: Sequence[Location]) -> Edit:
    """The parts inherit the tags, policies and typed trips. Groups that started there start in the first part."""
    _require(farm.locations, [name])
    position = farm.holding().location_index[name]
    tags = farm.locations[position].tags
    parts = [part.model_copy(update={"tags": tuple(dict.fromkeys((*tags, *part.tags)))}) for part in parts]
    locations = (*farm.locations[:position], *parts, *farm.locations[position + 1 :])
    return _with_locations(farm, locations, {name: [part.name for part in parts]})


def set_herd(farm: Farm, groups: Sequence[Group], renamed: Mapping[str, str] | None = None) -> Edit:
    """Replace all groups. `renamed` maps old names to new; any other old name that is missing was deleted."""
    _require(farm.herd, renamed or ())
    name_changes = NameChanges("group", farm.herd, groups, {old: (new,) for old, new in (renamed or {}).items()})
    policies, notes = follow_policies(farm.policies, name_changes, farm.holding())
    return Edit(farm.replace(herd=_as_data(groups), policies=policies), tuple(notes))


def change_groups(farm: Farm, changes: Changes) -> Edit:
    return set_herd(farm, *_changed(farm.herd, changes))


def delete_groups(farm: Farm, names: Iterable[str]) -> Edit:
    return set_herd(farm, _without(farm.herd, list(names)))


def set_work(farm: Farm, work: Mapping[str, Mapping[str, float | None]]) -> Edit:
    """Replace the typed trip hours."""
    return _with_every_trip(farm, work={origin: row for origin, row in work.items() if row})


def change_calendar(farm: Farm, calendar: Calendar) -> Edit:
    """Everything dated stays on its dates; what is counted in steps is rescaled to the new step."""
    if calendar == farm.calendar:
        return Edit(farm)
    redating = Redating(farm.calendar, calendar)
    herd = [redating.group(group) for group in farm.herd]
    if mistakes := list(_absences(herd, calendar)):
        raise InputError(*mistakes)
    policies = [redating.policy(policy) for policy in farm.policies]
    changed = farm.replace(
        calendar=calendar,
        locations=[redating.location(location) for location in farm.locations],
        herd=herd,
        policies=[policy for policy in policies if policy is not None],
        grass=farm.grass and redating.grass(farm.grass) | _named_years(farm, calendar),
    )
    removed = [old for old, new in zip(farm.policies, policies, strict=True) if new is None]
    notes = removal_notes(removed, farm.holding(), "its dates are outside the calendar")
    return Edit(changed, (*_calendar_notes(farm, changed), *_rate_notes(changed), *_grass_notes(farm, changed), *notes))


def move_calendar(farm: Farm, years: int) -> Edit:
    """The same farm in another year: the calendar and every date in the farm move together."""
    herd = [
        dict(group) | {key: years_later(getattr(group, key), years) for key in ("arrives", "leaves")}
        for group in farm.herd
    ]
    policies = [
        dict(policy) | {"during": ranges_years_later(during, years)}
        if (during := getattr(policy, "during", None))
        else policy
        for policy in farm.policies
    ]
    calendar = farm.calendar.model_copy(update={"start": years_later(farm.calendar.start, years)})
    grass = farm.grass and dict(farm.grass) | {"cutting": ranges_years_later(farm.grass.cutting, years)}
    changed = farm.replace(
        calendar=dict(calendar), herd=herd, policies=policies, grass=grass and grass | _named_years(farm, calendar)
    )
    note = "Policies, arrivals, departures and capacities moved with the calendar."
    return Edit(changed, (note, *_grass_notes(farm, changed)))


def _named_years(farm: Farm, calendar: Calendar) -> dict[str, Any]:
    """A named run of years is read afresh, since it has the seasons that the old calendar left out."""
    name = run_in(farm)
    return {"years": usable_years(CURVES[name], calendar, farm.assumptions)} if name else {}


def _with_locations(farm: Farm, locations: Sequence[Location], replaced: Mapping[str, Sequence[str]]) -> Edit:
    _require(farm.locations, replaced)
    name_changes = NameChanges("location", farm.locations, locations, replaced)
    new_names = name_changes.new_names
    work = {
        origin: {new: hours for old, hours in row.items() if old != old_origin for new in new_names[old]}
        for old_origin, row in farm.work.items()
        for origin in new_names[old_origin]
    }
    herd = [
        group.model_copy(update={"start": next(iter(new_names[group.start]), None)}) if group.start else group
        for group in farm.herd
    ]
    policies, policy_notes = follow_policies(farm.policies, name_changes, farm.holding())
    work = {origin: row for origin, row in work.items() if row}
    edit = _with_every_trip(farm, locations=_as_data(locations), work=work, herd=herd, policies=policies)
    notes = (*_trip_notes(farm, new_names), *_start_notes(farm.herd, herd), *policy_notes, *edit.notes)
    return Edit(edit.farm, (*notes, *_placeless_notes(farm, edit.farm)))


def _with_every_trip(farm: Farm, **changes: Any) -> Edit:
    """Assume hours for other trips only if the farm would be refused without them."""
    try:
        return Edit(farm.replace(**changes))
    except InputError:
        if farm.assumptions.trip_hours is not None:
            raise
    typed = [hours for row in farm.work.values() for hours in row.values() if hours]
    usual = round(median(typed), 2) if typed else ASSUMED_TRIP_HOURS
    changed = farm.replace(**changes, assumptions=farm.assumptions.model_copy(update={"trip_hours": usual}))
    note = (
        f"Trips that are neither typed nor on the map are assumed to take {counted(usual, 'hour')}. "
        "You can change that on the Farm page, under Trips."
    )
    return Edit(changed, (note,))


def _trip_notes(farm: Farm, new_names: Mapping[str, Sequence[str]]) -> Iterator[str]:
    typed = dict.fromkeys(name for origin, row in farm.work.items() for name in (origin, *row))
    if deleted := [name for name in typed if not new_names[name]]:
        yield f"The hours typed for trips to and from {listed(deleted)} were removed."
    for name in typed:
        if new_names[name] and list(new_names[name]) != [name]:
            yield f"The hours typed for trips to and from {name} now belong to {listed(new_names[name])}."


def _start_notes(before: Sequence[Group], after: Sequence[Group]) -> Iterator[str]:
    moved: dict[str | None, list[str]] = {}
    for old, new in zip(before, after, strict=True):
        if old.start != new.start:
            moved.setdefault(new.start, []).append(new.name)
    for start, names in moved.items():
        yield f"{listed(names)} will now start {f'in {start}' if start else 'wherever suits the plan'}."


def _placeless_notes(old: Farm, new: Farm) -> Iterator[str]:
    """A policy on "all buildings" or "all fields" names none, so it outlives the last of them."""
    before, after = old.holding(), new.holding()
    if placeless := [
        policy
        for policy in new.active_policies()
        if (places := getattr(policy, "places", None)) and places(before).any() and not places(after).any()
    ]:
        yield f"No location is left for {name_policies(placeless)}. Add one, or turn the policy off."


def _absences(herd: Sequence[Group], calendar: Calendar) -> Iterator[Mistake]:
    cure = "Choose a calendar that includes that day, or first change the group on the Herd page."
    for group in herd:
        if group.arrives is not None and calendar.index_of(group.arrives) >= calendar.steps:
            day = day_name(calendar.fixed_dates(group.arrives, group.arrives)[0], with_year=True)
            yield Mistake(group.name, f"The group arrives on {day}, after this calendar ends.", cure)
        elif group.leaves is not None and calendar.index_of(group.leaves) < 0:
            day = day_name(calendar.fixed_dates(group.leaves, group.leaves)[1], with_year=True)
            yield Mistake(group.name, f"The group leaves on {day}, before this calendar begins.", cure)


def _calendar_notes(old: Farm, new: Farm) -> Iterator[str]:
    holding = new.holding()
    dated = [policy for policy in new.policies if getattr(policy, "during", None)]
    if dated or any(group.arrives or group.leaves for group in new.herd):
        yield "Policies, arrivals and departures stay on their dates."
    if idle := [policy for policy in dated if not policy.steps(holding).any()]:
        yield f"No step of the new calendar falls within {name_policies(idle)}."
    if by_date := [location.name for location in new.locations if isinstance(location.capacity, tuple)]:
        yield (
            f"The capacities of {listed(by_date)} stay on their dates. A step that spans several takes the lowest, "
            "and new dates copy the nearest time of year."
        )
    if new.calendar.step_days == old.calendar.step_days:
        return
    if any(location.care or location.visit for location in new.locations):
        yield f"Hours of care and of visits were rescaled to a step of {new.calendar.name_length(1)}."
    for policy in new.policies:
        if hasattr(policy, "window"):
            yield f'"{policy.label}" was rescaled to whole steps: {policy.sentence(holding)}'


def _rate_notes(farm: Farm) -> Iterator[str]:
    by_step = [f"the intake of {group.name}" for group in farm.herd if isinstance(group.intake_kg, tuple)]
    if farm.grass and not run_in(farm):
        growths = (farm.grass.growth, *(farm.grass.years or {}).values())
        by_step[:0] = ["grass growth"] * any(isinstance(growth, tuple) for growth in growths)
    if by_step:
        yield (
            f"The figures for {listed(by_step)} stay on their dates. A step that spans several takes their mean, "
            "and new dates copy the nearest time of year."
        )


def _grass_notes(old: Farm, new: Farm) -> Iterator[str]:
    if new.grass is None:
        return
    if new.grass.cutting and not new.calendar.steps_touched(new.grass.cutting).any():
        yield "No step of the new calendar falls within the cutting season."
    if new.calendar.start != old.calendar.start:
        yield f"The opening covers now stand for {day_name(new.calendar.start, True)}. Check them on the Grass page."


def _require(things: Sequence[Location] | Sequence[Group], names: Iterable[str]) -> None:
    known = [thing.name for thing in things]
    if unknown := [name for name in names if name not in known]:
        raise InputError(*(Mistake(f'"{name}"', "Nothing has this name.", suggest(name, known)) for name in unknown))


def _changed(things: Sequence[Location] | Sequence[Group], changes: Changes) -> tuple[list[Any], dict[str, str]]:
    renamed = {old: keys["name"] for old, keys in changes.items() if keys.get("name", old) != old}
    return [thing.model_copy(update=changes.get(thing.name)) for thing in things], renamed


def _without(things: Sequence[Location] | Sequence[Group], names: Sequence[str]) -> list[Any]:
    _require(things, names)
    return [thing for thing in things if thing.name not in names]


def _as_data(things: Sequence[Location] | Sequence[Group]) -> list[dict[str, Any]]:
    """Pydantic trusts finished objects; as plain data, those made with `model_copy` are checked too."""
    return [dict(thing) for thing in things]
