"""The planning calendar, and the three ways to name a time in it.

Files count steps from 1. Arrays count from 0, and such a position is called an `index`.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Annotated, Any, SupportsInt

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, PlainSerializer, PlainValidator

from lrp_core.basics.frozen import Frozen, IsoDate, Whole, iso_date, refuse
from lrp_core.basics.words import counted, day_name, listed

Mask = NDArray[np.bool_]
LEAP_YEAR = 2000
A_YEAR = range(360, 372)
"""The days of a calendar that is spoken of as a year."""


def _step_or_date(value: Any) -> int | date:
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not 1 <= value <= 2000 or value != int(value):
            raise refuse(f"{value} is not a step.", "Use a whole number from 1 to the number of steps.")
        return int(value)
    return iso_date(value)


def _range_end(value: Any) -> int | date | str:
    if not (isinstance(value, str) and re.fullmatch(r"\d\d-\d\d", value)):
        return _step_or_date(value)
    try:
        date.fromisoformat(f"{LEAP_YEAR}-{value}")
    except ValueError:
        raise refuse(f'"{value}" is not a day of the year.', 'Write month-day, as in "10-31".') from None
    return value


_as_written = PlainSerializer(lambda end: end.isoformat() if isinstance(end, date) else end)
StepOrDate = Annotated[int | date, PlainValidator(_step_or_date), _as_written]
RangeEnd = Annotated[int | date | str, PlainValidator(_range_end), _as_written]
Range = tuple[RangeEnd, RangeEnd]


def runs(steps: Mask) -> Iterator[tuple[int, int]]:
    """The first and last index of each unbroken run."""
    edges = np.flatnonzero(np.diff(steps, prepend=False, append=False))
    for first, after in edges.reshape(-1, 2).tolist():
        yield first, after - 1


class Calendar(Frozen):
    """`steps` (the paper's t) periods of `step_days` days each."""

    start: IsoDate
    step_days: Annotated[Whole, Field(ge=1, le=366)]
    steps: Annotated[Whole, Field(ge=1, le=2000)]

    @property
    def days(self) -> int:
        return self.steps * self.step_days

    @property
    def end(self) -> date:
        return self.last_day(self.steps - 1)

    def every_day(self) -> NDArray[np.datetime64]:
        return np.datetime64(self.start) + np.arange(self.days)

    def first_day(self, index: SupportsInt) -> date:
        return self.start + timedelta(days=int(index) * self.step_days)

    def last_day(self, index: SupportsInt) -> date:
        return self.first_day(int(index) + 1) - timedelta(days=1)

    def index_of(self, moment: int | date) -> int:
        """The index of a step number or date; outside the calendar, so is the result."""
        return moment - 1 if isinstance(moment, int) else (moment - self.start).days // self.step_days

    def steps_touched(self, during: tuple[Range, ...] | None) -> Mask:
        return np.asarray(self._days_in(during).any(axis=1))

    def steps_starting_in(self, during: tuple[Range, ...] | None) -> Mask:
        return self._days_in(during)[:, 0]

    def fixed_dates(self, first: int | date, last: int | date) -> tuple[date, date]:
        return (
            self.first_day(first - 1) if isinstance(first, int) else first,
            self.last_day(last - 1) if isinstance(last, int) else last,
        )

    def name_day(self, day: date) -> str:
        return day_name(day, with_year=self.days > 366)

    def name_step(self, index: SupportsInt) -> str:
        return self.name_day(self.first_day(index))

    def name_steps(self, steps: Mask) -> str:
        """For example "12 April to 4 July"."""
        if not steps.any():
            return "on no date in this calendar"
        if steps.all():
            return "at all times"
        spans = ((self.name_step(first), self.name_day(self.last_day(last))) for first, last in runs(steps))
        return listed((first if first == last else f"{first} to {last}" for first, last in spans), most=4)

    def name_length(self, steps: int) -> str:
        days = steps * self.step_days
        return counted(days // 7, "week") if self.step_days % 7 == 0 else counted(days, "day")

    def _days_in(self, during: tuple[Range, ...] | None) -> Mask:
        days = self.every_day()
        inside = np.full(self.days, during is None)
        for first, last in during or ():
            inside |= self._days_in_range(days, first, last)
        return inside.reshape(self.steps, self.step_days)

    def _days_in_range(self, days: NDArray[Any], first: int | date | str, last: int | date | str) -> Mask:
        if isinstance(first, str) and isinstance(last, str):
            months = days.astype("datetime64[M]")
            month_day = (months.astype(int) % 12 + 1) * 100 + (days - months).astype(int) + 1
            low, high = int(first.replace("-", "")), int(last.replace("-", ""))
            after, before = month_day >= low, month_day <= high
            return after & before if low <= high else after | before
        if isinstance(first, str):
            assert not isinstance(last, str)
            first = _nearest(first, self.fixed_dates(last, last)[1], direction=-1)
        if isinstance(last, str):
            last = _nearest(last, self.fixed_dates(first, first)[0], direction=1)
        first_day, last_day = self.fixed_dates(first, last)
        return (days >= np.datetime64(first_day)) & (days <= np.datetime64(last_day))


def _nearest(month_day: str, day: date, direction: int) -> date:
    """In a year with no 29 February, a range that ends then ends on the 28th, and one that begins then on 1 March."""
    step = timedelta(days=direction)
    while f"{day:%m-%d}" != month_day:
        if month_day == "02-29" and {f"{day:%m-%d}", f"{day + step:%m-%d}"} == {"02-28", "03-01"}:
            break
        day += step
    return day
