import json

import numpy as np
import pytest

from lrp_core.analysis.scenarios.comparison import Comparison
from lrp_core.analysis.scenarios.poor_grass import PoorGrass
from lrp_core.analysis.scenarios.rule_costs import RuleCosts
from lrp_core.analysis.scenarios.scenario import read_scenario
from lrp_core.basics.errors import InputError
from lrp_core.charts.comparisons import difference_figure, overstocking_figure, savings_figure
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing.edits import delete_locations
from tests.analysis.studies import answered, grazing_farm, optimum
from tests.made_farms import small_farm

REST = {"type": "rotation", "name": "Rest", "window": 3, "max_grazed": 2}
RENT = {"type": "rent_field", "name": "Extra", "beside": "Top", "hours": 0.5, "capacity": 9}
STORED = {
    "format": 1,
    "name": "Everything",
    "changes": [
        {"type": "more_head", "head": 3},
        {"type": "group_count", "group": "Cows", "count": 5},
        {"type": "swap_policy", "old": REST, "new": REST | {"window": 4}},
        {"type": "swap_policy", "new": {"type": "separate", "groups": ["Cows"], "from": ["Calves"]}},
        {"type": "capacity", "locations": ["Top"], "percent": 50, "during": [["2027-01-11", "2027-01-17"]]},
        {"type": "trip_hours", "location": "Top", "others": ["Low"]},
        RENT,
        {"type": "give_up", "locations": ["Mid"]},
    ],
}


def scenario(*changes):
    return read_scenario({"name": "Trial", "changes": changes})


def test_every_kind_of_change_applies_and_survives_storage():
    stored = read_scenario(STORED)
    assert read_scenario(json.loads(json.dumps(stored.to_dict()))) == stored
    variant = stored.on(grazing_farm())
    farm = variant.farm
    assert variant.fits
    assert [group.count for group in farm.herd] == [5, 2]
    assert [policy.type for policy in farm.policies] == ["rotation", "pair", "separate"]
    assert farm.policies[0].window == 4
    assert capacities(farm).T.tolist() == [[3, 4.5, 3], [2, 2, 2], [9, 9, 9]]
    assert work_matrix(farm).tolist() == [[0, np.inf, 0.5], [np.inf, 0, np.inf], [0.5, np.inf, 0]]
    assert "Silage" in " ".join(variant.outcomes[-1].notes)


def test_a_scenario_follows_later_edits_of_its_farm():
    trial = scenario({"type": "more_head", "head": 3}, {"type": "swap_policy", "old": REST})
    farm = trial.on(grazing_farm(herd=[{"name": "Cows", "count": 10}], policies=[REST | {"window": 5}])).farm
    assert (farm.herd[0].count, farm.policies) == (13, ())


def test_a_change_that_no_longer_fits_says_so():
    trial = scenario(RENT, {"type": "swap_policy", "old": REST}, {"type": "more_head", "head": 1})
    variant = trial.on(delete_locations(grazing_farm(policies=[]), ["Top"]).farm)
    assert not variant.fits
    assert [[mistake.place for mistake in each.mistakes] for each in variant.outcomes] == [["Top"], ["Rest"], []]


def test_a_scenario_from_a_newer_planner_is_refused():
    with pytest.raises(InputError, match="Format 2 is not known"):
        read_scenario(STORED | {"format": 2})


def test_dropping_a_rotation_leaves_estimated_grass_as_it_is():
    farm = small_farm(locations=[{"name": name, "area_ha": 9} for name in ("Top", "Mid")], policies=[REST])
    assert (capacities(farm.replace(policies=[])) != capacities(farm)).any()
    assert (capacities(scenario({"type": "swap_policy", "old": REST}).on(farm).farm) == capacities(farm)).all()
    assert (capacities(answered(RuleCosts, farm).ranked()[0].without.farm) == capacities(farm)).all()


def test_a_comparison_gives_exact_differences_and_names_what_cannot_work():
    farm = grazing_farm()
    rented, crowded = (scenario(change).on(farm).farm for change in (RENT, {"type": "more_head", "head": 30}))
    comparison = answered(Comparison, {"Today": farm, "Rent": rented, "Crowd": crowded})
    table = comparison.table(wage=10).set_index("Scenario")
    assert table.loc["Rent", "Extra hours"] == pytest.approx(optimum(rented) - optimum(farm))
    assert table.loc["Today", "Cost of the work"] == pytest.approx(10 * optimum(farm))
    assert table.loc["Rent", "How sure"] == "Proven exactly"
    assert comparison.sentences()["Crowd"] == '"Crowd" cannot work.'
    answers = comparison.answers()
    change = difference_figure(answers["Today"], answers["Rent"]).data[0].z
    assert change.shape == (4, 3)
    assert not np.nansum(change, axis=0).any()


def test_rule_costs_equal_separately_proven_optima():
    farm = grazing_farm()
    costs = answered(RuleCosts, farm)
    expected = {
        policy.label: optimum(farm) - optimum(farm.replace(policies=[each for each in farm.policies if each != policy]))
        for policy in farm.policies
    }
    ranked = costs.ranked()
    assert {each.policy.label: each.cost.hours for each in ranked} == pytest.approx(expected)
    assert all(each.cost.exact for each in ranked)
    assert costs.sentence().startswith(f'"{max(expected, key=expected.get)}" costs you most')
    figure = savings_figure([(each.policy.label, each.cost) for each in ranked], costs.farm)
    assert list(figure.data[0].x) == pytest.approx(sorted(expected.values(), reverse=True))


def test_rule_costs_name_the_rule_that_makes_a_farm_impossible():
    shut = {"type": "set_aside", "name": "Flood", "locations": ["Top", "Mid", "Low"], "during": [[1, 1]]}
    costs = answered(RuleCosts, grazing_farm().with_policies(shut))
    assert costs.sentence() == 'No plan can keep every rule, but there is one without "Flood".'


def test_a_poor_grass_year():
    fields = [{"name": "Top", "capacity": 10, "care": 0.1}, {"name": "Mid", "capacity": 10, "care": 0.2}]
    farm = small_farm(locations=fields, herd=[{"name": "Cows", "count": 8}])
    year = answered(PoorGrass, farm, 50, ((3, 4),))
    assert year.sentences() == [
        "A plan that is safe against 50% less grass takes 1.2 hours more than the usual plan: 4.4 hours in all.",
        "The usual plan first breaks on 18 January, and overstocks 1 field: Top.",
        "As it stands, the usual plan survives a cut of up to 20%.",
        "Planned afresh, the farm survives a cut of 60%, and is proven to survive no more.",
    ]
    assert year.breaks(year.plan())["Units over"].tolist() == [3, 3]
    assert np.nansum(overstocking_figure(year.study.answer(year.usual), year.poor.farm).data[0].z) == 6
    assert answered(PoorGrass, farm, 20).sentences()[0].startswith("The usual plan holds")
    assert answered(PoorGrass, farm, 61).sentences()[0] == "The farm cannot carry the herd on 61% less grass."
