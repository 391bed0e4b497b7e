import pytest

from lrp_core import solve
from lrp_core.advice.queries import doubtful_figures, queries
from lrp_core.advice.roles import role_of
from lrp_core.estimates.capacities import capacities
from lrp_core.holding.group import Group
from lrp_core.holding.measures import Measures
from lrp_core.resources import sample_farm
from tests.farm.sketches import YEAR
from tests.made_farms import small_farm
from tests.plan.grazed_plan import grazed_plan

BULLS, YOUNG = "Bulls may meet heifers", "Calves may leave their mothers"


def plan_along(farm, paths):
    return grazed_plan(farm, paths, cuts=())


def herd_of(*names, policies=(), **keys):
    herd = [{"name": name, "count": 2} if isinstance(name, str) else name for name in names]
    return small_farm(herd=herd, policies=policies, **keys)


def headings(farm, plan=None):
    return [query.place for query in queries(farm, plan)]


def mended(farm, plan=None):
    (query,) = queries(farm, plan)
    return query.mend().farm


@pytest.mark.parametrize(
    ("name", "tags", "roles"),
    [
        *((name, [], "bull") for name in ("Stock bull", "BULLS (Angus)", "Yearling bulls", "Suckler bull", "Taureaux")),
        *((name, [], "heifer") for name in ("Bulling heifers", "R2 hfrs", "Steers & heifers", "Heifers for the bull")),
        *((name, [], "young_stock") for name in ("Young stock", "Youngstock", "Yearlings", "Replacements")),
        *((name, [], "suckling") for name in ("Bull calves", "Bull and heifer calves", "Suckler calves", "Lambs")),
        *(
            (name, [], "mother")
            for name in ("Sucklers", "Cows with calves", "First-calf heifers", "Heifers and calves")
        ),
        *((name, [], "") for name in ("Bullocks", "Yearling steers", "Teaser bull", "In-calf heifers", "Dry cows")),
        *((name, [], "") for name in ("Weaned calves", "Store lambs", "Non-breeding cattle", "Weanlings", "Tups")),
        ("Hamish", ["bull"], "bull"),
        ("Yearlings", ["steers"], ""),
        ("Calves", ["bulls"], "suckling"),
        ("Milkers", [], "mother dairy"),
    ],
)
def test_stock_are_known_by_their_names_and_tags(name, tags, roles):
    role = role_of(Group(name=name, count=1, tags=tags))._asdict()
    assert " ".join(key for key, value in role.items() if value is True) == roles


def test_the_mend_parts_bulls_from_heifers_and_young_stock_alone():
    farm = mended(herd_of("Bulls", "Heifers", "Young stock", "Steers", "Cows"))
    assert (farm.policies[0].groups, farm.policies[0].from_) == (("Bulls",), ("Heifers", "Young stock"))
    assert headings(farm, solve(farm, cores=1)) == []


@pytest.mark.parametrize(
    "policies",
    [
        [{"type": "separate", "from": ["Bulls"]}],
        [{"type": "together", "groups": ["Bulls", "Heifers"], "during": [[2, 2]]}],
        [{"type": "together", "groups": [name, "Cows"]} for name in ("Bulls", "Heifers")],
        [
            {"type": "together", "groups": ["Bulls", "Cows"]},
            {"type": "separate", "groups": ["Cows"], "from": ["Heifers"]},
        ],
        [{"type": "confine", "groups": [who], "locations": [at]} for who, at in (("Bulls", "Top"), ("Heifers", "Low"))],
    ],
)
def test_bulls_that_the_rules_place_are_left_alone(policies):
    assert headings(herd_of("Bulls", "Heifers", "Cows", policies=policies)) == []
    assert headings(herd_of("Bulls", "Heifers", "Cows", policies=[p | {"enabled": False} for p in policies])) == [BULLS]


def test_a_bull_goes_only_where_its_mob_may():
    assert headings(sample_farm("grazing_dairy")) == []


def test_a_rule_for_some_dates_is_queried_only_if_they_meet_on_others():
    farm = herd_of("Bulls", "Heifers", policies=[{"type": "separate", "from": ["Bulls"], "during": [[1, 2]]}])
    for last, expected in (("Mid", []), ("Top", [BULLS])):
        assert headings(farm, plan_along(farm, {"Bulls": ["Top"] * 4, "Heifers": ["Mid"] * 3 + [last]})) == expected


def test_one_shed_for_all_does_not_make_the_mended_farm_impossible():
    farm = mended(herd_of("Bulls", "Heifers", policies=[{"type": "housing", "during": [[1, 1]]}]))
    assert headings(farm, plan := solve(farm, cores=1)) == [] and plan.status == "optimal"


def test_calves_are_kept_with_their_mothers_until_a_rule_weans_them():
    farm = mended(herd_of("Cows", "Calves", policies=[{"type": "separate", "from": ["Calves"], "during": [[4, 4]]}]))
    assert (farm.policies[1].type, farm.policies[1].steps(farm.holding()).tolist()) == ("pair", [1, 1, 1, 0])
    assert headings(farm) == []


def test_twins_run_with_the_ewes_and_calves_with_no_cows_can_be_called_weaned():
    twins = mended(herd_of("Ewes", {"name": "Lambs", "count": 4}, "Cows"))
    assert twins.policies[0].groups == ("Ewes", "Lambs") and headings(twins) == []
    assert mended(herd_of("Calves", "Ewes")).herd[0].tags == ("weaned",)


def test_calves_reared_apart_are_left_alone():
    assert headings(herd_of("Cows", "Calves")) == [YOUNG]
    assert headings(herd_of("Milkers", "Dry cows", "Calves")) == []
    assert headings(herd_of("Cows", "Calves", policies=[{"type": "separate", "from": ["Calves"]}])) == []


def year_of(head, fields=2, care=0.01, mowable=True, **keys):
    """At the usual growth, each field of 10 ha feeds 15.8 cows."""
    locations = [{"name": f"F{n}", "area_ha": 10, "care": care, "mowable": mowable} for n in range(fields)]
    return herd_of({"name": "Cows", "count": head, "keep_together": True}, calendar=YEAR, locations=locations, **keys)


def test_care_is_counted_once_mended():
    assert mended(year_of(30, care=0)).locations[0].care == pytest.approx(0.2 * 7 / 60, abs=1e-4)


@pytest.mark.parametrize("grass", [None, {}, {"growth": 19.7}, {"years": {"Wet": 29.7, "Dry": 9.7}}])
def test_a_stocking_rate_far_from_the_usual_is_brought_into_line(grass):
    assert [headings(year_of(head, grass=grass)) for head in (9, 60)] == [[], []]
    assert mended(year_of(100, grass=grass)).herd[0].count == 32
    light = mended(year_of(3, grass=grass))
    assert 1.5 < light.assumptions.yield_t_ha < 3 and headings(light) == []
    assert capacities(light).sum(axis=1).min() >= 1.45 * 3


def test_rates_are_in_the_farms_own_units():
    (query,) = queries(year_of(100, measures=Measures(area="acres")))
    assert "carries 2 livestock units an acre on 49 acres" in query.what


def test_idle_land_gets_a_rotation_and_then_is_set_aside():
    farm = year_of(40, fields=8, grass={"store_t": 500})
    rotation = mended(farm, plan_along(farm, {"Cows": ["F0"] * 52})).policies[0]
    assert (rotation.max_stay_days, rotation.min_rest_days) == (7, 35)
    farm = farm.with_policies({"type": "rest_and_stay", "max_stay_days": 7, "min_rest_days": 35})
    plan = plan_along(farm, {"Cows": ["F0", "F1"] * 26})
    spare = mended(farm, plan)
    assert len(spare.policies[1].locations) == 6 and headings(spare, plan) == []


def test_many_idle_fields_are_not_rested_for_months():
    farm = year_of(200, fields=40, grass={"store_t": 5000})
    plan = plan_along(farm, {"Cows": ["F0"] * 52})
    rotation = mended(farm, plan).policies[0]
    assert (rotation.max_stay_days, rotation.min_rest_days) == (7, 56)
    assert [query.button for query in queries(farm.with_policies(rotation), plan)] == ["Set it aside"]


def test_waste_beside_bought_feed_opens_the_dates_or_the_fields_to_cutting():
    def waste(**keys):
        farm = year_of(30, **keys)
        return queries(farm, plan_along(farm, {"Cows": ["F0", "F0", "F0", "F1"] * 3 + ["F0"] * 40}))

    ((first, last),) = waste(grass={})[0].mend().farm.grass.cutting
    assert first.month in (5, 6) and last.month in (9, 10)
    assert waste(grass={}, mowable=False)[0].mend().farm.locations[1].mowable
    assert waste(grass={"cutting": [[1, 52]]})[0].mend == "Grass"
    assert waste(grass={"store_t": 500}) == []


def test_doubts_of_one_kind_are_one_query():
    farm = year_of(30, grass={})
    (query,) = doubtful_figures(farm.replace(locations=[dict(each) | {"cover": 2.5} for each in farm.locations]))
    assert (query.about, query.mend) == (("F0", "F1"), "Grass")


@pytest.mark.parametrize("name", ["beef", "example_calving", "example_rotation", "example_silage"])
def test_the_beef_sample_and_the_papers_examples_get_no_advice(name):
    farm = sample_farm(name)
    plan = solve(farm, effort=1, cores=1)
    assert plan.workload and queries(farm, plan) + doubtful_figures(farm) == []
