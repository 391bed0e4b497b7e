import pytest

from lrp_core.analysis.scenarios.scenario import read_scenario
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.estimates.pasture import daily_growth, daily_intake, pasture_of
from tests.analysis.studies import grass_farm, grazing_farm


def variant(*changes, farm=None):
    scenario = read_scenario({"name": "Trial", "changes": changes})
    assert read_scenario(scenario.to_dict()) == scenario
    return scenario.on(farm or grass_farm())


def test_a_field_with_no_capacity_cannot_have_it_scaled():
    [[mistake]] = [outcome.mistakes for outcome in variant({"type": "capacity", "percent": -20.0}).outcomes]
    assert (mistake.place, mistake.cure) == ("Top and Low", "Change the growth instead.")


def test_a_shed_can_be_scaled_and_a_field_given_a_capacity_for_some_dates():
    shed = {"type": "capacity", "locations": ["Shed"], "percent": 100.0}
    top = {"type": "capacity", "locations": ["Top"], "units": 2.0, "during": [[2, 2]]}
    table = capacities(variant(shed, top).farm)
    assert (table[:, 0].tolist(), table[0, 2]) == ([MOST_UNITS, 2, MOST_UNITS], 18)


GRASS_CHANGES = [
    {"type": "growth", "percent": -50.0, "during": [[2, 2]]},
    {"type": "intake", "percent": 20.0, "groups": ["Cows"]},
    {"type": "grass_figures", "cover": 2500.0, "feed_price": 0.0},
    {"type": "cutting", "during": [["2027-05-21", "2027-05-30"]]},
]


def test_growth_intake_covers_prices_and_cutting_dates_can_change():
    walked = grass_farm()
    walked = walked.replace(locations=[dict(walked.locations[0]) | {"cover": 1800}, *walked.locations[1:]])
    farm, outcomes = variant(*GRASS_CHANGES, farm=walked)
    assert daily_growth(farm).tolist() == [[30, 15, 30]]
    assert daily_intake(farm).tolist() == [[12, 12, 12]]
    assert pasture_of(farm).opening.tolist() == [1, 1, 0]
    assert (farm.grass.feed_price, farm.grass.wage) == (0, 10)
    assert pasture_of(farm).may_cut[:, 0].tolist() == [False, False, True]
    assert [outcome.sentence for outcome in outcomes] == [
        "Grass grows 50% less, 11 May to 20 May.",
        "Cows eat 20% more.",
        "Opening cover 2,500 kg DM/ha and price of feed 0 a t DM.",
        "Silage may be cut, 21 May to 30 May.",
    ]
    assert "Top" in outcomes[2].notes[0]


def test_growth_changes_in_each_of_a_farms_years():
    farm = variant(GRASS_CHANGES[0], farm=grass_farm({"growth": None, "years": {"Wet": 40, "Dry": 20}})).farm
    assert dict(farm.grass.years) == {"Wet": (40, 20, 40), "Dry": (20, 10, 20)}


@pytest.mark.parametrize("change", GRASS_CHANGES)
def test_a_change_of_grass_does_not_turn_grass_on(change):
    farm, [outcome] = variant(change, farm=grazing_farm())
    assert farm.grass is None
    assert "Turn grass on" in outcome.mistakes[0].cure


@pytest.mark.parametrize("figures", [{"residual": 9000.0}, {"wage": 0.0}])
def test_figures_that_no_farm_can_have_are_marked(figures):
    assert not variant({"type": "grass_figures"} | figures).fits


def test_a_rented_field_brings_its_grass():
    rent = {"type": "rent_field", "name": "Extra", "beside": "Top", "hours": 1.0}
    farm = variant(rent | {"area_ha": 4.0, "growth_percent": 50.0}).farm
    assert pasture_of(farm).growth[0, :, -1] == pytest.approx([0.6] * 3)
    assert variant(rent | {"capacity": 5.0}).outcomes[0].mistakes[0].cure == "Give its area."


@pytest.mark.parametrize(("days", "housed"), [(14, [1, 2, 9, 10]), (-3, [1, 2, 3, 4, 5, 9, 10]), (70, [9, 10])])
def test_turnout_moves_and_housing_at_the_end_of_the_calendar_stays(days, housed):
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": 10}
    winter = grass_farm(calendar=calendar, policies=[{"type": "housing", "during": [[1, 4], [9, 10]]}])
    farm = variant({"type": "turnout", "days": days}, farm=winter).farm
    assert (farm.policies[0].steps(farm.holding()).nonzero()[0] + 1).tolist() == housed
    assert not variant({"type": "turnout", "days": days}, farm=grass_farm(policies=[])).fits
