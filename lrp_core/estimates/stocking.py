"""Estimate how many livestock units a hectare can feed at each step."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.facts import FarmFacts
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.calendar import Calendar, Mask
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.rotation import Rotation

YEAR_DAYS = 365.25


def rest_cycles(farm: FarmFacts) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """[step, location]: the steps in a cycle of grazing and rest, and those grazed, under the strictest rule."""
    holding, calendar = farm.holding(), farm.calendar
    windows, grazed = np.ones((2, *holding.shape[1:]), dtype=np.int64)
    stays, rests = np.full_like(windows, calendar.steps), np.zeros_like(windows)

    def tighten(cells: Mask, window: Any, most: Any) -> None:
        stricter = cells & (window * grazed > windows * most)
        np.copyto(windows, window, where=stricter)
        np.copyto(grazed, most, where=stricter)

    for policy in farm.active_policies():
        if isinstance(policy, Rotation) and policy.max_grazed > 0:
            tighten(policy.places(holding), min(policy.window, calendar.steps), policy.max_grazed)
        elif isinstance(policy, RestAndStay):
            cells = np.outer(policy.steps(holding), policy.places(holding))
            stays[cells] = np.minimum(stays[cells], policy.stay(calendar))
            rests[cells] = np.maximum(rests[cells], policy.rest(calendar))
    # With no longest stay, a field may be grazed without a break.
    tighten(stays < calendar.steps, np.minimum(stays + rests, calendar.steps), stays)
    return windows, grazed


def grazing_per_hectare(farm: FarmFacts) -> NDArray[np.float64]:
    """[step, location], in livestock units."""
    windows, grazed = rest_cycles(farm)
    units, base = np.empty(windows.shape), farm.calendar.steps + 1
    cycles = windows * base + grazed
    for cycle in np.unique(cycles).tolist():
        by_step = _units_per_hectare(farm.calendar, farm.assumptions, *divmod(cycle, base))
        np.copyto(units, by_step[:, None], where=cycles == cycle)
    return units


@lru_cache(maxsize=64)
def _units_per_hectare(calendar: Calendar, assumed: Assumptions, window: int, grazed: int) -> NDArray[np.float64]:
    """By step. A field grazed for `grazed` steps of `window` offers the whole window's grass in those steps."""
    grazed_days = grazed * calendar.step_days
    growing_days = min(window * calendar.step_days, grazed_days + round(assumed.build_up_days))
    days = np.datetime64(calendar.start) + np.arange(calendar.step_days - growing_days, calendar.days)
    grown = np.concatenate([[0.0], np.cumsum(feed_by_day(days, assumed, assumed.carried_over_percent / 100))])
    ends = growing_days + np.arange(calendar.steps) * calendar.step_days
    units = (grown[ends] - grown[ends - growing_days]) / grazed_days / assumed.intake_kg
    units.setflags(write=False)
    return units


def usable_growth(calendar: Calendar, assumed: Assumptions) -> NDArray[np.float64]:
    """By step, in kg a hectare a day."""
    return np.asarray(feed_by_day(calendar.every_day(), assumed).reshape(calendar.steps, -1).mean(axis=1))


def feed_by_day(days: NDArray[np.datetime64], assumed: Assumptions, carried: float = 0.0) -> NDArray[np.float64]:
    """Kilograms of dry matter that a hectare gives stock to eat, with a `carried` share spread evenly."""
    month = (days - days.astype("datetime64[Y]")).astype(float) / YEAR_DAYS * 12
    season = np.interp(month, np.arange(12) + 0.5, assumed.growth_by_month, period=12)
    average = assumed.yield_t_ha * 1000 * assumed.utilisation_percent / 100 / YEAR_DAYS
    return average * (carried + (1 - carried) * season / np.mean(assumed.growth_by_month))
