"""Turn a farm's grass budget on and off, and choose how its grass grows."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.estimates.growth_curves import CURVES, assumed_months, assuming, run_in, usable_years
from lrp_core.estimates.pasture import daily_growth
from lrp_core.farm.doubts import growth_cure
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.redating import Redating
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar, Range
from lrp_core.holding.grass import USUAL_WAGE, Grass, above_the_ceiling

_NORTHERN_CUTTING, _SOUTHERN_CUTTING = ("05-15", "09-15"), ("11-01", "02-28")


def unmeasured_fields(farm: Farm) -> list[str]:
    return [each.name for each in farm.fields() if not each.has_area]


def capped_fields(farm: Farm) -> list[str]:
    return [each.name for each in farm.fields() if each.capacity is not None]


def turn_grass_on(farm: Farm, curve: str | None = None, wage: float = USUAL_WAGE) -> Edit:
    """With no curve, grass grows as the farm's assumptions say."""
    if unmeasured := unmeasured_fields(farm):
        cure = "Type each area on the Farm page, or draw the fields on the map."
        raise InputError(Mistake(listed(unmeasured), "Grass cannot be counted in a field with no area.", cure))
    changed = farm.replace(grass=Grass(cutting=(_usual_cutting(farm),), wage=wage))
    if curve:
        changed = with_curve(changed, curve).farm
    return Edit(changed, ("Grass is on: plans now count what each field grows, and the feed.", *_notes_on(farm)))


def turn_grass_back_on(farm: Farm, kept: Grass, kept_for: Calendar) -> Edit:
    """With the figures that the farm had when its calendar was `kept_for`."""
    edit = turn_grass_on(farm)
    grass = kept if kept_for == farm.calendar else Redating(kept_for, farm.calendar).grass(kept)
    return Edit(farm.replace(grass=grass), (*edit.notes, "It has the grass figures that it had before."))


def turn_grass_off(farm: Farm) -> Edit:
    """The covers and intakes of fields and groups stay in the farm, unused."""
    note = "Grass is off: each field has a capacity, typed or estimated from its area, and feed is not counted."
    return Edit(farm.replace(grass=None), (note,))


def with_grass(farm: Farm, **changes: Any) -> Farm:
    grass = dict(farm.grass or Grass()) | changes
    if grass["residual"] > grass["ceiling"]:  # Said here, since the file's own check knows only metric.
        raise InputError(Mistake("Grass", *above_the_ceiling(grass["residual"], grass["ceiling"], farm.measures)))
    return farm.replace(grass=grass)


def with_curve(farm: Farm, name: str) -> Edit:
    """A run of years is planned for year by year. The usual cutting season follows a curve over the equator."""
    curve = CURVES[name]
    edit = with_months(farm, curve.mean)
    if not curve.is_run:
        return edit
    return Edit(with_grass(edit.farm, years=usable_years(curve, farm.calendar, farm.assumptions)), edit.notes)


def with_months(farm: Farm, months: Sequence[float]) -> Edit:
    """`months` is all that grows, in kg a hectare a day. It is kept by month, so that it suits any calendar."""
    assumed = assuming(months, farm.assumptions)
    if assumed.yield_t_ha > 50:
        grown = farm.measures.say(assumed.yield_t_ha, "tonnes a hectare", 0)
        what = f"That comes to {grown} in a year, more than any grass grows."
        raise InputError(Mistake("Growth", what, growth_cure(farm.measures)))
    grass = farm.grass or Grass()
    changed = farm.replace(assumptions=dict(assumed), grass=dict(grass) | {"growth": None, "years": None})
    season = _usual_cutting(changed)
    if grass.cutting == (_usual_cutting(farm),) != (season,):
        return Edit(with_grass(changed, cutting=(season,)), ("The cutting season moved to this curve's summer.",))
    return Edit(changed)


def with_year(farm: Farm, name: str, percent: float) -> Edit:
    """Another year, which grows this share of what the first does."""
    first = daily_growth(farm)[0]
    years = dict((farm.grass and farm.grass.years) or {"Usual year": first.tolist()})
    if name in years:
        raise InputError(Mistake(name, "Another year has this name.", "Choose a different one."))
    return Edit(with_grass(farm, growth=None, years=years | {name: (first * percent / 100).round(1).tolist()}))


def without_year(farm: Farm, name: str) -> Edit:
    years = (farm.grass and farm.grass.years) or {}
    return Edit(with_grass(farm, years={other: growth for other, growth in years.items() if other != name}))


def with_usable_share(farm: Farm, percent: float) -> Farm:
    changed = farm.replace(assumptions=dict(farm.assumptions) | {"utilisation_percent": percent})
    return with_curve(changed, name).farm if (name := run_in(farm)) else changed


def curve_of(farm: Farm) -> str | None:
    """The named curve that the farm's grass follows, if it follows one."""
    if farm.grass and (farm.grass.years or farm.grass.growth is not None):
        return run_in(farm)
    months = assumed_months(farm.assumptions)
    same = (name for name, curve in CURVES.items() if not curve.is_run and np.allclose(curve.mean, months, atol=0.01))
    return next(same, None)


def without_field_capacities(farm: Farm) -> Edit:
    capped = capped_fields(farm)
    locations = [each.model_copy(update={"capacity": None}) if each.name in capped else each for each in farm.locations]
    return Edit(farm.replace(locations=locations), (f"The capacities typed for {listed(capped)} were cleared.",))


def _usual_cutting(farm: Farm) -> Range:
    return _SOUTHERN_CUTTING if farm.assumptions.is_southern else _NORTHERN_CUTTING


def _notes_on(farm: Farm) -> Iterator[str]:
    if capped := capped_fields(farm):
        yield f"The capacities typed for {listed(capped)} still hold. You can clear them on the Grass page."
    if len(capped) < len(farm.fields()):
        yield "A field with no typed capacity takes any number of stock, and feed is carried out if its grass runs out."
    if not farm.sort_hours and not any(each.visit for each in farm.locations):
        yield "To keep mobs few, give hours for parting a mob (Herd page) and for visiting a field (Farm page)."
