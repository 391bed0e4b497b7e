"""What each of the rules that schemes use means, on farms small enough to check by hand."""

from datetime import date, timedelta
from itertools import combinations_with_replacement

import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.plan.land_use import Use, land_use
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm

YEAR = {"start": "2027-01-04", "step_days": 7, "steps": 52}
MEASURED = [
    {"name": "Top", "capacity": 10, "area_ha": 2},
    {"name": "Drawn", "capacity": 10, "shape": [[[[0, 0], [100, 0], [100, 100], [0, 100]]]]},
    {"name": "Shed", "kind": "building", "capacity": 20},
]


def last_sentence(farm):
    return farm.policies[-1].sentence(farm.holding())


def closure(days, during=("09-01", "04-15"), calendar=YEAR):
    rule = {"type": "floating_closure", "days": days, "during": [during], "locations": ["wet"]}
    return small_farm(calendar=calendar, policies=[rule])


def test_isolation_spares_young_born_here_and_keeps_a_newcomer_with_hers():
    herd = [
        {"name": "Cows", "count": 2},
        {"name": "Calves", "count": 2, "arrives": 2},
        {"name": "Bought cow", "count": 1, "arrives": 2},
        {"name": "Her calf", "count": 1, "arrives": 2},
    ]
    policies = [
        {"type": "pair", "mothers": "Cows", "young": "Calves", "enabled": False},
        {"type": "pair", "mothers": "Bought cow", "young": "Her calf"},
        {"type": "isolation", "days": 8},
    ]
    farm = small_farm(herd=herd, policies=policies)
    assert last_sentence(farm).endswith("8 days (rounded up to 2 weeks). Here that means Bought cow and Her calf.")
    for _, others, steps in problem_of(farm).rules.conflicts:
        assert others.tolist() == [True, True, False, False]
        assert steps.tolist() == [False, True, True, False]


def test_a_closure_over_new_year_shuts_what_every_choice_would_and_no_more():
    farm = closure(167)
    closed = ~problem_of(farm).rules.allowed[0, :, 2]
    assert farm.calendar.name_steps(closed) == "4 January to 14 February and 1 November to 2 January"
    assert "Part of that falls outside this calendar" in last_sentence(farm)


def test_a_short_closure_over_new_year_is_not_free_and_a_longer_one_asks_no_less():
    farms = [closure(days) for days in range(7, 228, 7)]
    asked = np.array([[season.length for season in farm.policies[0].seasons(farm.calendar)] for farm in farms])
    assert asked.sum(axis=1).min() > 0
    assert (np.diff(asked, axis=0) >= 0).all()


def test_a_calendar_that_holds_the_whole_window_takes_the_whole_closure():
    farm = closure(42, calendar=YEAR | {"start": "2027-05-03"})
    (gap,) = problem_of(farm).rules.gaps
    assert (gap.length, farm.calendar.first_day(gap.first)) == (6, date(2027, 9, 6))
    assert last_sentence(farm) == (
        "Low has no stock for 42 days in a row, whenever suits the plan between 1 September and 15 April."
    )


@pytest.mark.parametrize("days", [1, 5, 7, 12, 14, 16])
def test_a_closure_counts_only_the_days_inside_its_dates(days):
    start = date(2027, 1, 4)
    for first, last in ((2, 17), (0, 20), (5, 22), (6, 32), (3, 27)):
        dates = [(start + timedelta(days=day)).isoformat() for day in (first, last)]
        farm = closure(days, during=dates, calendar=YEAR | {"steps": 5})
        (season,) = farm.policies[0].seasons(farm.calendar)
        for one, other in combinations_with_replacement(range(5), 2):
            days_inside = min(7 * other + 6, last) - max(7 * one, first) + 1
            steps_counted = min(other, season.last) - max(one, season.first) + 1
            assert (steps_counted >= season.length) == (days_inside >= days)


def test_a_closure_marks_the_time_that_the_plan_chose():
    farm = closure(14, during=(1, 6), calendar=YEAR | {"steps": 6})
    occupied = np.zeros((6, 4), dtype=bool)
    occupied[[1, 5], 2] = True
    assert np.argwhere(farm.policies[0].closed_land(farm.holding(), occupied)).tolist() == [[2, 2], [3, 2]]


def test_a_stocking_cap_uses_typed_and_drawn_areas_and_a_cap_of_nothing_closes_land():
    caps = [{"type": "stocking_cap", "units_per_ha": cap, "during": [[step, step]]} for step, cap in ((1, 2), (2, 0))]
    farm = small_farm(locations=MEASURED, policies=caps)
    assert problem_of(farm).rules.capacity[:3].tolist() == [[4, 2, 20], [0, 0, 20], [10, 10, 20]]
    assert land_use(farm, np.zeros(farm.holding().shape, dtype=int))[1, 0] == Use.CLOSED


def test_rests_round_up_and_stays_down():
    farm = small_farm(policies=[{"type": "rest_and_stay", "min_rest_days": 15, "max_stay_days": 10}])
    assert last_sentence(farm) == (
        "Each field is grazed for up to 10 days (rounded down to 1 week) at a time "
        "and rests for at least 15 days (rounded up to 3 weeks) after each grazing."
    )


def test_nitrogen_is_pro_rata_and_shows_its_headroom():
    herd = [{"name": "Cows", "count": 4}, {"name": "Stores", "count": 2, "nitrogen": 50, "arrives": 27}]
    farm = small_farm(calendar=YEAR, locations=MEASURED, herd=herd, policies=[{"type": "nitrogen", "kg_per_ha": 170}])
    assert "510 kg on this farm. The herd gives 390 kg, which leaves 120 kg to spare." in last_sentence(farm)
    assert not problem_of(farm).rules.broken
    assert problem_of(farm.replace(herd=[herd[0] | {"count": 6}, herd[1]])).rules.broken


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"type": "stocking_cap", "units_per_ha": 1, "locations": ["Top"]}, "No area is given for Top"),
        ({"type": "nitrogen", "kg_per_ha": 170}, "No area is given for Top, Mid and Low"),
        ({"type": "rest_and_stay"}, "neither a shortest rest nor a longest stay"),
        ({"type": "floating_closure", "days": 32, "locations": ["Top"], "during": [["05-01", "05-31"]]}, "hold 31"),
    ],
)
def test_mistakes_are_named(rule, words):
    with pytest.raises(InputError, match=words):
        small_farm(policies=[rule])
