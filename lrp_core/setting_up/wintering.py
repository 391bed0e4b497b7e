"""Who is housed when, and in which shed."""

import math
from collections.abc import Iterator

import numpy as np

from lrp_core.basics.words import listed
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.editing.edits import Edit, add_locations
from lrp_core.farm.editing.made_up import MADE_UP, has_made_up_land
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.location import Location
from lrp_core.policies import Policy
from lrp_core.policies.confine import Confine
from lrp_core.policies.housing import Housing
from lrp_core.policies.set_aside import SetAside
from lrp_core.setting_up.herd import Herd
from lrp_core.setting_up.seasons import Seasons, yearly

_COW_SHED, _YOUNG_SHED, _BULL_PEN = "Cow shed", "Young stock shed", "Bull pen"
_SPARE_ROOM = 1.5
"""So that a shed nobody measured is not the first answer to "what if I keep more?"."""
_YARD_SPACING_M = 25


def with_housing(farm: Farm, herd: Herd, seasons: Seasons, is_dairy: bool) -> Edit:
    """Each lot gets the farm's smallest building that holds it, or else a new shed."""
    indoors = {name: seasons.housed.copy() for name in herd.cattle}
    for name, (first, last) in herd.unweaned.items() if is_dairy else ():
        indoors[name][first : last + 1] = True
    at_foot = [] if is_dairy and herd.unweaned else herd.calves
    visitors = herd.sires if (seasons.housed & seasons.bulling).any() else []
    lots = {
        _COW_SHED: [*herd.cows, *at_foot, *visitors] if herd.cows else [],
        _YOUNG_SHED: [*herd.growing, *herd.calves],
        _BULL_PEN: herd.bulls,
    }
    needs = {shed: units for shed, names in lots.items() if (units := _most_units(farm, names, indoors))}
    calving = [policy for policy in farm.policies if isinstance(policy, Confine)]
    sheds, new = _choose_sheds(farm, needs, {name for policy in calving for name in policy.locations})
    edit = add_locations(farm, new)
    rules = [*_housing(edit.farm, seasons, indoors, closed=not calving), *_lots(farm, herd, seasons, sheds, calving)]
    notes = [f"{name} serves as the {shed.lower()}." for shed, name in sheds.items() if not name.startswith(shed)]
    if new:
        names = listed(each.name for each in new)
        notes.append(f"Sheds are added with room for half as many stock again: {names} (Farm page).")
    return Edit(edit.farm.with_policies(*rules), (*notes, *edit.notes))


def _most_units(farm: Farm, names: list[str], indoors: dict[str, Mask]) -> float:
    by_step = np.zeros(farm.calendar.steps)
    for group, present in zip(farm.herd, farm.holding().present, strict=True):
        if group.name in names:
            by_step += group.count * group.units * (present & indoors[group.name])
    return float(by_step.max())


def _choose_sheds(farm: Farm, needs: dict[str, float], for_calving: set[str]) -> tuple[dict[str, str], list[Location]]:
    rooms = zip(capacities(farm).min(axis=0).tolist(), farm.locations, strict=True)
    free = sorted((room, each.name) for room, each in rooms if each.kind == "building")
    sheds, new = {}, list[Location]()
    for shed, units in needs.items():
        open_to_lot = (each for each in free if shed == _COW_SHED or each[1] not in for_calving)
        if fitting := next((each for each in open_to_lot if each[0] >= units), None):
            free.remove(fitting)
            sheds[shed] = fitting[1]
            continue
        name = sheds[shed] = f"{shed} (assumed)" if shed in farm.holding().location_index else shed
        new.append(Location(name=name, kind="building", capacity=math.ceil(_SPARE_ROOM * units)))
        if has_made_up_land(farm):
            position = (_YARD_SPACING_M * (len(new) - 2.0), -_YARD_SPACING_M)
            new[-1] = new[-1].model_copy(update={"position": position, "tags": (MADE_UP,)})
    return sheds, new


def _housing(farm: Farm, seasons: Seasons, indoors: dict[str, Mask], closed: bool) -> Iterator[Policy]:
    reared = [name for name, steps in indoors.items() if (steps != seasons.housed).any()]
    rest = tuple(name for name in indoors if name not in reared)
    groups = None if len(rest) == len(farm.herd) else rest
    if rest and seasons.housed.any():
        winter = yearly(farm.calendar, seasons.housed)
        yield Housing(name="Winter housing", during=winter, groups=groups, closed_otherwise=closed)
    elif rest and closed and (sheds := tuple(each.name for each in farm.locations if each.kind == "building")):
        yield SetAside(name="Out all year", groups=rest, locations=sheds)
    for name in reared:
        yield Housing(name=f"{name} in until weaned", during=yearly(farm.calendar, indoors[name]), groups=(name,))


def _lots(farm: Farm, herd: Herd, seasons: Seasons, sheds: dict[str, str], calving: list[Confine]) -> Iterator[Policy]:
    """Calves need no rule here: they follow their mothers, or are kept from them."""
    calving_places = [name for policy in calving for name in policy.locations]
    for name, groups, shed, steps in (
        ("Cows in their shed", herd.cows, _COW_SHED, seasons.housed),
        ("Young stock in their shed", herd.growing, _YOUNG_SHED, seasons.housed),
        ("Bulls in their pen", herd.bulls, _BULL_PEN, seasons.housed & ~(seasons.bulling & bool(herd.cows))),
    ):
        if groups and steps.any() and shed in sheds and len(sheds) > 1:
            places = tuple(dict.fromkeys([sheds[shed], *calving_places * (shed == _COW_SHED)]))
            yield Confine(name=name, groups=tuple(groups), locations=places, during=yearly(farm.calendar, steps))
