"""When in the year one plan's extra work and feed fall."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.holding.calendar import A_YEAR, Calendar
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.workload import costs_of
from lrp_core.policies.lengths import steps_covering

HOURS, FED = "Extra hours", "Extra tonnes fed"
_MOSTLY = 0.6
_SHORTEST_DAYS = 28
"""Two plans put the same trip or cut in different weeks, so a shorter peak says little."""


def extra_by_step(before: Answer, after: Answer) -> pd.DataFrame:
    """For two plans with grass. Feed is bought for the calendar as a whole, so what has a date is the feeding."""
    calendar = before.farm.calendar
    hours, fed = _by_step(after) - _by_step(before)
    return pd.DataFrame({"Date": map(calendar.first_day, range(calendar.steps)), HOURS: hours, FED: fed})


def season_of(extra: NDArray[np.float64], calendar: Calendar) -> str:
    """The unbroken spell that stands out most, if it holds most of the total. A year's may run over its end."""
    steps, shares = calendar.steps, extra / extra.sum()
    shortest = min(steps_covering(_SHORTEST_DAYS, calendar), max(steps // 4, 1))
    whole_year = calendar.days in A_YEAR
    so_far = np.cumsum([0, *shares, *shares])
    spells = []
    for length in range(shortest, max(steps * 3 // 5, 1) + 1):
        firsts = steps if whole_year else steps - length + 1
        held = so_far[length : length + firsts] - so_far[:firsts]
        spells.append((held.max() - length / steps, held.max(), int(held.argmax()), length))
    _, share, first, length = max(spells)
    if share < _MOSTLY or length == steps or share < 1.25 * length / steps:
        return f"all through the {'year' if whole_year else 'calendar'}"
    last = calendar.last_day((first + length - 1) % steps)
    return f"mostly from {calendar.name_step(first)} to {calendar.name_day(last)}"


def _by_step(answer: Answer) -> NDArray[np.float64]:
    moving, care, budget = costs_of(answer.farm, routes_of(answer.farm.holding(), answer.plan))
    assert budget
    return np.array([moving + care, (budget.demand - budget.grazed).sum(axis=2).mean(axis=0)])
