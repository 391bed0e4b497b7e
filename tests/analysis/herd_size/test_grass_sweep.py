import pytest

from lrp_core.analysis.herd_size.sweep import Sweep
from lrp_core.charts.herd_size import work_feed_money_figure
from tests.analysis.studies import answered, grass_farm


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
    assert max(case.head for case in sweep.study.cases) == 12
