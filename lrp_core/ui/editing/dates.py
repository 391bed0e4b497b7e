"""Date pickers, and the ranges of a policy as a person sees them."""

from datetime import date, timedelta
from typing import NamedTuple

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.calendar import Calendar, Range

EARLIEST, LATEST = date(1900, 1, 1), date(2200, 12, 31)


class Period(NamedTuple):
    first: date | None = None
    last: date | None = None
    every_year: bool = False


def day_input(label: str, value: date | None, key: str) -> date | None:
    shown = value and min(max(value, EARLIEST), LATEST)
    return st.date_input(label, shown, EARLIEST, LATEST, key=key, format="DD/MM/YYYY")


def period_of(written: Range, calendar: Calendar) -> Period:
    """A yearly range is shown where it first begins in the calendar."""
    first, last = written
    every_year = isinstance(first, str) and isinstance(last, str)
    if isinstance(first, str):
        if isinstance(last, str):
            first = _next(first, date(calendar.start.year, 1, 1), 1)
        else:
            first = _next(first, calendar.fixed_dates(last, last)[1], -1)
    if isinstance(last, str):
        last = _next(last, calendar.fixed_dates(first, first)[0], 1)
    return Period(*calendar.fixed_dates(first, last), every_year)


def range_of(period: Period) -> Range:
    first, last, every_year = period
    if first is None or last is None:
        raise InputError(Mistake("Dates", "A period has only one of its dates.", "Choose both, or neither."))
    if not every_year:
        if last < first:
            raise InputError(Mistake("Dates", "A period ends before it begins.", "Check its dates and years."))
        return first, last
    if (last.year - first.year, last.month, last.day) >= (1, first.month, first.day):
        cure = 'Shorten it, or untick "Every year".'
        raise InputError(Mistake("Dates", "A period that comes every year is over a year long.", cure))
    return f"{first:%m-%d}", f"{last:%m-%d}"


def periods_input(
    during: tuple[Range, ...] | None,
    calendar: Calendar,
    key: str,
    most: int | None = None,
    unset: str = "With no dates, it holds for the whole calendar.",
) -> list[tuple[Period, Range | None]]:
    """Each period that has a date, with the range as it was written if the period is untouched."""
    written = dict(enumerate(during or ()))
    numbers: list[int] = st.session_state.setdefault(f"{key}-periods", list(written) or [0])
    periods = []
    for number in numbers:
        before = period_of(written[number], calendar) if number in written else Period()
        with st.container(horizontal=True, vertical_alignment="bottom"):
            period = Period(
                day_input("From", before.first, f"{key}-first-{number}"),
                day_input("To", before.last, f"{key}-last-{number}"),
                st.checkbox("Every year", before.every_year, key=f"{key}-yearly-{number}"),
            )
            st.button(
                "Remove",
                key=f"{key}-remove-{number}",
                type="tertiary",
                disabled=len(numbers) == 1 and not (period.first or period.last),
                on_click=_remove,
                args=(key, numbers, number),
            )
        if period.first or period.last:
            periods.append((period, written[number] if period == before else None))
    with st.container(horizontal=True, vertical_alignment="center"):
        if most is None or len(numbers) < most:
            label, icon = "Add another period", ":material/add:"
            st.button(label, key=f"{key}-add", icon=icon, type="tertiary", on_click=_add, args=(key, numbers))
        if not periods:
            st.caption(unset, width="content")
    return periods


def _add(key: str, numbers: list[int]) -> None:
    # New periods count down, so that none takes the number of a written or removed one.
    st.session_state[f"{key}-newest"] = st.session_state.get(f"{key}-newest", 0) - 1
    numbers.append(st.session_state[f"{key}-newest"])


def _remove(key: str, numbers: list[int], number: int) -> None:
    if number in numbers:
        numbers.remove(number)
    if not numbers:
        _add(key, numbers)


def _next(month_day: str, day: date, direction: int) -> date:
    """The nearest such day. 29 February stands for the end of February in any year."""
    while f"{day:%m-%d}" != month_day and not (month_day == "02-29" and f"{day + timedelta(1):%m-%d}" == "03-01"):
        day += timedelta(direction)
    return day
