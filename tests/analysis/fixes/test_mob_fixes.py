"""Reasons and fixes where mobs, sorting or fields with no capacity leave no plan."""

import pytest

from lrp_core.analysis.fixes.remedies import remedies
from lrp_core.solver.budget import Budget
from lrp_core.solver.infeasibility import refute
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reasons import diagnose_by_counting
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm
from tests.solver.tiny_grass import grass_farm

MOB = {"type": "together", "groups": ["Cows", "Bull"], "during": [[2, 3]]}
HERD = [{"name": "Cows", "count": 4, "start": "Top"}, {"name": "Bull", "count": 1, "start": "Top"}]


def confined(group, place):
    return {"type": "confine", "name": f"{group} in {place}", "groups": [group], "locations": [place]}


def has_a_plan(farm):
    return solve_model(build_model(problem_of(farm)), max_solutions=1).routes is not None


def explained(farm):
    """The reasons as one text, and the mildest change of each kind that gives a plan."""
    refuted = first_shortfall(problem_of(farm))
    diagnosis = diagnose_by_counting(farm) if refuted else refute.diagnose(print, farm, 0, 3, Budget(50, None))
    changes = ((make() for make in remedy) for remedy in remedies(farm, diagnosis))
    fixes = {next((words for words, changed in each if has_a_plan(changed)), None) for each in changes}
    return " ".join(diagnosis.sentences), fixes - {None}


def test_a_mob_too_large_for_any_place():
    reasons, fixes = explained(small_farm(herd=[HERD[0] | {"count": 22}, HERD[1]], policies=[MOB]))
    assert "one mob of 23 livestock units. The largest place open to them all, Shed, has room for 20" in reasons
    assert {"Make room for 3 more livestock units in Shed", 'Turn off the rule "Run as one mob"'} < fixes
    assert "Keep 3 fewer head: Cows from 22 to 19" in fixes


def test_a_mob_whose_groups_are_confined_to_different_places():
    reasons, fixes = explained(small_farm(herd=HERD, policies=[MOB, confined("Cows", "Top"), confined("Bull", "Mid")]))
    assert "Cows and Bull must run as one mob, but no field or building is open to them all." in reasons
    assert len(fixes) == 3
    assert all("the rule" in fix for fix in fixes)


def test_a_bull_that_must_join_the_cows_while_in_isolation():
    herd = [HERD[0], {"name": "Bull", "count": 1, "arrives": 1}]
    reasons, fixes = explained(small_farm(herd=herd, policies=[MOB, {"type": "isolation", "days": 14}]))
    assert "must run as one mob, but Bull must also be kept apart from Cows." in reasons
    assert 'Ask for 7 days, not 14, in the rule "Isolate new stock"' in fixes


def test_sorting_that_takes_a_move_over_the_cap_on_hours():
    apart, cap = {"type": "separate", "groups": ["Bull"], "from": ["Cows"]}, {"type": "hours_cap", "max_hours": 2}
    reasons, fixes = explained(small_farm(herd=[HERD[0] | {"count": 1}, HERD[1]], sort_hours=2, policies=[apart, cap]))
    assert "Parting a mob takes 2 hours, which counts towards the hours of moving." in reasons
    assert 'Allow 3 hours of moving in the rule "Cap on moving hours"' in fixes


@pytest.mark.parametrize(
    ("policies", "words"),
    [
        ([{"type": "rest_and_stay", "max_stay_days": 14}], "Top must rest part of the time, so at times no field is"),
        ([{"type": "separate", "groups": ["Bull"], "from": ["Cows"]}], "there is no way to place the herd"),
    ],
)
def test_a_field_with_no_capacity_is_never_said_to_lack_room(policies, words):
    farm = small_farm(herd=HERD, locations=[{"name": "Top", "area_ha": 5}], grass={}, policies=policies)
    reasons, fixes = explained(farm)
    assert words in reasons
    assert "room" not in reasons
    assert fixes
    assert all("the rule" in fix for fix in fixes)


def test_counting_refutes_no_farm_that_has_a_plan():
    farms = [grass_farm(seed, counts=(3, 2)) for seed in range(120)]
    refuted = [(farm, shortfall.kind) for farm in farms if (shortfall := first_shortfall(problem_of(farm)))]
    assert "no mob" in {kind for _, kind in refuted}
    assert not any(has_a_plan(farm) for farm, _ in refuted)
