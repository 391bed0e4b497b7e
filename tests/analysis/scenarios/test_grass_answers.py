import pytest

from lrp_core.analysis.bills import Extra
from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.scenarios.comparison import Comparison
from lrp_core.analysis.scenarios.rule_costs import RuleCosts
from lrp_core.analysis.scenarios.worth import Gains, Worth
from lrp_core.charts.comparisons import savings_figure, totals_figure
from lrp_core.farm.editing.resizing import with_herd_size
from tests.analysis.studies import answered, grass_farm, least_money


def test_scenarios_are_compared_in_money_at_their_own_prices():
    changes = {"Today": {}, "Dear work": {"wage": 30}, "Dear feed": {"feed_price": 900}}
    farms = {name: with_herd_size(grass_farm(grass), 7) for name, grass in changes.items()}
    comparison, costs = answered(Comparison, farms), [least_money(farm) for farm in farms.values()]
    table = comparison.table(wage=99)
    assert table["Cost of work and feed"].tolist() == pytest.approx(costs)
    for column in ("Extra cost", "Extra cost, at least", "Extra cost, at most"):
        assert table[column][1:].tolist() == pytest.approx([cost - costs[0] for cost in costs[1:]])
    assert comparison.sentences()["Dear work"].startswith(f'"Dear work" costs {costs[1] - costs[0]:.0f} more than')
    bars = [trace.x for trace in totals_figure(comparison.answers()).data]
    assert list(map(sum, zip(*bars, strict=True))) == pytest.approx(costs)


@pytest.mark.parametrize(
    ("difference", "words"),
    [
        (Difference(0, 0, 0, 0), "costs the same as today"),
        (Difference(2, -50, 50, 3), "shows no clear difference in cost from today"),
    ],
)
def test_a_swing_between_work_and_feed_is_no_finding(difference, words):
    extra = Extra(40, -2, difference, 10)
    assert extra.against("today") == words
    assert (extra.columns()["Extra hours"], extra.columns()["Extra tonnes bought"]) == (None, None)


def test_a_difference_that_is_not_exact_is_rounded_and_given_its_range():
    extra = Extra(-40, 8, Difference(123.4, -50, 300, 3), 10)
    assert extra.against("today") == "costs about 1,200 more than today: 40 hours less work and 8 t more feed bought"
    assert "runs of the search by 30. The true difference in cost is proven to lie between -500 and +3,000" in (
        extra.caveat()
    )


def test_the_cost_of_a_rule_includes_its_feed():
    free = grass_farm({"cutting": []})
    farm = free.with_policies({"type": "set_aside", "name": "Birds", "locations": ["Low"]})
    farm, free = with_herd_size(farm, 6), with_herd_size(free, 6)
    costs = answered(RuleCosts, farm)
    birds = costs.table().set_index("Rule").loc["Birds"]
    assert birds["Money saved"] == pytest.approx(least_money(farm) - least_money(free))
    assert birds["Tonnes saved"] == pytest.approx(0.3)
    assert costs.sentence() == (
        '"Winter" costs you most: dropping it would save 58, with 5.8 hours less work and no change in feed bought.'
    )


def test_what_each_gain_is_worth_equals_brute_force():
    def farm(ha=1, growth=30, housed=2):
        base = with_herd_size(grass_farm({"growth": growth}), 8)
        places = [dict(each) | {"area_ha": ha} if each.kind == "field" else each for each in base.locations]
        return base.replace(locations=places, policies=[{"type": "housing", "during": [[1, housed]]}])

    worth = answered(Worth, farm(), Gains(turnout_days=7))
    better = {
        "1 more hectare": farm(ha=1.5),
        "10% more growth": farm(growth=33),
        "20% more room indoors": farm(),
        "Turnout 10 days earlier": farm(housed=1),
    }
    today = least_money(farm())
    savings = {label: today - least_money(each) for label, each in better.items()}
    assert {label: each.money for label, each in worth.savings().items()} == pytest.approx(savings)
    assert worth.sentences()[0].startswith(f"{max(savings, key=savings.get)} is worth most")
    assert "20% more room indoors takes the largest herd from 9 head to 10." in worth.sentences()
    [bars] = savings_figure([(label, each.difference) for label, each in worth.savings().items()], farm()).data
    assert list(bars.x) == pytest.approx(sorted(savings.values(), reverse=True))


def test_a_gain_that_does_not_apply_is_named():
    farm = grass_farm(locations=[{"name": "Top", "area_ha": 1}], policies=[])
    sentences = answered(Worth, farm, Gains(0, 0)).sentences()
    assert "no buildings" in sentences[1]
    assert "No housing rule" in sentences[2]


def test_to_a_farm_that_feeds_itself_more_land_is_told_in_head():
    assert answered(Worth, grass_farm(), Gains(1, 0, 0, 0)).sentences()[-1] == (
        "The farm buys no feed today, so more grass can save only work. "
        "1 more hectare adds 0.9 t of grass, as much as 3 head of your herd eat."
    )
