from datetime import date

import numpy as np
import pytest

from lrp_core.holding.calendar import Calendar, runs
from lrp_core.policies.no_moves import NoMoves

YEAR = Calendar(start="2027-01-04", step_days=7, steps=52)


def ranges(*during):
    return NoMoves(during=during).during


def numbers(steps):
    return (np.flatnonzero(steps) + 1).tolist()


@pytest.mark.parametrize(
    ("first", "last", "steps"),
    [
        (2, 4, [2, 3, 4]),
        (2.0, 2.0, [2]),
        ("2027-01-10", "2027-01-11", [1, 2]),
        ("2026-06-01", "2027-01-04", [1]),
        ("2028-01-02", "2030-01-01", [52]),
        ("2025-01-01", "2025-12-31", []),
        ("01-12", "01-18", [2, 3]),
        ("12-25", "01-11", [1, 2, 51, 52]),
        (2, "2027-01-18", [2, 3]),
        ("2027-01-17", 3, [2, 3]),
        (51, "01-01", [51, 52]),
        ("12-25", 2, [1, 2]),
        ("2027-02-27", "03-01", [8, 9]),
        ("02-29", "03-01", [9]),
    ],
)
def test_a_range_covers_each_step_that_it_touches(first, last, steps):
    assert numbers(YEAR.steps_touched(ranges([first, last]))) == steps


def test_several_ranges_add_up_and_none_is_the_whole_calendar():
    assert numbers(YEAR.steps_touched(ranges([1, 2], [2, 3], [9, 9]))) == [1, 2, 3, 9]
    assert YEAR.steps_touched(None).all()


def test_month_and_day_come_round_every_year():
    days = Calendar(start="2027-01-01", step_days=1, steps=800)
    assert numbers(days.steps_touched(ranges(["01-02", "01-02"]))) == [2, 367, 733]
    assert numbers(days.steps_touched(ranges(["02-29", "02-29"]))) == [425]


@pytest.mark.parametrize(
    ("first", "last", "steps"), [("2027-01-05", "2027-01-10", []), ("01-05", "01-18", [2, 3]), (4, 5, [4, 5])]
)
def test_no_moves_covers_only_steps_whose_first_day_it_holds(first, last, steps):
    assert numbers(YEAR.steps_starting_in(ranges([first, last]))) == steps


def test_steps_and_dates_convert_both_ways():
    assert (YEAR.first_day(1), YEAR.last_day(1), YEAR.end) == (date(2027, 1, 11), date(2027, 1, 17), date(2028, 1, 2))
    assert [YEAR.index_of(moment) for moment in (2, date(2027, 1, 17), date(2027, 1, 3))] == [1, 1, -1]


def test_steps_are_named_by_their_dates():
    steps = YEAR.steps_touched(ranges([1, 1], [15, 26]))
    assert list(runs(steps)) == [(0, 0), (14, 25)]
    assert YEAR.name_steps(steps) == "4 January to 10 January and 12 April to 4 July"


@pytest.mark.parametrize(("year", "february", "march"), [(2027, 19, 10), (2028, 20, 11)])
def test_29_february_beside_a_fixed_date_never_runs_on_to_a_leap_year(year, february, march):
    calendar = Calendar(start=date(year, 1, 1), step_days=1, steps=365)
    assert calendar.steps_touched(((date(year, 2, 10), "02-29"),)).sum() == february
    assert calendar.steps_touched((("02-29", date(year, 3, 10)),)).sum() == march
