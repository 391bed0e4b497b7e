"""Make a new farm of what was read, or add it to a farm."""

from collections.abc import Iterable, Sequence
from typing import Any

from lrp_core.analysis.records.grass import with_growth, with_walk
from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import counted, day_name, listed
from lrp_core.farm.editing.edits import Edit, add_locations, set_herd, set_locations, set_work
from lrp_core.farm.editing.made_up import without_made_up_land
from lrp_core.farm.editing.starting import start_with_grass, with_southern_seasons, with_usual_work
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Imported
from lrp_core.formats.herds.mobs import CALVING_TAG
from lrp_core.formats.new_calendar import year_from
from lrp_core.formats.tables.names import in_counting_order
from lrp_core.formats.tables.text import folded, tidy
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location
from lrp_core.policies import Policy
from lrp_core.policies.confine import Confine
from lrp_core.policies.housing import Housing
from lrp_core.policies.rotation import Rotation

USUAL_ROTATION = Rotation(window=4, max_grazed=1)
CALVING_SHED = "Calving shed"


def name_from(file_name: str) -> str:
    return tidy((file_name.rpartition(".")[0] or file_name).replace("_", " "))[:100] or "My farm"


def start_farm(found: Imported, name: str, grass: bool = True) -> Edit:
    if found.whole_farm:
        return Edit(found.whole_farm)
    calendar = found.calendar or year_from(found.today)
    farm, notes = add_to_farm(Farm(name=name, calendar=calendar, locations=(), herd=()), found, grass)
    return Edit(farm, (*notes, f"The calendar is 52 weeks from {day_name(calendar.start, with_year=True)}."))


def add_to_farm(farm: Farm, found: Imported, grass: bool = True, rotation: bool = True) -> Edit:
    """What has the name of a location or group of the farm updates it; the rest is new.

    With `grass`, a farm that had no fields starts counting its grass; with `rotation`, a blank one gets a rule.
    """
    before = farm
    notes: list[str] = []
    was_blank = rotation and not (farm.locations or farm.policies) and farm.calendar.step_days == 7
    for add in (_clear_made_up, _add_locations, _add_layout, _add_trips, _add_herd, _add_policies, _add_grass):
        farm, more = add(farm, found)
        notes += more
    # With no rule to move them, stock would stay put all year.
    if was_blank and len(farm.fields()) >= USUAL_ROTATION.window:
        farm = farm.with_policies(USUAL_ROTATION)
        notes.append("To begin with, each field is grazed for up to 1 week in 4. Change that on the Policies page.")
    started = start_with_grass(before, farm) if grass else Edit(farm)
    is_newly_southern = found.is_southern and before.layout.origin is None
    farm, seasons = with_southern_seasons(started.farm) if is_newly_southern else Edit(started.farm)
    return Edit(farm, (*notes, *started.notes, *seasons))


def _by_name(things: Iterable[Location] | Iterable[Group]) -> dict[str, str]:
    return {folded(thing.name): thing.name for thing in things}


def _merged(old: Sequence[Any], new: Sequence[Any]) -> tuple[list[Any], list[str]]:
    """Both lists as one, and the names that are in both."""
    merged, known, updated = {thing.name: thing for thing in old}, _by_name(old), []
    for thing in new:
        name = thing.name if thing.name in merged else known.get(folded(thing.name))
        if name is None:
            merged[thing.name] = thing
        else:
            stated = {key: getattr(thing, key) for key in thing.model_fields_set}
            tags = tuple(dict.fromkeys((*merged[name].tags, *thing.tags)))
            merged[name] = merged[name].model_copy(update=stated | {"name": name, "tags": tags})
            updated.append(name)
    return list(merged.values()), updated


def _clear_made_up(farm: Farm, found: Imported) -> Edit:
    return without_made_up_land(farm) if any(each.kind == "field" for each in found.locations) else Edit(farm)


def _add_locations(farm: Farm, found: Imported) -> Edit:
    named = found.locations or ([] if farm.locations else [Location(name=name) for name in found.work])
    if not named:
        return Edit(farm)
    locations, updated = _merged(farm.locations, in_counting_order(named))
    locations[len(farm.locations) :] = [with_usual_work(farm, each) for each in locations[len(farm.locations) :]]
    unmeasured = [each for each in locations if not each.has_area]
    grassless = [each.name for each in unmeasured if farm.grass and each.kind == "field"]
    bare = [each.name for each in unmeasured if each.capacity is None and each.name not in grassless]
    locations = [
        each.model_copy(update={"area_ha": 0.0}) if each.name in bare + grassless else each for each in locations
    ]
    # The trips go in with the locations, or hours would be assumed for them first.
    trips = {"work": _trips(farm, found, locations)} if found.work and not farm.locations else {}
    try:
        edit = Edit(farm.replace(locations=locations, **trips)) if trips else set_locations(farm, locations)
    except InputError:
        edit = set_locations(farm, locations)
    notes = [f"Already on the farm, and updated from the file: {listed(updated)}."] if updated else []
    if grassless:
        notes.append(f"No grass grows in {listed(grassless)} until you give an area on the Farm page.")
    if bare:
        notes.append(f"No stock can go in {listed(bare)} until you give an area or a capacity on the Farm page.")
    return Edit(edit.farm, (*notes, *edit.notes))


def _add_layout(farm: Farm, found: Imported) -> Edit:
    if found.layout.origin is None:
        return Edit(farm)
    old, new = farm.layout, found.layout
    changes = {key: tuple(dict.fromkeys((*getattr(old, key), *getattr(new, key)))) for key in ("gates", "tracks")}
    changed = farm.replace(layout=old.model_copy(update=changes | {"origin": new.origin}))
    uploaded = _by_name(found.locations)
    if old.origin is None and any(each.on_map and folded(each.name) not in uploaded for each in farm.locations):
        note = (
            "What was already drawn has no place on Earth, so the new shapes are centred on it and may overlap it. "
            "Check the Map page, or start a new farm instead."
        )
        return Edit(changed, (note,))
    return Edit(changed)


def _trips(farm: Farm, found: Imported, locations: Sequence[Location]) -> dict[str, dict[str, float | None]]:
    known = _by_name(locations)
    if unknown := [name for name in found.work if folded(name) not in known]:
        what = "The trips name it, but the farm has no such location."
        raise InputError(*(Mistake(f'"{name}"', what, suggest(name, known.values())) for name in unknown[:20]))
    spelt = {name: known[folded(name)] for name in found.work}
    work = {origin: dict(row) for origin, row in farm.work.items()}
    for origin, row in found.work.items():
        work.setdefault(spelt[origin], {}).update({spelt[end]: hours for end, hours in row.items()})
    return work


def _add_trips(farm: Farm, found: Imported) -> Edit:
    return set_work(farm, _trips(farm, found, farm.locations)) if found.work else Edit(farm)


def _add_herd(farm: Farm, found: Imported) -> Edit:
    if not found.herd:
        return Edit(farm)
    places = _by_name(farm.locations)
    lost = dict.fromkeys(group.start for group in found.herd if group.start and folded(group.start) not in places)
    placed = [
        group.model_copy(update={"start": places.get(folded(group.start))}) if group.start else group
        for group in found.herd
    ]
    herd, updated = _merged(farm.herd, placed)
    edit = set_herd(farm, herd)
    notes = [f"Already on the farm, and updated from the file: {listed(updated)}."] if updated else []
    if others := [group.name for group in farm.herd if group.name not in updated]:
        notes.append(f"The farm keeps its other groups ({listed(others)}). Delete any that hold the same animals.")
    if lost:
        notes.append(f"The farm has no {listed(lost, 'or')}, so groups listed there start wherever suits the plan.")
    return Edit(edit.farm, (*notes, *edit.notes))


def _add_policies(farm: Farm, found: Imported) -> Edit:
    spelt = _by_name(farm.herd)
    policies = [_respelt(policy, spelt) for policy in found.policies]
    notes: list[str] = []
    if calving := [policy for policy in policies if isinstance(policy, Confine)]:
        (farm, more), places = _calving_places(farm, calving)
        policies = [each.model_copy(update={"locations": places}) if each in calving else each for each in policies]
        notes += more
    if shut := [policy for policy in policies if isinstance(policy, Confine) and _is_shut_out(farm, policy)]:
        policies = [each.model_copy(update={"enabled": False}) if each in shut else each for each in policies]
        notes.append(
            f"Switched off {counted(len(shut), 'calving rule')}, since the housing rule closes the buildings then. "
            "Choose a field for calving on the Policies page."
        )
    return Edit(farm.with_policies(*(each for each in policies if each not in farm.policies)), tuple(notes))


def _add_grass(farm: Farm, found: Imported) -> Edit:
    if found.growth:
        return with_growth(farm, found.growth)
    return with_walk(farm, found.walk) if found.walk else Edit(farm)


def _respelt(policy: Policy, spelt: dict[str, str]) -> Policy:
    if isinstance(policy, Confine):
        return policy.model_copy(update={"groups": tuple(spelt[folded(name)] for name in policy.groups or ())})
    return policy.model_copy(update={key: spelt[folded(getattr(policy, key))] for key in ("mothers", "young")})


def _calving_places(farm: Farm, calving: list[Confine]) -> tuple[Edit, tuple[str, ...]]:
    named = [each.name for each in farm.locations if CALVING_TAG in f"{each.name} {each.tags}".casefold()]
    if places := named or [each.name for each in farm.locations if each.kind == "building"]:
        return Edit(farm, (f"Calving is in {listed(places, 'or')}.",)), tuple(places)
    # Twice the animals due, since their young go in with them.
    due = {name for policy in calving for name in policy.groups or ()}
    room = 2 * sum(group.count * max(group.units, 1) for group in farm.herd if group.name in due)
    shed = Location(name=CALVING_SHED, kind="building", capacity=float(room), tags=(CALVING_TAG,))
    edit = add_locations(farm, [with_usual_work(farm, shed)])
    note = f'The farm had no place for calving, so a "{CALVING_SHED}" was added. Change it on the Farm page.'
    return Edit(edit.farm, (note, *edit.notes)), (CALVING_SHED,)


def _is_shut_out(farm: Farm, calving: Confine) -> bool:
    holding = farm.holding()
    return any(
        isinstance(housing, Housing)
        and housing.closed_otherwise
        and (holding.select_groups(housing.groups) & holding.select_groups(calving.groups)).any()
        and housing.places(holding)[holding.select_locations(calving.locations)].all()
        and (calving.steps(holding) & ~housing.steps(holding)).any()
        for housing in farm.active_policies()
    )
