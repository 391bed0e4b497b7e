import numpy as np
import pytest

from lrp_core import sample_farm
from lrp_core.analysis.scenarios.grass_changes import Growth
from lrp_core.analysis.scenarios.weather import COST, SHORT, Weather
from lrp_core.analysis.scenarios.years import dry_year, fitted_years, own_years
from lrp_core.charts.weather import weather_figure
from lrp_core.estimates.growth_curves import CURVES, SOUTHERN_CURVE
from lrp_core.estimates.pasture import daily_growth
from lrp_core.farm.editing.grass import with_curve
from lrp_core.plan.check import check
from tests.analysis.studies import answered, grass_farm, least_money

YEARS = {"Wet": 55, "Fair": 35, "Dry": 20, "<b>": 10}


def test_the_plan_for_the_average_is_run_through_each_year():
    # The store covers the housing, and in an average year one field is enough.
    stored = {"cutting": [], "store_t": 0.4}
    farm = grass_farm(stored | {"growth": None, "years": YEARS})
    weather = answered(Weather, farm, own_years(farm))
    plan, table = weather.usual_plan().plan, weather.table()
    assert table[COST][0] == pytest.approx(least_money(grass_farm(stored | {"growth": 30})))
    checks = [check(grass_farm(stored | {"growth": growth}), plan) for growth in YEARS.values()]
    assert table[SHORT][1:].tolist() == pytest.approx([each.feed.bought_t for each in checks])
    assert table["Hours of work"][1:].tolist() == pytest.approx([each.workload.total for each in checks])
    assert weather.reserve() == pytest.approx(table[SHORT][3] - table[SHORT][0])
    assert weather.sentences()[0] == (
        "A reserve of 0.2 t of feed would carry the farm through all these 4 years but the worst, <b>, "
        "which needs 0.5 t."
    )

    gain = table[COST][1:].mean() - least_money(farm)
    assert gain > 0
    assert (weather.planning_for_it().money, weather.planning_for_it().difference.exact) == (pytest.approx(-gain), True)
    assert weather_figure(weather).layout.xaxis.ticktext[-1] == "&lt;b&gt;"


def test_a_dry_year_costs_feed():
    farm = grass_farm()
    weather = answered(Weather, farm, dry_year(farm, Growth(percent=-50)))
    assert weather.usual.farm == farm
    assert weather.prepared_plan().cost * 10 == pytest.approx(least_money(grass_farm({"growth": 15})))
    assert weather.sentences()[:2] == [
        "In this dry year the usual plan needs 0.4 t more feed, and costs 82 more.",
        "It buys 0.4 t, against nothing in a usual year.",
    ]


def test_a_farm_with_a_large_store_needs_no_reserve():
    weather = answered(Weather, grass_farm({"store_t": 5}), YEARS)
    assert weather.sentences()[0] == "The farm needs no reserve of feed in any of these 4 years."


def test_a_farm_with_no_plan_says_why():
    farm = grass_farm(herd=[{"name": "Cows", "count": 50}])
    [answer, *reasons] = answered(Weather, farm, YEARS).sentences()
    assert answer == "There is no plan even for a usual year."
    assert reasons


@pytest.mark.parametrize(("curve", "driest_month"), [("Northern Ireland", 7), (SOUTHERN_CURVE, 1)])
def test_measured_years_keep_the_farms_mean_and_their_own_drought(curve, driest_month):
    farm = with_curve(sample_farm("beef"), curve).farm
    years, own = fitted_years(farm, CURVES["Co. Down, 2017 to 2022"]), daily_growth(farm)[0]
    assert np.mean(list(years.values()), axis=0) == pytest.approx(own)
    assert np.min(list(years.values())) >= 0
    assert farm.calendar.first_day(np.argmin(years["2018"] - own)).month == driest_month
