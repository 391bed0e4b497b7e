from datetime import date

import pytest

from lrp_core.basics.errors import InputError
from lrp_core.ui.editing.calendar_form import calendar_between
from lrp_core.ui.editing.capacity import apply_capacity_cells
from lrp_core.ui.editing.herd import apply_group_cells
from lrp_core.ui.editing.locations import apply_location_cells
from lrp_core.ui.editing.trips import apply_matrix_cells, apply_origin_cells
from tests.farm.editing.test_edits import farm_with

FARM = farm_with()


def test_capacities_by_date_survive_the_locations_table():
    low = apply_location_cells(FARM, {"Low": {"name": " Meadow ", "capacity": None, "care": None}}).farm.locations[1]
    assert (low.name, low.capacity, low.care) == ("Meadow", (10, 20, 0, 40), 0)
    with pytest.raises(InputError, match="Capacity by date"):
        apply_location_cells(FARM, {"Low": {"capacity": 5}})


def test_one_date_changes_alone_and_equal_dates_become_one_number():
    changed = apply_capacity_cells(FARM, "Top", {"2027-01-11": {"capacity": 5}}).farm
    assert changed.locations[0].capacity == (40, 5, 40, 40)
    assert apply_capacity_cells(changed, "Top", {"2027-01-11": {"capacity": 40}}).farm == FARM


def test_the_matrix_changes_one_direction_and_a_cleared_trip_is_estimated():
    changed = apply_matrix_cells(FARM, {"Top": {"to Low": " No ", "to Shed": None}, "Low": {"to Shed": "0,5"}}).farm
    assert changed.work == {"Top": {"Low": None}, "Low": {"Top": 3, "Shed": 0.5}, "Shed": FARM.work["Shed"]}
    assert changed.assumptions.trip_hours == 3


@pytest.mark.parametrize("text", ["soon", "-1", "nan", "inf", "1e99"])
def test_the_matrix_refuses_what_is_not_hours(text):
    with pytest.raises(InputError, match=r"Top.* to .*Low"):
        apply_matrix_cells(FARM, {"Top": {"to Low": text}})


def test_hours_and_impossible_replace_each_other():
    changed = apply_origin_cells(FARM, "Low", {"Top": {"impossible": True}, "Shed": {"hours": 2}}).farm
    assert changed.work["Low"] == {"Top": None, "Shed": 2}
    assert apply_origin_cells(changed, "Low", {"Top": {"hours": None}, "Shed": {"impossible": False}}).farm == changed


def test_a_group_keeps_the_dates_that_were_not_touched():
    calves = apply_group_cells(FARM, {"Calves": {"leaves": "2027-01-30T00:00:00.000", "tags": ["a", " a"]}}).farm.herd[
        1
    ]
    assert (calves.arrives, calves.leaves, calves.tags) == (2, date(2027, 1, 30), ("a",))


def test_a_calendar_holds_its_last_day():
    assert calendar_between(date(2027, 1, 4), date(2027, 1, 11), 7).steps == 2
    for last in (date(2027, 1, 3), date(2040, 1, 1), None):
        with pytest.raises(InputError):
            calendar_between(date(2027, 1, 4), last, 1)
