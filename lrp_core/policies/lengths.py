"""Lengths that are typed in days but kept in whole steps."""

from typing import Annotated

from pydantic import Field

from lrp_core.basics.frozen import Whole
from lrp_core.basics.words import counted
from lrp_core.holding.calendar import Calendar

Days = Annotated[Whole, Field(ge=1, le=3660)]


def steps_covering(days: int, calendar: Calendar) -> int:
    return -(-days // calendar.step_days)


def name_days(days: int, steps: int, calendar: Calendar) -> str:
    """For example "6 days (rounded up to 1 week)"."""
    kept = steps * calendar.step_days
    rounding = f" (rounded {'up' if kept > days else 'down'} to {calendar.name_length(steps)})"
    return counted(days, "day") + ("" if kept == days else rounding)
