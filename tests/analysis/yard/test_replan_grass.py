from datetime import date, timedelta

import numpy as np
import pytest

from lrp_core import check
from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.yard.jobs import jobs_of
from lrp_core.analysis.yard.pin import PinCost
from lrp_core.analysis.yard.replan import Replan
from lrp_core.farm.file import parse_farm
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.tasks import task_totals
from tests.plan.grazed_plan import grazed_farm, grazed_plan

PATHS = {"Cows": ["Shed", "Top", "Top", "Top", "Low", "Low"], "Bull": ["Shed", "Top", "Shed", "Top", "Top", "Top"]}
GROWTH = [5, 30, 60, 70, 40, 10]


def planned(grass=(), **keys):
    """Hay and Far are shut for silage from step 2 to step 4, and stand above the ceiling. Low is cut at step 3."""
    locations = [*grazed_farm().locations, *({"name": name, "area_ha": 1, "cover": 3000} for name in ("Hay", "Far"))]
    data = {
        "calendar": {"start": "2027-05-01", "step_days": 10, "steps": 6},
        "locations": locations,
        "herd": [{"name": "Cows", "count": 10, "intake_kg": [30, 31, 32, 33, 34, 35]}, {"name": "Bull", "count": 1}],
        "policies": [{"type": "set_aside", "locations": ["Hay", "Far"], "during": [[2, 4]], "purpose": "silage"}],
    }
    farm = grazed_farm({"growth": GROWTH, "cutting": [[1, 1], [3, 3]], "store_t": 4} | dict(grass), **data | keys)
    return farm, grazed_plan(farm, PATHS, cuts=[(3, "Low")])


def replanned(farm, plan, now, positions=()):
    replan = Replan(farm, plan, farm.calendar.first_day(now) + timedelta(days=3), dict(positions), 60)
    assert check(parse_farm(replan.farm.model_dump_json()), replan.plan()).faults == ()
    return replan


@pytest.mark.parametrize("now", range(5))
@pytest.mark.parametrize("grass", [{"store_t": 30}, {"store_t": 0}, {"growth": None}])
def test_the_rest_of_a_plan_continues_its_budget(grass, now):
    farm, plan = planned(grass)
    replan = replanned(farm, plan, now)
    whole, rest = budget_of(farm, plan), budget_of(replan.farm, replan.plan())
    assert replan.changes().sentence() == "No coming move changed."
    for key in ("on_offer", "grazed", "carried", "made", "lost"):
        np.testing.assert_allclose(getattr(rest, key), getattr(whole, key)[:, now:], atol=1e-4)
    assert (rest.pasture.may_cut == whole.pasture.may_cut[now:]).all()
    assert rest.bought == pytest.approx(whole.bought, abs=1e-3)
    assert replan.new_hours() == pytest.approx(replan.old_hours, abs=1e-3)
    hours = sum(job.hours for job in [*replan.done, *jobs_of(replan.farm, replan.plan())])
    assert hours + task_totals(farm, plan)["tending"] == pytest.approx(plan.workload.total, abs=1e-3)


def test_several_years_go_on_from_their_mean():
    farm, plan = planned({"growth": None, "years": {"Dry": 10, "Wet": GROWTH}})
    left = replanned(farm, plan, 2).farm
    assert dict(left.grass.years) == {"Dry": 10, "Wet": tuple(GROWTH[2:])}
    assert left.locations[3].cover == 3000 + (200 + 350) / 2


def test_stock_that_break_into_a_crop_cost_that_cut_alone():
    farm, plan = planned()
    replan = replanned(farm, plan, 3, {"Bull": {"Hay": 1}})
    assert [job.title for job in replan.changes().dropped if job.kind == "cut"] == ["Cut Hay for silage"]
    assert "1 cut dropped" in replan.changes().sentence()
    assert replan.plan().feed.made_t == pytest.approx(budget_of(farm, plan).made[0, 3, 4])


def test_a_mob_that_is_apart_today_must_join_up_and_a_search_keeps_the_cuts():
    farm, plan = planned()
    rules = [{"type": "together", "during": [[2, 2], [4, 4]]}, {"type": "rest_and_stay", "min_rest_days": 40}]
    farm = farm.with_policies(rules[0], rules[1] | {"locations": ["Low"], "max_stay_days": 10})
    replan = replanned(farm, plan, 1, {"Bull": {"Low": 1}})
    assert replan.search
    assert {(3, "Hay"), (3, "Far"), (2, "Low")} <= {(cut.step, cut.location) for cut in replan.plan().cuts}
    assert replan.plan().objective.bound > 0


def test_a_pin_is_priced_with_its_feed():
    farm, plan = grazed_farm(), grazed_plan()
    with Runner(1) as runner:
        study = Study(runner, 60)
        study.know(farm, plan)
        pin = PinCost(study, farm, "Cows", "Shed", date(2027, 5, 1), date(2027, 5, 30))
        pin.run()
    free, pinned = (answer.plan for answer in pin.answers())
    assert pin.cost().hours == pytest.approx(pinned.objective.value - free.objective.value)
    assert pinned.cuts and check(pin.farm, pinned).valid
    assert "counting bought feed" in pin.sentence()
