"""Changes to a farm that keep W, the starts and the policies in step, and say what else they changed.

Each returns a new, checked farm, or raises `InputError` and changes nothing.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

from lrp_core.basics.errors import InputError, require_known
from lrp_core.basics.words import counted, listed
from lrp_core.farm.editing.references import NameChanges, follow_policies, name_policies
from lrp_core.farm.farm import Farm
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


def _require(things: Sequence[Location] | Sequence[Group], names: Iterable[str]) -> None:
    require_known(names, [thing.name for thing in things])


def _changed(things: Sequence[Location] | Sequence[Group], changes: Changes) -> tuple[list[Any], dict[str, str]]:
    renamed = {old: keys["name"] for old, keys in changes.items() if keys.get("name", old) != old}
    return [thing.model_copy(update=changes.get(thing.name)) for thing in things], renamed


def _without(things: Sequence[Location] | Sequence[Group], names: Sequence[str]) -> list[Any]:
    _require(things, names)
    return [thing for thing in things if thing.name not in names]


def _as_data(things: Sequence[Location] | Sequence[Group]) -> list[dict[str, Any]]:
    """Pydantic trusts finished objects; as plain data, those made with `model_copy` are checked too."""
    return [dict(thing) for thing in things]
