"""HiGHS, and its model of equal fields, against CBC on the plain cohort model."""

import random

import highspy
import pytest

from lrp_core.bench.tight_farms import mixed_farm
from lrp_core.plan.check import route_faults
from lrp_core.solver import strategy, tasks
from lrp_core.solver.budget import Budget
from lrp_core.solver.job import solve
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.mip.equal_fields import field_size
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes.supervisor import Supervisor
from tests.made_farms import random_farm, small_farm
from tests.solver.tiny_grass import grass_farm


def equal_fields_farm(seed):
    chance, names = random.Random(seed), "ABCD"
    window = chance.randint(2, 4)
    extras = [
        {"type": "set_aside", "locations": ["A"], "during": [[2, 3]]},
        {"type": "no_moves", "during": [[2, 2]]},
    ]
    return small_farm(
        locations=[
            {"name": name, "capacity": 2.6, "care": chance.randint(0, 3), "visit": chance.choice([0, 1])}
            for name in names
        ],
        work={a: {b: chance.choice([None, *range(7)]) for b in names if b != a} for a in names},
        herd=[
            {"name": "Ewes", "count": chance.choice([4, 6, 7]), "units": 0.5},
            {"name": "Rams", "count": 2, "units": 0.5},
        ],
        policies=[
            {"type": "rotation", "window": window, "max_grazed": chance.randint(window // 2, window - 1)},
            *(policy for policy in extras if chance.random() < 0.3),
        ],
    )


def assert_both_agree(farm):
    problem = problem_of(farm)
    theirs = tasks.solve_whole_in_highs(print, problem, Budget(100, None))
    ours = solve_model(build_model(problem, inequalities=()), cuts=0)
    assert ours.proven and theirs.proven
    assert (theirs.routes is None) == (ours.routes is None)
    if ours.routes:
        assert list(route_faults(farm, theirs.routes)) == []
        assert [problem.cost(theirs.routes), theirs.bound] == pytest.approx([ours.bound] * 2, abs=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_two_flows_of_mobs_cost_what_the_head_do(seed):
    farm = equal_fields_farm(seed)
    assert field_size(problem_of(farm)) == 5
    assert_both_agree(farm)


def test_highs_answers_after_a_run_on_another_number_of_threads():
    highspy.Highs.resetGlobalScheduler(True)
    other = highspy.Highs()
    other.silent()
    other.setOptionValue("threads", 2)
    other.addVariable(0, 1)
    assert other.run() == highspy.HighsStatus.kOk
    assert_both_agree(equal_fields_farm(0))


@pytest.mark.parametrize("make", [random_farm, grass_farm])
def test_highs_agrees_with_cbc(make):
    for seed in range(500, 510):
        assert_both_agree(make(seed))


def test_a_solver_that_is_cut_short_proves_nothing():
    answer = tasks.solve_whole_in_highs(print, problem_of(mixed_farm(1)), Budget(0.01, None))
    assert not answer.proven and answer.bound <= 35


def test_a_race_of_fixed_effort_gives_the_same_plan_whichever_ends_first(monkeypatch):
    farm = small_farm(policies=[{"type": "rotation", "window": 2, "max_grazed": 1}])
    run, raced = Supervisor.run, []

    def without_the_first_try(self, task, *arguments, budget):
        if budget.amount == 1:
            raced.append(task)
            return run(self, task, *arguments, budget=budget)

    def plan_when(order):
        monkeypatch.setattr(strategy, "side_by_side", lambda *lanes: [lane() for lane in lanes[::order]])
        return solve(farm, effort=1)

    monkeypatch.setattr(Supervisor, "run", without_the_first_try)
    first, second = plan_when(1), plan_when(-1)
    assert first == second and first.status == "optimal"
    assert raced == [tasks.solve_whole, tasks.solve_whole_in_highs, tasks.solve_whole_in_highs, tasks.solve_whole]
