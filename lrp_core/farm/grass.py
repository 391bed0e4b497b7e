"""Estimate how many livestock units a hectare can feed at each step."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.parts.assumptions import Assumptions
from lrp_core.parts.calendar import Calendar
from lrp_core.policies.rotation import Rotation

YEAR_DAYS = 365.25


def rest_cycles(farm: Farm) -> list[tuple[int, int]]:
    """For each location, the window and the steps grazed in it, under its strictest rotation rule."""
    holding, cycles = farm.holding(), [(1, 1)] * len(farm.locations)
    for policy in farm.active_policies():
        if isinstance(policy, Rotation) and policy.max_grazed > 0:
            window = min(policy.window, farm.calendar.steps)
            for index in np.flatnonzero(policy.places(holding)):
                if window / policy.max_grazed > cycles[index][0] / cycles[index][1]:
                    cycles[index] = (window, policy.max_grazed)
    return cycles


@lru_cache(maxsize=64)
def units_per_hectare(calendar: Calendar, assumed: Assumptions, window: int, grazed: int) -> NDArray[np.float64]:
    """By step. A field grazed for `grazed` steps of `window` offers the whole window's grass in those steps."""
    grazed_days = grazed * calendar.step_days
    growing_days = min(window * calendar.step_days, grazed_days + round(assumed.build_up_days))
    days = np.datetime64(calendar.start) + np.arange(calendar.step_days - growing_days, calendar.days)
    grown = np.concatenate([[0.0], np.cumsum(_feed_by_day(days, assumed))])
    ends = growing_days + np.arange(calendar.steps) * calendar.step_days
    units = (grown[ends] - grown[ends - growing_days]) / grazed_days / assumed.intake_kg
    units.setflags(write=False)
    return units


def _feed_by_day(days: NDArray[np.datetime64], assumed: Assumptions) -> NDArray[np.float64]:
    """Kilograms of dry matter that a hectare gives stock to eat."""
    month = (days - days.astype("datetime64[Y]")).astype(float) / YEAR_DAYS * 12
    season = np.interp(month, np.arange(12) + 0.5, assumed.growth_by_month, period=12)
    carried = assumed.carried_over_percent / 100
    average = assumed.yield_t_ha * 1000 * assumed.utilisation_percent / 100 / YEAR_DAYS
    return average * (carried + (1 - carried) * season / np.mean(assumed.growth_by_month))
