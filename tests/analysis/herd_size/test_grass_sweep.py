import numpy as np
import pytest

from lrp_core.analysis.herd_size.curve import curves_table, size_sentence
from lrp_core.analysis.herd_size.seasons import season_of
from lrp_core.analysis.herd_size.sweep import Sweep
from lrp_core.charts.herd_size import work_feed_money_figure
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.holding.calendar import Calendar
from tests.analysis.studies import answered, every_plan, grass_farm, least_money


@pytest.fixture(scope="module")
def sweep():
    return answered(Sweep, {"Farm": grass_farm()}, [4, 7, 10], asked=7)


def test_the_chart_shows_work_feed_and_money(sweep):
    [curve] = sweep.curves()
    plans = [point.answer.plan for point in curve.points if point.answer.found]
    hours, tonnes, money = (list(trace.y) for trace in work_feed_money_figure([curve]).data[:3])
    assert hours == [plan.workload.total for plan in plans]
    assert tonnes == [plan.feed.bought_t for plan in plans]
    assert tonnes[-1] > 0
    assert money == pytest.approx([10 * work + 200 * feed for work, feed in zip(hours, tonnes, strict=True)])


def test_the_search_ends_on_a_farm_that_nothing_limits():
    sweep = answered(Sweep, {"Farm": grass_farm(policies=[])}, [4])
    largest = sweep.curves()[0].largest
    assert (largest.head, largest.proven, largest.open_ended) == (12, False, True)
    assert sweep.curves()[0].self_fed.head < 12
    assert max(case.head for case in sweep.study.cases) == 12


def test_more_head_is_answered_in_money_hours_tonnes_and_dates(sweep):
    [curve] = sweep.curves()
    today, asked = curve.points[:2]
    costs = [least_money(with_herd_size(grass_farm(), head)) for head in (4, 7)]
    assert curves_table([curve])["Cost of work and feed"][:2].tolist() == pytest.approx(costs)
    assert size_sentence(today, asked, sweep.difference(4, 7)) == (
        f"Keeping 3 more head (7 in all) costs {costs[1] - costs[0]:.0f} more than today: 4.1 hours more work, "
        "mostly from 1 May to 10 May, and 0.5 t more feed bought, needed all through the calendar."
    )


def test_the_curve_marks_both_largest_herds(sweep):
    names = [trace.name for trace in work_feed_money_figure(sweep.curves()).data]
    assert names[-2:] == ["Largest fed without buying: 5", "Largest that fits: 9"]


@pytest.mark.parametrize(
    ("farm", "head"),
    [
        pytest.param(grass_farm({"feed_price": 1}), 5, id="buying is cheaper than cutting"),
        pytest.param(grass_farm({"cutting": [[1, 1]]}), 3, id="one early cut"),
        pytest.param(grass_farm({"cut_hours": 500}), 5, id="cutting is dear at any price of feed"),
        pytest.param(grass_farm({"cutting": []}), None, id="no silage"),
        pytest.param(
            grass_farm({"store_t": 0.9, "cutting": []}).with_policies({"type": "set_aside", "locations": ["Low"]}),
            6,
            id="grass that is out of reach",
        ),
    ],
)
def test_the_largest_herd_fed_without_buying_equals_brute_force(farm, head):
    def least_bought(head):
        return min(plan.feed.bought_t for plan in every_plan(with_herd_size(farm, head)))

    assert answered(Sweep, {"Farm": farm}, [4]).curves()[0].self_fed[:2] == (head, True)
    assert least_bought((head or 0) + 1) > 1e-6
    assert head is None or least_bought(head) < 1e-6


@pytest.mark.parametrize(
    ("weeks", "season"),
    [
        ([*range(12), *range(45, 52)], "mostly from 15 November to 28 March"),
        (range(20, 26), "mostly from 24 May to 4 July"),
        (range(52), "all through the year"),
        (range(0, 52, 4), "all through the year"),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_season_is_named_only_where_one_stands_out(weeks, season, sign):
    extra = sign * (np.isin(range(52), weeks) + 0.01)
    assert season_of(extra, Calendar(start="2027-01-04", step_days=7, steps=52)) == season
