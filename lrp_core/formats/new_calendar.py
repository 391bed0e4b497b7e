"""The calendar that a new farm starts with."""

from datetime import date, timedelta

from lrp_core.holding.calendar import Calendar


def year_from(day: date) -> Calendar:
    """52 weeks from the Monday on or after this day."""
    day = min(max(day, date(1900, 1, 1)), date(2199, 1, 1))
    return Calendar(start=day + timedelta(days=-day.weekday() % 7), step_days=7, steps=52)
