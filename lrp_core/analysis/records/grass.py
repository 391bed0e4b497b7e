"""Put what was measured of the grass into a farm."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from statistics import fmean
from typing import NamedTuple

from lrp_core.basics.words import counted, day_name, listed
from lrp_core.estimates.growth_curves import Curve, assumed_months, usable_years
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import with_grass, with_months
from lrp_core.farm.farm import Farm
from lrp_core.holding.grass import MOST_YEARS

_FEWEST_MONTHS = 4
"""Measured in a year that is planned for."""
_MONTHS = range(1, 13)
_GRASS_IS_OFF = "This farm does not count its grass yet. These figures are kept for when you turn that on."


class Walk(NamedTuple):
    covers: dict[str, float]
    """All the grass, in kg of dry matter a hectare, by the farm's name for the field."""
    day: date | None = None


class Growth(NamedTuple):
    """Monthly means of all that grew, in kg of dry matter a hectare a day."""

    years: dict[str, tuple[float | None, ...]]
    """January to December. None was not measured."""
    as_years: bool
    """Whether to plan for each year, or for their mean."""

    @property
    def mean(self) -> list[float | None]:
        months = ([kg for kg in month if kg is not None] for month in zip(*self.years.values(), strict=True))
        return [round(fmean(month), 1) if month else None for month in months]


def growth_from(readings: Sequence[tuple[date, float]], as_years: bool) -> Growth:
    by_month: dict[tuple[int, int], list[float]] = defaultdict(list)
    for day, kg in readings:
        by_month[day.year, day.month].append(kg)
    years = {
        str(year): tuple(round(fmean(kgs), 1) if (kgs := by_month.get((year, month))) else None for month in _MONTHS)
        for year in sorted({year for year, _ in by_month})
    }
    return Growth(years, as_years)


def with_walk(farm: Farm, walk: Walk) -> Edit:
    locations = [each.model_copy(update={"cover": walk.covers.get(each.name, each.cover)}) for each in farm.locations]
    notes = [f"Set the opening cover of {counted(len(walk.covers), 'field')}."]
    if missed := [each.name for each in farm.fields() if each.name not in walk.covers]:
        notes.append(f"Not measured, and left as they were: {listed(missed)}.")
    if walk.day and abs((walk.day - farm.calendar.start).days) > max(farm.calendar.step_days, 14):
        notes.append(
            f"The walk is of {day_name(walk.day, with_year=True)}, but opening covers are those of "
            f"{day_name(farm.calendar.start, with_year=True)}, when the calendar begins. "
            "For a walk part-way through a plan, use Plan again on the Yard page."
        )
    return Edit(farm.replace(locations=locations), (*notes, *[_GRASS_IS_OFF] * (farm.grass is None)))


def with_growth(farm: Farm, growth: Growth) -> Edit:
    """A month that one year lacks takes the mean of the others. One that all lack keeps the farm's figure."""
    own = assumed_months(farm.assumptions)
    mean = [usual if kg is None else kg for kg, usual in zip(growth.mean, own, strict=True)]
    edit, notes = with_months(farm, mean), []
    full = [year for year, months in growth.years.items() if 12 - months.count(None) >= _FEWEST_MONTHS][-MOST_YEARS:]
    if farm.grass and growth.as_years and len(full) > 1:
        filled = {
            year: tuple(usual if kg is None else kg for kg, usual in zip(growth.years[year], mean, strict=True))
            for year in full
        }
        grown = {year: months for year, months in filled.items() if any(months)}
        years = usable_years(Curve("", dict(grown)), farm.calendar, farm.assumptions)
        changed = with_grass(edit.farm, years=years)
        notes.append(
            f"Each plan is made for {counted(len(years), 'year')} of measured growth: {listed(years, most=4)}."
        )
        if others := [year for year in growth.years if year not in years]:
            notes.append(f"These have too few readings, or are too old, and count only in the mean: {listed(others)}.")
    else:
        changed = edit.farm if farm.grass else edit.farm.replace(grass=None)
        a_year = farm.measures.say(changed.assumptions.yield_t_ha, "t DM/ha", 1)
        notes.append(f"Growth is set to each month's measured mean: {a_year} a year.")
    if missed := [f"{date(2000, month, 1):%B}" for month, kg in zip(_MONTHS, growth.mean, strict=True) if kg is None]:
        notes.append(f"No year has a reading in {listed(missed, 'or', most=12)}, so the farm's own growth stays there.")
    notes.append(f"Readings are taken as all that grew, of which {farm.assumptions.utilisation_percent:g}% is usable.")
    return Edit(changed, (*notes, *edit.notes))
