"""Impossible farms get the right reason, and a fix that works."""

from functools import partial

import pytest

from lrp_core.analysis.fixes.remedies import remedies
from lrp_core.analysis.fixes.verified import FixSearch
from lrp_core.bench.suites.impossible import CASES
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.budget import Budget
from lrp_core.solver.excerpt import excerpt
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reasons import diagnose_by_counting, diagnose_span, read_diagnosis
from lrp_core.solver.infeasibility.refute import is_impossible
from lrp_core.solver.job import solve
from lrp_core.solver.problem import problem_of
from tests.made_farms import random_farm, small_farm


@pytest.mark.parametrize("name", CASES)
def test_the_reason_is_right_and_the_first_fix_works(name):
    case = CASES[name]
    farm = case.farm()
    plan = solve(farm, effort=3, cores=1)
    assert plan.status == "infeasible"
    assert case.words in " ".join(plan.reasons)
    assert {farm.policies[at].label for at in read_diagnosis(farm, plan.reasons).policies} == case.rules
    fix = FixSearch(farm, plan, effort=0.5).wait(enough=1)[0]
    assert check(fix.farm, fix.plan).valid


def test_some_of_the_farms_are_beyond_counting():
    assert sum(first_shortfall(problem_of(case.farm())) is None for case in CASES.values()) >= 2


def fixes_of(farm):
    return {fix.sentence for fix in FixSearch(farm, solve(farm, effort=1), effort=1).wait()}


def test_each_kind_of_fix_is_the_mildest_on_a_small_farm():
    shut = {"type": "set_aside", "name": "Silage", "locations": ["Top", "Mid", "Shed"], "during": [[2, 3]]}
    farm = small_farm(herd=[{"name": "Cows", "count": 13}], policies=[shut])
    assert fixes_of(farm) == {
        'Open Shed in the rule "Silage".',
        "Keep 3 fewer head: Cows from 13 to 10.",
        "Make room for 3 more livestock units in Low.",
    }


def test_a_farm_with_two_troubles_gets_both_changes_in_one_fix():
    nowhere = {"type": "set_aside", "locations": ["Top", "Mid", "Low", "Shed"]}
    farm = small_farm(policies=[nowhere | {"name": "May", "during": [[1, 1]]}, nowhere | {"during": [[3, 3]]}])
    fixes = fixes_of(farm)
    assert fixes
    assert all('"May"' in fix and '"Land shut"' in fix for fix in fixes)


def test_a_farm_that_only_ran_out_of_time_is_offered_no_fix():
    assert FixSearch(small_farm(), Plan(status="unknown", occupancy=())).wait() == []


def test_every_remedy_makes_a_sound_farm():
    changes = 0
    for farm in map(random_farm, range(60)):
        if first_shortfall(problem_of(farm)):
            for remedy in remedies(farm, diagnose_by_counting(farm)):
                assert all(change().farm != farm for change in remedy)
                changes += len(remedy)
    assert changes > 100


def test_a_cut_off_field_is_named_when_the_rest_are_too_few():
    names = ("Top", "Mid", "Low", "Shed")
    work = {a: {b: None if "Low" in (a, b) else 1 for b in names if b != a} for a in names}
    herd = [{"name": "Cows", "count": 20, "units": 1.2, "start": "Shed"}]
    farm = small_farm(work=work, herd=herd, policies=[{"type": "set_aside", "locations": ["Shed"]}])
    assert diagnose_by_counting(farm).sentences[:2] == (
        "From 4 January, Top and Mid have room for 19.2 livestock units, and Cows come to 24: 4.8 too many.",
        "Low is cut off: no trip to or from it is possible.",
    )


def test_a_proof_by_the_solver_leaves_out_innocent_groups_trips_and_mobs():
    def still_impossible(first, last, problem):
        return is_impossible(excerpt(problem, first, last), Budget(1, None))

    herd = [{"name": name, "count": 2, "keep_together": True} for name in ("Cows", "Bulls", "Heifers")]
    policies = [
        {"type": "confine", "groups": ["Bulls", "Heifers"], "locations": ["Top"], "during": [[2, 2]]},
        {"type": "separate", "groups": ["Bulls"], "from": ["Heifers"]},
    ]
    farm = small_farm(herd=herd, policies=policies)
    farm = farm.replace(work={**farm.work, "Mid": {**farm.work["Mid"], "Low": None}})
    diagnosis = diagnose_span(farm, [0, 1], 1, 1, partial(still_impossible, 1, 1))
    assert diagnosis.sentences[:-2] == (
        "From 11 January to 17 January there is no way to place Bulls (2 units) and Heifers (2 units) "
        "and keep both rules below.",
    )
    assert read_diagnosis(farm, diagnosis.sentences) == diagnosis
