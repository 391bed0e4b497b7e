"""What CBC does for a farm with grass that is too large to solve whole."""

from dataclasses import replace

import numpy as np
import pytest

from lrp_core.plan.check import route_faults
from lrp_core.solver import tasks
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.mip.cutout import Cutout
from lrp_core.solver.mip.flows import Scope
from lrp_core.solver.mip.neighbourhoods import Neighbourhood, scope_of
from lrp_core.solver.problem import problem_of
from tests.made_farms import random_farm, small_farm
from tests.solver.tiny_grass import grass_farm, with_every_choice_of_cuts

AMPLE = Budget(50, None)


def any_plan(problem, seed):
    """A valid plan that is the best for other costs."""
    chance = np.random.default_rng(seed)
    other = replace(problem, pasture=None)
    model = build_model(other)
    model.programme.costs = chance.random(len(model.programme.costs)).tolist()
    return solve_model(model, max_solutions=1).routes


def valid_cost(farm, routes):
    assert list(route_faults(farm, routes)) == []
    return problem_of(farm).cost(routes)


@pytest.mark.parametrize("seed", range(20))
def test_a_cutout_finds_the_best_that_the_whole_model_can_in_the_same_steps(seed):
    farm = grass_farm(seed, steps=6, places=3, counts=(1, 1))
    problem, first = problem_of(farm), seed % 5
    if not (rough := any_plan(problem, seed)):
        return
    rough = tasks.choose_cuts(print, problem, rough, AMPLE) or rough
    free = Neighbourhood(slice(first, first + 2), np.ones(3, dtype=bool), np.ones(2, dtype=bool))
    places, _, cuts = vars(scope_of(problem, [rough])).values()
    places[:, free.steps], cuts[max(first - 1, 0) : first + 3] = True, True
    unpooled = replace(problem, whole=np.ones(2, dtype=bool))
    model = build_model(unpooled, Scope(places, [set(np.ndindex(3, 3))] * 6, cuts))
    for (index, _), column in model.cuts.items():
        if not first - 1 <= index < first + 3:
            model.programme.row(f"kept{column}", [(column, 1)], "=", 1)
    found = Cutout(problem, rough, free).solve(AMPLE).routes
    assert valid_cost(farm, found) == pytest.approx(solve_model(model).bound, abs=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_a_cutout_keeps_every_rule_across_its_ends(seed):
    farm = random_farm(seed)
    closure = {"type": "floating_closure", "days": 7, "locations": ["L0"]}
    farm = farm.replace(sort_hours=1, policies=[*farm.policies, closure])
    if rough := any_plan(problem := problem_of(farm), seed):
        groups, steps, places = problem.shape
        free = Neighbourhood(slice(seed % steps, seed % steps + 1), np.arange(places) != 2, np.arange(groups) != 1)
        assert valid_cost(farm, Cutout(problem, rough, free).solve(AMPLE).routes) <= valid_cost(farm, rough) + 1e-9


@pytest.mark.parametrize("seed", range(15))
def test_the_cuts_chosen_are_the_best_of_all(seed):
    farm = grass_farm(seed, steps=4, places=3)
    if rough := any_plan(problem := problem_of(farm), seed):
        best = min(map(problem.cost, with_every_choice_of_cuts(farm, rough)))
        assert valid_cost(farm, tasks.choose_cuts(print, problem, rough, AMPLE) or rough) == pytest.approx(best)


HUNGRY = small_farm(
    calendar={"start": "2027-04-05", "step_days": 7, "steps": 6},
    locations=[{"name": name, "area_ha": 0.5} for name in "WXYZ"],
    herd=[{"name": "Cows", "count": 8, "keep_together": True}],
    grass={"growth": 40, "cutting": [[2, 6]]},
    policies=[{"type": "rest_and_stay", "max_stay_days": 21}],
)


def test_schedules_alone_find_the_best_cuts_of_a_farm_that_must_buy_feed(monkeypatch):
    farm = HUNGRY.replace(herd=[{"name": "Cows", "count": 80, "keep_together": True}])
    rough = any_plan(problem := problem_of(farm), 0)
    best = tasks.choose_cuts(print, problem, rough, AMPLE)
    monkeypatch.setattr(tasks, "MOST_CUTS_PROVEN", 0)
    assert valid_cost(farm, tasks.choose_cuts(print, problem, rough, AMPLE)) == pytest.approx(problem.cost(best))


def test_polishing_and_recombining_improve_rough_plans():
    problem = problem_of(HUNGRY)
    rough = [any_plan(problem, seed) for seed in range(3)]
    costs = [valid_cost(HUNGRY, each) for each in rough]
    assert valid_cost(HUNGRY, tasks.polish(print, problem, rough[0], 0, Budget(0.5, None))) < costs[0]
    assert valid_cost(HUNGRY, tasks.recombine(print, problem, rough, Budget(1, None))) < min(costs)


def test_repair_keeps_only_the_cuts_of_fields_that_stay_empty():
    problem = problem_of(HUNGRY)
    head = np.zeros(problem.shape, dtype=np.int64)
    head[0, :, 0] = 8
    broken = tasks.Routes(
        head, np.empty((0, 5), dtype=np.int64), np.argwhere(problem.pasture.may_cut & ~head.any(axis=0))
    )
    mended = tasks.repair(print, problem, tasks.Searched(None, broken, [3]), 0, Budget(3, None))
    assert valid_cost(HUNGRY, mended) > 0
    assert 0 < len(mended.cuts) < len(broken.cuts)
