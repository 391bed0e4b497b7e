import pandas as pd
import pytest

from lrp_core.plan.arrays import routes_of
from lrp_core.plan.check import check
from lrp_core.plan.land_use import Use, land_use
from lrp_core.plan.summary import full_time_equivalents, how_good, trip_count
from lrp_core.plan.tables import hours_table, moves_table, occupancy_table, trips_table, weekly_hours_table
from tests.plan.small_plan import NO_PLAN, small_farm, small_plan


def test_the_small_plan_is_valid():
    assert check(small_farm(), small_plan()).faults == ()


def test_occupancy_has_dates_and_units():
    table = occupancy_table(small_farm(), small_plan())
    assert table.groupby("step")["head"].sum().tolist() == [18] * 5
    calves = table[(table["step"] == 4) & (table["group"] == "Calves")]
    assert calves.to_numpy().tolist() == [[4, pd.Timestamp("2027-04-26"), "Top", "Calves", 8, 4.0, 20.0]]


def test_a_shared_trip_is_charged_once():
    assert moves_table(small_farm(), small_plan())["hours"].tolist() == [2, 0, 1, 1]
    trips = trips_table(small_farm(), small_plan())
    assert trips["who"].tolist() == ["10 Cows, 8 Calves", "10 Cows", "8 Calves"]
    assert trip_count(small_plan()) == 3


def test_hours_fall_on_the_step_of_the_work():
    assert hours_table(small_farm(), small_plan())["total"].tolist() == [9, 2, 0, 1, 1]


@pytest.mark.parametrize(("step_days", "totals"), [(1, [13]), (3, [11, 2, 0]), (7, [9, 2, 0, 1, 1])])
def test_weeks_hold_all_the_hours(step_days, totals):
    assert weekly_hours_table(small_farm(step_days), small_plan())["total"].tolist() == pytest.approx(totals)


@pytest.mark.parametrize("table", [occupancy_table, moves_table, trips_table, hours_table, weekly_hours_table])
def test_no_plan_gives_the_same_columns_and_no_rows(table):
    empty = table(small_farm(), NO_PLAN)
    assert empty.empty
    assert list(empty) == list(table(small_farm(), small_plan()))


def test_each_reason_for_empty_land_is_told_apart():
    farm = small_farm()
    head = routes_of(farm.holding(), small_plan()).head
    top, low, meadow, shed = land_use(farm, head).T.tolist()
    assert top == [Use.CLOSED, Use.OCCUPIED, Use.OCCUPIED, Use.OCCUPIED, Use.RESTING]
    assert low == [Use.CLOSED, Use.EMPTY, Use.EMPTY, Use.OCCUPIED, Use.OCCUPIED]
    assert meadow == [Use.CLOSED, Use.EMPTY, Use.SILAGE, Use.SILAGE, Use.EMPTY]
    assert shed == [Use.OCCUPIED, *[Use.CLOSED] * 4]
    assert land_use(farm, head, farm.holding().select_groups(["Calves"]))[4, 2] == Use.CLOSED


def test_full_time_equivalents_scale_with_the_calendar():
    fifth_of_a_year = small_farm().calendar.model_copy(update={"step_days": 1, "steps": 73})
    assert full_time_equivalents(380, fifth_of_a_year) == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"status": "optimal", "bound": 13.0}, "Proven best"),
        ({"bound": 11.99}, "more than 1.1 hours (7.8%)"),
        ({"bound": 13.0}, "not proven best"),
        ({}, "not yet known"),
        ({"status": "unknown", "workload": None}, "No plan was found"),
        ({"status": "infeasible", "workload": None}, "No plan can keep every rule"),
    ],
)
def test_a_plan_claims_only_what_is_proven(changes, words):
    assert words in how_good(small_plan(**changes))
