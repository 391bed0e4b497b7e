"""The check accepts a valid plan, and refuses it when it is broken in each possible way."""

import copy

import pytest

from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from tests.made_farms import small_farm


def stay(step, location, group, head):
    return {"step": step, "location": location, "group": group, "head": head}


def move(step, origin, destination, group, head):
    return {"step": step, "from": origin, "to": destination, "group": group, "head": head}


# Everyone grazes Top for two weeks and Mid for one, then goes in.
WAY = ["Top", "Top", "Mid", "Shed"]
HERD = {"Cows": 4, "Calves": 3}
VALID = {
    "status": "feasible",
    "workload": {"total": 5.5, "moving": 2, "care": 3.5},
    "bound": 1,
    "occupancy": [stay(step, place, *group) for step, place in enumerate(WAY, 1) for group in HERD.items()],
    "moves": [move(step, WAY[step - 2], WAY[step - 1], *group) for step in (3, 4) for group in HERD.items()],
}


def faults(plan=VALID, **farm_changes):
    verdict = check(small_farm(**farm_changes), Plan.model_validate(plan))
    assert verdict.valid == (not verdict.faults)
    return "\n".join(verdict.faults)


def test_a_shared_trip_is_charged_once():
    verdict = check(small_farm(), Plan.model_validate(VALID))
    assert verdict.valid
    assert verdict.workload.model_dump() == VALID["workload"]


@pytest.mark.parametrize(
    ("damage", "expected"),
    [
        (lambda plan: plan["occupancy"].pop(0), "0 of Cows are placed on 4 January, but 4"),
        (lambda plan: plan["occupancy"].append(stay(1, "Low", "Cows", 1)), "5 of Cows are placed"),
        (lambda plan: plan["occupancy"].append(stay(5, "Low", "Cows", 1)), "outside the calendar"),
        (lambda plan: plan["occupancy"].append(stay(0, "Low", "Cows", 1)), "outside the calendar"),
        (lambda plan: plan["occupancy"].append(stay(1, "Moon", "Cows", 1)), 'location "Moon"'),
        (lambda plan: plan["occupancy"].append(stay(1, "Low", "Goats", 1)), 'group "Goats"'),
        (lambda plan: plan["occupancy"].append(stay(1, "Low", "Cows", -1)), "negative head"),
        (lambda plan: plan["moves"].pop(0), "moves of Cows on 18 January do not add up"),
        (lambda plan: plan["moves"].append(move(2, "Top", "Low", "Cows", 1)), "do not add up"),
        (lambda plan: plan["moves"].append(move(1, "Low", "Top", "Cows", 4)), "nowhere to move from"),
        (lambda plan: plan["moves"].append(move(2, "Top", "Top", "Cows", 4)), "to itself"),
        (
            lambda plan: plan["moves"].extend([move(2, "Top", "Low", "Cows", 1), move(2, "Low", "Top", "Cows", 1)]),
            "do not add up at Low",
        ),
        (lambda plan: plan["workload"].update(total=5), "total hours as 5,"),
        (lambda plan: plan["workload"].update(moving=4), "moving hours as 4,"),
        (lambda plan: plan["workload"].update(care=0), "care hours as 0,"),
        (lambda plan: plan.update(bound=6), "lower bound of 6"),
        (lambda plan: plan.update(status="unknown", occupancy=[]), "no plan to check"),
    ],
)
def test_a_damaged_plan_is_refused(damage, expected):
    plan = copy.deepcopy(VALID)
    damage(plan)
    assert expected in faults(plan)


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        ({"type": "rotation", "window": 3, "max_grazed": 1}, "Top is grazed for 2 weeks of the 3 weeks"),
        ({"type": "rotation", "window": 99, "max_grazed": 1}, "Top is grazed for 2 weeks of the 4 weeks"),
        ({"type": "set_aside", "locations": ["Mid"], "groups": ["Calves"]}, "3 of Calves stand in Mid"),
        ({"type": "housing", "during": [[3, 4]]}, "4 of Cows stand in Mid"),
        ({"type": "housing", "during": [["2026-01-01", "2026-02-01"]]}, "4 of Cows stand in Shed"),
        ({"type": "separate", "from": ["Calves"], "during": [[4, 4]]}, "Cows and Calves share Shed"),
        ({"type": "confine", "locations": ["wet"], "during": [[1, 1]]}, "stand in Top"),
        ({"type": "no_moves", "during": [["01-17", "01-18"]]}, "move from Top to Mid on 18 January"),
        ({"type": "limit", "locations": ["Top"], "max": 6}, "The count is 7"),
        ({"type": "limit", "locations": ["Top"], "groups": ["Cows"], "min": 1}, "The count is 0"),
        ({"type": "linear", "terms": {("Cows", 1, "Top"): 1, ("Calves", 3, "Mid"): -2}, "min": 0}, "The sum is -2"),
    ],
)
def test_each_policy_is_checked_unless_it_is_off(policy, expected):
    assert expected in faults(policies=[policy])
    assert faults(policies=[policy | {"enabled": False}]) == ""


def test_the_farms_own_limits_are_checked():
    farm = small_farm().to_dict()
    cows, calves = farm["herd"]
    tight = [farm["locations"][0] | {"capacity": [10, 5, 10, 10]}, *farm["locations"][1:]]
    assert "Top holds 5.5 livestock units on 11 January" in faults(locations=tight)
    farm["work"]["Top"]["Mid"] = None
    assert "Top to Mid on 18 January is impossible" in faults(work=farm["work"])
    assert "do not add up at Low" in faults(herd=[cows | {"start": "Low"}, calves])
    assert "but 0 are on the farm" in faults(herd=[cows, calves | {"arrives": 2}])
    assert "but 0 are on the farm" in faults(herd=[cows, calves | {"leaves": 3}])


def two_steps(occupancy, moves, **farm_changes):
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": 2}
    return faults({"occupancy": occupancy, "moves": moves}, calendar=calendar, **farm_changes)


def test_a_whole_mob_may_not_split():
    occupancy = [stay(step, place, "Cows", 2) for step in (1, 2) for place in ("Top", "Mid")]
    assert two_steps(occupancy, [], herd=[{"name": "Cows", "count": 4}]) == ""
    assert "split over Top and Mid" in two_steps(
        occupancy, [], herd=[{"name": "Cows", "count": 4, "keep_together": True}]
    )


def test_a_calf_may_not_change_mothers():
    pair = [{"type": "pair", "mothers": "Cows", "young": "Calves"}]
    herd = [{"name": "Cows", "count": 2}, {"name": "Calves", "count": 1}]
    cows = [stay(step, place, "Cows", 1) for step in (1, 2) for place in ("Top", "Mid")]
    for destination, expected in (("Mid", "a different way from their mothers"), ("Low", "outnumber Cows in Low")):
        calf = [stay(1, "Top", "Calves", 1), stay(2, destination, "Calves", 1)]
        assert expected in two_steps(cows + calf, [move(2, "Top", destination, "Calves", 1)], herd=herd, policies=pair)
