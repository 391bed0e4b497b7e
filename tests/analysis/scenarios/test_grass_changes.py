from lrp_core.analysis.scenarios.scenario import read_scenario
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from tests.analysis.studies import grass_farm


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
