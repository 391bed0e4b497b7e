import random
from itertools import permutations

import pytest

from lrp_core.analysis.comparing.dominance import least_extra, survives_thinning
from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.comparing.shared_plans import Case, SharedPlans, cost_of
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.scenarios.changes import Capacity
from lrp_core.farm.editing.resizing import head_of, smallest_herd, with_herd_size
from lrp_core.plan.check import check
from lrp_core.plan.cut_short import BUSY
from lrp_core.plan.plan import Plan
from lrp_core.solver.problem import problem_of
from lrp_core.workspace import Workspace
from tests.analysis.studies import AMPLE_SECONDS, ScriptedRunner
from tests.made_farms import random_farm, small_farm

FIELDS = [{"name": name, "capacity": 20, "care": care} for name, care in (("Top", 1), ("Mid", 1.1), ("Low", 2))]
FARM = small_farm(locations=FIELDS, herd=[{"name": "Cows", "count": 10}])
SHUT = FARM.with_policies({"type": "set_aside", "locations": ["Top"]})
NOTHING = Plan(status="unknown", occupancy=())


def standing(farm, field, bound=0.0):
    """The whole herd in one field throughout."""
    stays = [{"step": step, "location": field, "group": "Cows", "head": head_of(farm)} for step in range(1, 5)]
    plan = Plan.model_validate({"occupancy": stays, "bound": bound})
    return plan.model_copy(update={"workload": check(farm, plan).workload})


def shared(*runs):
    pool = SharedPlans()
    cases = [pool.add(farm) for farm, _ in runs]
    for case, (_, plan) in zip(cases, runs, strict=True):
        case.runs[0] = plan
    answers = pool.answers()
    return [answers[case.key] for case in cases]


def test_dropping_a_rule_never_appears_to_cost_hours():
    free, ruled = shared((FARM, standing(FARM, "Low", 40)), (SHUT, standing(SHUT, "Mid", 30)))
    assert free.hours == ruled.hours == 44
    assert (free.bound, ruled.bound) == pytest.approx((40, 40))


def test_neither_an_invalid_plan_nor_an_unsound_bound_is_passed_on():
    free, ruled = shared((FARM, standing(FARM, "Top", 10)), (SHUT, standing(SHUT, "Low", 44)))
    assert (free.hours, free.bound, ruled.hours) == pytest.approx((40, 10, 80))


def test_a_smaller_herd_never_appears_to_need_more():
    small, middling, large = (with_herd_size(FARM, head) for head in (8, 9, 10))
    answers = shared((small, standing(small, "Low")), (middling, NOTHING), (large, standing(large, "Top")))
    assert [answer.hours for answer in answers] == [32, 36, 40]
    assert all(check(answer.farm, answer.plan).valid for answer in answers)


def test_a_larger_herd_is_proven_to_need_the_care_of_its_added_animals():
    larger = with_herd_size(FARM, 12)
    _, answer = shared((FARM, standing(FARM, "Mid", 39)), (larger, standing(larger, "Mid")))
    assert answer.bound == pytest.approx(39 + 2 * 4)


@pytest.mark.parametrize("seed", range(14))
def test_thinning_and_shared_bounds_agree_with_proven_optima(seed):
    farm = random_farm(seed, most_head=4)
    chance = random.Random(seed)
    sizes = [chance.randint(smallest_herd(farm), head_of(farm)), head_of(farm), head_of(farm) + 1]
    farms = [with_herd_size(farm, head) for head in sizes]
    farms += [farm.replace(policies=farm.policies[1:]), Capacity(percent=-30).apply(farm).farm]
    with Runner(2) as runner:
        plans = [future.result() for future in [runner.submit(Job(each, AMPLE_SECONDS)) for each in farms]]
    assert {plan.status for plan in plans} <= {"optimal", "infeasible"}
    pool = SharedPlans()
    for (one, mine), (other, theirs) in permutations(zip(map(pool.add, farms), plans, strict=True), 2):
        if theirs.workload and pool.is_no_harder(one, other):
            assert cost_of(mine) - 1e-6 <= cost_of(one.adopt(theirs)) <= cost_of(theirs) + 1e-6
            assert cost_of(mine) + least_extra(one.problem, other.problem) <= cost_of(theirs) + 1e-6


def test_thinning_keeps_each_calf_with_its_mother():
    herd = [{"name": "Cows", "count": 4}, {"name": "Calves", "count": 2}]
    farm = small_farm(locations=FIELDS, herd=herd, policies=[{"type": "pair", "mothers": "Cows", "young": "Calves"}])
    places = (("Low", "Cows", 2), ("Low", "Calves", 2), ("Top", "Cows", 2))
    stays = [
        {"step": step, "location": at, "group": who, "head": head} for step in range(1, 5) for at, who, head in places
    ]
    plan = Case(with_herd_size(farm, 3)).adopt(Plan.model_validate({"occupancy": stays}))
    left = {(stay.location, stay.group, stay.head) for stay in plan.occupancy}
    assert left == {("Low", "Cows", 1), ("Low", "Calves", 1), ("Top", "Cows", 1)}


@pytest.mark.parametrize(
    ("policies", "survives"),
    [
        ([{"type": "limit", "locations": ["Top"], "max": 2}], True),
        ([{"type": "limit", "locations": ["Top"], "min": 1}], False),
        ([{"type": "limit", "locations": ["Top"], "groups": ["Lambs"], "min": 1}], True),
        ([{"type": "pair", "mothers": "Cows", "young": "Calves"}], True),
        ([{"type": "rest_and_stay", "min_rest_days": 14}], False),
        ([{"type": "pair", "mothers": "Cows", "young": young} for young in ("Calves", "Lambs")], False),
    ],
)
def test_which_rules_let_the_cows_be_thinned(policies, survives):
    farm = small_farm(herd=[{"name": name, "count": 2} for name in ("Cows", "Calves", "Lambs")], policies=policies)
    assert survives_thinning(problem_of(farm), farm.holding().select_groups(["Cows"])) == survives


@pytest.mark.parametrize(("second_run", "verdict"), [("Low", "Within the variation"), ("Top", "Likely, not proven")])
def test_a_difference_is_judged_against_the_variation_between_runs(second_run, verdict):
    def luck(job):
        return standing(job.farm, "Mid" if job.farm.policies else ["Top", second_run][job.seed])

    runner = ScriptedRunner(luck)
    study = Study(runner, AMPLE_SECONDS)
    cases = [study.add(FARM), study.add(SHUT)]
    study.solve(cases)
    difference = study.difference(*cases)
    assert difference[:3] == (4, 0, 44)
    assert difference.verdict.startswith(verdict)
    assert ("no clear difference" in difference.against("today")) == (second_run == "Low")
    assert all(job.start is None for job in runner.jobs if job.seed)


def test_the_same_question_is_answered_from_the_cache(tmp_path):
    def hours(farm, field, effort=1, why=None):
        runner = ScriptedRunner(lambda job: standing(job.farm, field).model_copy(update={"cut_short": why}))
        study = Study(runner, effort, cache=Workspace(tmp_path), effort=effort)
        study.solve([case := study.add(farm)])
        return study.answer(case).hours

    assert hours(FARM, "Mid") == hours(FARM.replace(name="Renamed"), "Top") == 44
    assert hours(with_herd_size(FARM, 12), "Top") == 48
    assert [hours(SHUT, field, why=BUSY) for field in ("Low", "Mid")] == [80, 44]
    assert hours(FARM, "Low", effort=2) == 44  # Other runs are made, but the earlier plan is not forgotten.


def test_a_case_can_be_given_a_longer_second_run():
    runner = ScriptedRunner(lambda job: standing(job.farm, "Mid"))
    study = Study(runner, 1e-9)
    cases = [study.add(FARM), study.add(SHUT)]
    study.solve(cases, longer={cases[1]: 2})
    assert [job.time_limit for job in runner.jobs] == [1e-9, 1e-9, 1e-9, 2e-9]


def test_a_search_that_finds_nothing_is_given_longer():
    runner = ScriptedRunner(lambda job: NOTHING if job.time_limit == 1e-9 else standing(job.farm, "Top"))
    study = Study(runner, 1e-9)
    study.solve([case := study.add(FARM)])
    assert [job.time_limit for job in runner.jobs] == [1e-9, 1e-9, 4e-9, 4e-9]
    assert study.answer(case).hours == 40
