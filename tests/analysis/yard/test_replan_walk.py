from datetime import date

import pytest

from lrp_core import check
from lrp_core.analysis.yard.replan import Replan
from lrp_core.analysis.yard.walked import walked
from lrp_core.plan.grass_figures import budget_of
from tests.plan.grazed_plan import grazed_farm, grazed_plan

TODAY = date(2027, 5, 6)


def planned():
    """The cows eat 1 t a step, and stay in Top, which has enough. Each field grows 200 kg a hectare a step."""
    fields = [{"name": name, "area_ha": 2, "cover": 3000} for name in ("Top", "Low")]
    herd = [{"name": "Cows", "count": 10, "intake_kg": 10, "keep_together": True}]
    farm = grazed_farm({"cutting": []}, locations=fields, herd=herd)
    return farm, grazed_plan(farm, {"Cows": ["Top"] * 3}, cuts=())


def test_a_walk_is_set_against_the_forecast_for_its_day():
    farm, plan = planned()
    walk = walked(farm, budget_of(farm, plan), TODAY, {"Top": 2850, "Low": 3000})
    assert walk.forecast == pytest.approx({"Top": 2850, "Low": 3100})
    assert [each.cover for each in walk.applied_to(farm).locations] == [3000, 2900]
    assert "average 2,925 kg DM/ha, against 2,975" in walk.sentence()


def test_a_field_with_less_grass_than_forecast_is_left_sooner():
    farm, plan = planned()
    replan = Replan(farm, plan, TODAY, {}, 60, {"Top": 1650})
    new = replan.plan()
    assert check(replan.farm, new).valid
    assert [(move.step, move.to) for move in new.moves] == [(2, "Low")]
    assert (new.feed.bought_t, replan.carried_on.feed.bought_t) == pytest.approx((0, 1.2))
    assert replan.changes().sentence() == "No coming move changed; 1 new move added."
