"""The years of growth that a plan can be run through, in usable kg a hectare a day at each step."""

from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from lrp_core.analysis.scenarios.grass_changes import Growth
from lrp_core.estimates.growth_curves import Curve, usable_years
from lrp_core.estimates.pasture import daily_growth
from lrp_core.farm.farm import Farm

Years = Mapping[str, Sequence[float]]


def own_years(farm: Farm) -> Years:
    """Empty unless the farm holds several."""
    names = list(farm.grass.years or ()) if farm.grass else []
    return dict(zip(names, daily_growth(farm).tolist(), strict=True)) if len(names) > 1 else {}


def dry_year(farm: Farm, drought: Growth) -> Years:
    return {"Dry year": daily_growth(drought.apply(farm).farm).mean(axis=0).tolist()}


def high_summer(farm: Farm) -> tuple[date, date]:
    """The dates that hold the middle two fifths of the growth."""
    grown = daily_growth(farm).mean(axis=0).cumsum()
    first, last = np.searchsorted(grown, grown[-1] * np.array([0.3, 0.7]))
    return farm.calendar.first_day(first), farm.calendar.last_day(last)


def fitted_years(farm: Farm, run: Curve) -> Years:
    """Another place's good and bad months, laid on the farm's own growth, which stays the mean at every step."""
    if farm.assumptions.is_southern:  # The measured runs are northern.
        run = run._replace(years={year: tuple(np.roll(run.months(year), 6).tolist()) for year in run.years})
    measured = np.array(list(usable_years(run, farm.calendar, farm.assumptions).values()))
    own, theirs = daily_growth(farm).mean(axis=0), measured.mean(axis=0)
    years = np.maximum(own + (measured - theirs) * own.sum() / (theirs.sum() or 1), 0)
    years *= np.divide(own, years.mean(axis=0), out=np.zeros_like(own), where=own > 0)
    return dict(zip(run.years, years.tolist(), strict=True))
