"""Figures here are worked out by hand. Steps are 10 days, so 10 kg a day on a hectare is 0.1 t."""

import pytest

from lrp_core import Farm, InputError, Plan, check
from lrp_core.farm.doubts import doubts
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.building import plan_of, with_bound
from lrp_core.plan.plan import parse_plan


def farm_with(grass=(), **keys):
    return Farm.model_validate(
        {
            "calendar": {"start": "2027-05-01", "step_days": 10, "steps": 3},
            "locations": [
                {"name": "A", "area_ha": 1},
                {"name": "B", "area_ha": 2, "cover": 3400},
                {"name": "Shed", "kind": "building", "capacity": 20},
            ],
            "herd": [{"name": "Cows", "count": 10, "intake_kg": 10}],
            "assumptions": {"trip_hours": 1},
            "grass": {"growth": 20, "cutting": [[1, 2]], "feed_price": 150} | dict(grass),
        }
        | keys
    )


def plan_through(*places, cuts=()):
    stays = [{"step": step, "location": place, "group": "Cows", "head": 10} for step, place in enumerate(places, 1)]
    moves = [
        {"step": step + 1, "from": places[step - 1], "to": places[step], "group": "Cows", "head": 10}
        for step in range(1, len(places))
        if places[step - 1] != places[step]
    ]
    rows = [{"step": step, "location": place} for step, place in cuts]
    return Plan.model_validate({"occupancy": stays, "moves": moves, "cuts": rows})


def test_grass_grows_is_eaten_is_lost_and_is_cut_in_that_order():
    # A offers 0.7, then 0.2, of the 1 t a step that is wanted. B stands at 4.2, loses 0.2, and is cut.
    verdict = check(farm_with(), plan_through("A", "A", "Shed", cuts=[(1, "B")]))
    feed = {"grazed_t": 0.9, "carried_t": 1.1, "fed_t": 2.1, "made_t": 3.2, "bought_t": 0, "lost_t": 0.2}
    assert verdict.valid and dict(verdict.feed) == pytest.approx(feed)
    assert dict(verdict.workload) == pytest.approx({"total": 6.1, "moving": 1, "care": 2 * 2 + 1.1})
    assert verdict.objective.value == pytest.approx(6.1)


def test_each_year_buys_its_own_feed():
    farm = farm_with({"growth": None, "years": {"Dry": 0, "Wet": 100}, "store_t": 1.5})
    verdict = check(farm, plan_through("A", "A", "A"))
    assert (verdict.feed.carried_t, verdict.feed.bought_t) == pytest.approx((2.5 / 2, 1 / 2))
    assert verdict.objective.value == pytest.approx(1.25 + 0.5 * 150 / 15)


def test_a_silage_closure_passes_the_ceiling_and_is_cut_whether_listed_or_not():
    farm = farm_with(policies=[{"type": "set_aside", "locations": ["B"], "during": [[1, 2]], "purpose": "silage"}])
    plan = plan_of(farm, routes_of(farm.holding(), plan_through("A", "A", "A")))
    assert [dict(cut) for cut in plan.cuts] == [{"step": 2, "location": "B"}]
    assert (plan.feed.made_t, plan.feed.lost_t) == pytest.approx((4.6 * 0.8, 0))
    assert check(farm, plan).valid
    assert "shut for silage" in check(farm, plan_through("A", "A", "A", cuts=[(1, "B")])).faults[0]


@pytest.mark.parametrize(
    ("cut", "reason"),
    [((1, "A"), "stock are in it"), ((3, "B"), "outside the dates"), ((1, "Shed"), "cannot be mown"), ((9, "B"), "9")],
)
def test_a_cut_that_is_not_allowed_is_a_fault(cut, reason):
    assert reason in check(farm_with(), plan_through("A", "A", "A", cuts=[cut])).faults[0]


def test_a_plan_file_keeps_its_feed_and_false_claims_are_faults():
    farm = farm_with()
    plan = with_bound(plan_of(farm, routes_of(farm.holding(), plan_through("A", "A", "A"))), 5, 1)
    assert parse_plan(plan.model_dump_json()) == plan
    data = plan.to_dict()
    assert (data["objective"], data["bound"]) == (pytest.approx({"value": 1.9 + 19, "bound": 5}), pytest.approx(1))
    for key, part in (("objective", "value"), ("objective", "bound"), ("feed", "made_t")):
        assert not check(farm, Plan.model_validate(data | {key: data[key] | {part: 99}})).valid


@pytest.mark.parametrize(("places", "sortings"), [("AAA", 0), ("BBB", 0), ("AAB", 1), ("BSS", 1), ("ABS", 2)])
def test_a_mob_that_goes_d_ways_is_sorted_d_less_one_times(places, sortings):
    ends = {f"Group {number}": {"S": "Shed"}.get(place, place) for number, place in enumerate(places)}
    herd = [{"name": name, "count": 1, "start": "A", "arrives": 3} for name in ends]
    # Placed free, so it is parted from nobody.
    herd.append({"name": "Bull", "count": 1, "arrives": 3})
    stays = [{"step": 3, "location": place, "group": name, "head": 1} for name, place in (ends | {"Bull": "A"}).items()]
    moves = [{"step": 3, "from": "A", "to": to, "group": name, "head": 1} for name, to in ends.items() if to != "A"]
    verdict = check(farm_with(herd=herd, sort_hours=10), Plan.model_validate({"occupancy": stays, "moves": moves}))
    assert verdict.valid and verdict.workload.moving == 10 * sortings + len(set(places) - {"A"})


TWO_GROUPS = [{"name": "Cows", "count": 10}, {"name": "Bull", "count": 1}]
APART = {"type": "separate", "from": ["Bull"], "during": [[1, 2]]}


@pytest.mark.parametrize(
    ("keys", "place", "words"),
    [
        ({"locations": [{"name": "A", "capacity": 5}]}, 'Location 1 "A", area_ha', "Give its area"),
        ({"grass": {"growth": [1, 2]}}, "grass, growth", "2 values for 3 steps"),
        ({"grass": {"growth": None, "years": {"Dry": [1]}}}, 'grass, years, "Dry"', "1 values for 3 steps"),
        ({"grass": {"years": {"Dry": 1}}}, "grass", "Keep one"),
        ({"grass": {"residual": 4000}}, "grass", "4,000 kg DM/ha is above the ceiling of 3,500 kg DM/ha"),
        ({"grass": {"cutting": [[1, 9]]}}, "grass, cutting", "past the end"),
        ({"grass": {"celing": 1}}, "grass, celing", '"ceiling"'),
        ({"herd": [{"name": "Cows", "count": 1, "intake_kg": [1]}]}, 'Group 1 "Cows", intake_kg', "3 steps"),
        ({"herd": TWO_GROUPS, "policies": [APART, {"type": "together"}]}, 'Policy 2 "together"', "1 May to 20 May"),
    ],
)
def test_bad_input_names_its_place_and_cure(keys, place, words):
    with pytest.raises(InputError) as refusal:
        farm_with(**keys)
    (mistake,) = refusal.value.mistakes
    assert mistake.place == place and words in str(mistake) and mistake.cure


def test_together_and_separate_may_take_turns():
    farm = farm_with(herd=TWO_GROUPS, policies=[APART, {"type": "together", "during": [[3, 3]]}])
    bull = [{"step": step, "location": "B", "group": "Bull", "head": 1} for step in (1, 2, 3)]
    cows = plan_through("A", "A", "A").to_dict()["occupancy"]
    (fault,) = check(farm, Plan.model_validate({"occupancy": cows + bull})).faults
    assert fault == "Run as one mob: Cows and Bull are spread over A and B on 21 May."


@pytest.mark.parametrize("grass", [{"growth": 0.05}, {"growth": 9000}, {"cover": 2.1}, {"cover": 700}])
def test_a_figure_on_the_wrong_scale_is_doubted(grass):
    assert not doubts(farm_with())
    assert [doubt.place for doubt in doubts(farm_with(grass))] == [f"grass, {next(iter(grass))}"]
