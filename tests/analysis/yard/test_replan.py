from datetime import date
from itertools import product

import numpy as np
import pytest

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.yard.owed_rest import owed_rest
from lrp_core.analysis.yard.pin import PinCost
from lrp_core.analysis.yard.remainder import head_with, remaining_farm, step_now
from lrp_core.analysis.yard.replan import Replan
from lrp_core.basics.errors import InputError
from lrp_core.farm.file import parse_farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.check import check
from lrp_core.solver.problem import problem_of
from tests.plan.small_plan import small_farm, small_plan

IN_WEEK_3, IN_WEEK_4 = date(2027, 4, 21), date(2027, 4, 28)
NO_MOVES = np.empty((0, 5), dtype=np.int64)


def replanned(positions, today=IN_WEEK_3, farm=None):
    replan = Replan(farm or small_farm(), small_plan(), today, positions, 60)
    assert check(parse_farm(replan.farm.model_dump_json()), replan.plan()).valid
    for group, places in positions.items():
        stays = [stay for stay in replan.plan().occupancy if (stay.step, stay.group) == (1, group)]
        assert {stay.location: stay.head for stay in stays} == places
    return replan


def test_a_plan_that_was_followed_does_not_change():
    replan = replanned({})
    assert replan.search is None
    assert replan.changes().sentence() == "No coming move changed."
    assert [job.who for job in replan.done] == ["10 Cows, 8 Calves"]
    assert replan.new_hours() == replan.old_hours == 2


def test_todays_moves_are_still_to_come():
    calendar = small_farm().calendar
    assert [step_now(calendar, date(2027, 4, day)) for day in (6, 12, 13)] == [0, 0, 1]
    for day in (calendar.start, date(2027, 5, 4)):
        with pytest.raises(InputError, match="Use a day after"):
            step_now(calendar, day)


def test_animals_that_moved_early_lose_only_that_move():
    replan = replanned({"Cows": {"Low": 10}})
    assert replan.changes().sentence() == "1 of 2 coming moves changed."
    assert [job.who for job in replan.changes().dropped] == ["10 Cows"]


def test_grazing_that_is_done_still_counts():
    # Top has had its three weeks, and only one of them is in the new calendar.
    replan = replanned({"Cows": {"Top": 10}}, IN_WEEK_4)
    assert {stay.location for stay in replan.plan().occupancy if stay.step == 2} == {"Low"}


@pytest.mark.parametrize(
    "positions", [{"Cows": {"Meadow": 3, "Top": 7}}, {"Calves": {"Shed": 8}}, {"Cows": {"Shed": 1, "Low": 9}}]
)
def test_animals_may_be_split_or_where_the_rules_forbid(positions):
    farm = small_farm().with_policies({"type": "pair", "mothers": "Cows", "young": "Calves", "during": [[1, 3]]})
    farm = farm.replace(herd=[group.model_copy(update={"keep_together": True}) for group in farm.herd])
    later = [stay for stay in replanned(positions, farm=farm).plan().occupancy if stay.step == 2]
    assert {stay.location for stay in later} <= {"Top", "Low"}


def test_a_field_may_be_overfull_today_only():
    farm = small_farm()
    farm = farm.replace(locations=[*farm.locations[:2], {"name": "Meadow", "capacity": 1}, farm.locations[3]])
    assert replanned({"Cows": {"Meadow": 10}}, farm=farm).farm.locations[2].capacity == (10, 1, 1)


def test_it_can_be_done_twice():
    first = replanned({"Cows": {"Low": 4, "Top": 6}})
    second = Replan(first.farm, first.plan(), IN_WEEK_3, {"Cows": {"Low": 10}}, 60)
    assert check(second.farm, second.plan()).valid
    assert second.farm.name == "Small farm (from 26 April)"


def test_rules_over_the_whole_calendar_keep_what_is_past():
    terms = [{"group": "Cows", "step": step, "location": "Top"} for step in (2, 4)]
    farm = small_farm().with_policies(
        {"type": "linear", "terms": terms, "max": 12},
        {"type": "floating_closure", "name": "Birds", "locations": ["Meadow"], "days": 35},
    )
    farm = farm.replace(herd=[*farm.herd, {"name": "Sold", "count": 1, "leaves": 1}])
    left = remaining_farm(farm, head_with(farm, small_plan(), 2, {}), 2)
    rules = {policy.label: policy for policy in left.policies}
    assert (rules["Custom rule"].max, [term.step for term in rules["Custom rule"].terms]) == (2, [2])
    assert rules["Birds"].steps(left.holding()).all()
    assert [group.name for group in left.herd] == ["Cows", "Calves"]


@pytest.mark.parametrize(
    ("positions", "words"), [({"Cows": {"Top": 9}}, "9 head are placed"), ({"Cows": {"Tip": 10}}, 'mean "Top"')]
)
def test_positions_must_account_for_the_group(positions, words):
    with pytest.raises(InputError, match=words):
        head_with(small_farm(), small_plan(), 2, positions)


@pytest.mark.parametrize(
    "rule",
    [
        {"type": "rotation", "window": 4, "max_grazed": 2},
        {"type": "rotation", "window": 9, "max_grazed": 3},
        {"type": "rest_and_stay", "max_stay_days": 14, "min_rest_days": 21},
    ],
)
def test_owed_rest_keeps_the_old_plan_and_allows_no_future_that_the_past_forbids(rule):
    farm, now = small_farm().replace(policies=[rule]), 2
    left = farm.replace(calendar=farm.calendar.model_copy(update={"steps": 3}))
    rules = problem_of(farm).rules

    def head_of(pattern):
        head = np.zeros((2, len(pattern), 4), dtype=np.int64)
        head[0, :, 0] = pattern
        return head

    def keeps(farm, pattern):
        return not any(farm.policies[0].faults(farm.holding(), Routes(head_of(pattern), NO_MOVES)))

    for old in (pattern for pattern in product((0, 1), repeat=5) if keeps(farm, pattern)):
        shut = owed_rest(rules, head_of(old).any(axis=0), now)[:, 0]
        assert not (shut & np.array(old, dtype=bool)).any()
        for future in product((0, 1), repeat=2):
            new = (*old[: now + 1], *future)
            if keeps(left, new[now:]) and not (shut & np.array(new, dtype=bool)).any():
                assert keeps(farm, new)


@pytest.mark.parametrize(("place", "words"), [("Low", "the plan takes the same"), ("Meadow", "No plan can keep")])
def test_a_pin_never_saves_work(place, words):
    with Runner(1) as runner:
        study = Study(runner, 60)
        study.know(small_farm(), small_plan())  # far from the best, so the pinned plan beats it
        pin = PinCost(study, small_farm(), "Cows", place, IN_WEEK_3, IN_WEEK_3)
        pin.run()
    assert words in pin.sentence()
    if place == "Low":
        assert pin.cost().hours >= 0
        assert routes_of(pin.farm.holding(), pin.answers()[1].plan).head[0, 2, 1] == 10


def test_a_search_takes_over_where_the_old_plan_cannot_be_rejoined():
    # With Low grazed a week early, its three weeks would be too many.
    farm = small_farm().with_policies({"type": "rotation", "window": 5, "max_grazed": 2, "locations": ["Low"]})
    farm = farm.replace(policies=[policy for policy in farm.policies if policy.type != "set_aside"])
    replan = replanned({"Cows": {"Low": 10}}, farm=farm)
    assert replan.search
    assert len({stay.step for stay in replan.plan().occupancy if stay.location == "Low"}) <= 2


def test_new_stock_that_got_in_with_the_herd_are_isolated_from_the_next_moving_day():
    farm = small_farm().with_policies({"type": "pair", "mothers": "Cows", "young": "Calves"})
    herd = [farm.herd[0], {"name": "Calves", "count": 8, "arrives": 5}, {"name": "New", "count": 1, "arrives": 2}]
    farm = farm.replace(herd=herd).with_policies({"type": "isolation", "days": 21})
    for place, kind in (("Low", "isolation"), ("Top", "separate")):
        left = remaining_farm(
            farm,
            head_with(farm, small_plan(), 2, {"New": {place: 1}, "Cows": {"Top": 10}})
            * farm.holding().present[..., None],
            2,
        )
        [rule] = [policy for policy in left.policies if policy.label == "Isolate new stock"]
        assert (rule.type, rule.steps(left.holding()).tolist()) == (kind, [place == "Low", True, False])
