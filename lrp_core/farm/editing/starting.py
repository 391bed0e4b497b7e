"""What a new farm, and a new field on a farm with grass, starts with."""

from statistics import median

from lrp_core.basics.words import listed
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.growth_curves import CURVES, SOUTHERN_CURVE, USUAL_CURVE
from lrp_core.farm.editing.edits import Edit, add_locations
from lrp_core.farm.editing.grass import capped_fields, curve_of, turn_grass_on, with_curve
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.location import Location
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.rotation import Rotation

USUAL_SORT_HOURS = 1.0
USUAL_REST_DAYS = 21
USUAL_REST = RestAndStay(min_rest_days=USUAL_REST_DAYS)
_VISIT_MINUTES = 6.0
"""A day. An assumption."""
_CARE_MINUTES = {"field": 0.2, "building": 0.8}
"""A head a day, on Swedish farms: Bennerstål and Sällvik (2010) at grass, and the middle of Bostad's (2013) range."""


def add_new_location(farm: Farm, location: Location) -> Edit:
    added = add_locations(farm, [with_usual_work(farm, location)])
    started = start_with_grass(farm, added.farm)
    return Edit(started.farm, (*added.notes, *started.notes))


def with_usual_work(farm: Farm, location: Location) -> Location:
    """On a farm with grass, a new place costs what its like do. If it were free, every plan would crowd into it."""
    if farm.grass is None:
        return location
    alike = [each for each in farm.locations if each.kind == location.kind]
    usual = {key: median(getattr(each, key) for each in alike) for key in ("visit", "care") if alike}
    if not alike and any(each.visit for each in farm.locations):
        usual = usual_work(farm, location)
    return _filled(location, usual)


def could_start_with_grass(before: Farm | None, farm: Farm) -> bool:
    had_land = before is not None and (before.grass or before.fields())
    return not had_land and bool(farm.fields()) and all(map(area_of, farm.fields()))


def start_with_grass(before: Farm, farm: Farm) -> Edit:
    """A farm that gets its first fields, with their areas, gets grass, a rest, and hours for sorting and checking."""
    if not could_start_with_grass(before, farm):
        return Edit(farm)
    origin = farm.layout.origin
    curve = SOUTHERN_CURVE if origin and origin.lat < 0 else USUAL_CURVE
    usual = Assumptions()
    has_own = any(getattr(farm.assumptions, key) != getattr(usual, key) for key in ("yield_t_ha", "growth_by_month"))
    farm = with_usual_hours(turn_grass_on(farm, None if has_own else curve).farm)
    growth = "with this farm's growth" if has_own else f'with the growth of "{curve}"'
    notes = [
        f"Grass is on, {growth}. Choose what suits your land on the Grass page.",
        "Hours for checking stock (Farm page) and for parting a mob (Herd page) start at usual figures.",
    ]
    if capped := capped_fields(farm):
        notes.append(f"The capacities of {listed(capped)} hold as well.")
    if not any(isinstance(policy, Rotation | RestAndStay) for policy in farm.policies):
        farm = farm.with_policies(USUAL_REST)
        notes.append("To begin with, each field rests for 3 weeks after grazing. Change that on the Policies page.")
    return Edit(farm, tuple(notes))


def with_usual_hours(farm: Farm) -> Farm:
    """For sorting and daily care, where the farm gives none."""
    return farm.replace(
        sort_hours=farm.sort_hours or USUAL_SORT_HOURS,
        locations=[_filled(each, usual_work(farm, each)) for each in farm.locations],
    )


def with_southern_seasons(farm: Farm) -> Edit:
    """For a farm that turns out to lie south of the equator. A curve that the user chose stays."""
    note = f'The farm is south of the equator, so its grass grows in the seasons of "{SOUTHERN_CURVE}".'
    if farm.grass and curve_of(farm) == USUAL_CURVE:
        edit = with_curve(farm, SOUTHERN_CURVE)
        return Edit(edit.farm, (note, *edit.notes))
    if farm.assumptions.growth_by_month != Assumptions().growth_by_month:
        return Edit(farm)
    assumed = dict(farm.assumptions) | {"growth_by_month": CURVES[SOUTHERN_CURVE].mean}
    return Edit(farm.replace(assumptions=assumed), (note,))


def usual_work(farm: Farm, location: Location) -> dict[str, float]:
    minutes = {"visit": _VISIT_MINUTES, "care": _CARE_MINUTES[location.kind]}
    return {key: round(each * farm.calendar.step_days / 60, 4) for key, each in minutes.items()}


def _filled(location: Location, usual: dict[str, float]) -> Location:
    return location.model_copy(update={key: hours for key, hours in usual.items() if not getattr(location, key)})
