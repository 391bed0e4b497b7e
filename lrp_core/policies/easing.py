"""What policies share to offer gentler forms of themselves."""

from datetime import date
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Calendar, Mask, runs

FACTORS = (1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 6)


class Trouble(NamedTuple):
    """The indexes of the first steps that cannot be planned, and each location's capacity as they begin."""

    first: int
    last: int
    capacity: NDArray[np.float64]


class Easing(NamedTuple):
    words: str
    """What to do, to be followed by the rule's name."""
    keys: dict[str, Any]


def dates_of(calendar: Calendar, steps: Mask) -> tuple[tuple[date, date], ...]:
    return tuple((calendar.first_day(first), calendar.last_day(last)) for first, last in runs(steps))


def fewer_days(days: int, calendar: Calendar) -> range:
    return range((days - 1) // calendar.step_days * calendar.step_days, 0, -calendar.step_days)


def larger(value: float) -> list[float]:
    """Round figures, as a person would choose them."""
    return sorted({more for factor in FACTORS if (more := float(f"{(value or 1) * factor:.2g}")) > value})
