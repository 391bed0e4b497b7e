from dataclasses import replace

import numpy as np
import pytest

from lrp_core import Farm, check, sample_farm, solve
from lrp_core.bench.grass_farms import ranch
from lrp_core.plan.check import route_faults
from lrp_core.solver.budget import Budget
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.job import SolveJob
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from lrp_core.solver.search.compiled import machine_code, wait_until_compiled
from lrp_core.solver.search.grazing.annealer import Annealer
from lrp_core.solver.search.grazing.kernel.arrays import CURRENT
from lrp_core.solver.search.grazing.parameters import PARAMS
from lrp_core.solver.search.grazing.schedule import GRAZING
from lrp_core.solver.search.interface import Style
from tests.made_farms import random_farm
from tests.solver.planted import planted_farm
from tests.solver.tiny_grass import grass_farm


def searched(farm, effort, guide=None, heat=1.0):
    best = GRAZING.run(lambda _: None, problem_of(farm), guide, Style(0, heat), Budget(effort, None)).best
    assert best is not None and list(route_faults(farm, best)) == []
    return best


def annealer_for(problem, compiled=True):
    wait_until_compiled()
    return Annealer(problem, None, problem.counts, machine_code(GRAZING) if compiled else None)


def farm_of(seed):
    if seed % 3 == 0:
        return random_farm(seed).replace(sort_hours=1.5)
    if seed % 3 == 1:
        return grass_farm(seed, steps=6, places=4, counts=(3, 1, 2))
    # Long enough for a set of steps to take two words.
    closure = {"type": "floating_closure", "days": 42, "locations": ["L1"], "during": [[55, 68]]}
    closure["no_cutting"] = seed % 2 == 0
    return grass_farm(seed, steps=70, places=5, counts=(2, 2)).with_policies(closure)


def test_the_ledger_agrees_with_the_check_on_valid_and_broken_plans_alike(monkeypatch):
    monkeypatch.setitem(PARAMS.__dict__, "tries_a_review", 150)
    verdicts = []
    for seed in range(90):
        farm, chance = farm_of(seed), np.random.default_rng(seed)
        problem = replace(problem_of(farm), novelty=seed % 2 / 2, familiar=np.array([[1, 0, 1], [1, 1, 2]]))
        if (problem.rules.allowed.any(axis=2) != problem.present).any():
            continue
        annealer = annealer_for(problem)
        for _ in range(4):
            annealer.advance(-1, chance)
            routes = annealer.current()
            verdicts.append(any(route_faults(farm, routes)))
            assert annealer.broken == verdicts[-1], seed
            if not annealer.broken:
                assert annealer.ledger.objectives[CURRENT] == pytest.approx(problem.cost(routes)), seed
    assert 40 < sum(verdicts) < len(verdicts) - 40


def test_the_kernel_does_the_same_uncompiled(monkeypatch):
    monkeypatch.setitem(PARAMS.__dict__, "tries_a_review", PARAMS.uncompiled_tries)
    problem = problem_of(farm_of(2))
    twins = [annealer_for(problem, compiled) for compiled in (True, False)]
    for annealer in twins:
        chance = np.random.default_rng(0)
        for _ in range(10):
            annealer.advance(0, chance)
    assert (twins[0].ledger.where == twins[1].ledger.where).all() and twins[0].best_cost == twins[1].best_cost


def test_it_reaches_the_optimum_of_most_small_farms():
    problems = {seed: problem_of(grass_farm(seed, steps=4, places=3)) for seed in range(12)}
    answers = {seed: solve_model(build_model(each)) for seed, each in problems.items() if not first_shortfall(each)}
    optima = {seed: answer.bound for seed, answer in answers.items() if answer.routes}
    found = {seed: problems[seed].cost(searched(grass_farm(seed, steps=4, places=3), 0.05)) for seed in optima}
    excess = np.array([found[seed] - optimum for seed, optimum in optima.items()])
    assert len(excess) >= 8 and excess.min() > -1e-5 and (excess < 1e-5).mean() > 0.8


@pytest.mark.parametrize("seed", range(2))
def test_a_farm_too_tight_for_whole_groups_gets_a_valid_plan(seed):
    searched(planted_farm(seed).replace(sort_hours=1), 1.5)


@pytest.mark.parametrize(("sort_hours", "mobs"), [(0.1, 2), (100, 1)])
def test_a_group_is_split_only_where_that_pays(sort_hours, mobs):
    """Each field grows half of what the cows eat, and no rule lets them move after the first day."""
    farm = Farm.model_validate(
        {
            "calendar": {"start": "2027-05-03", "step_days": 7, "steps": 8},
            "locations": [{"name": name, "area_ha": 1} for name in "AB"],
            "herd": [{"name": "Cows", "count": 12, "intake_kg": 10, "start": "A"}],
            "policies": [{"type": "no_moves", "during": [[2, 8]]}],
            "assumptions": {"trip_hours": 1},
            "sort_hours": sort_hours,
            "grass": {"growth": 60},
        }
    )
    assert np.count_nonzero(searched(farm, 0.3).head[0, -1]) == mobs


def test_a_start_is_never_made_worse_and_the_same_effort_gives_the_same_plan():
    farm = sample_farm("beef")
    problem, start = problem_of(farm), searched(farm, 0.3)
    assert problem.cost(searched(farm, 0.3)) == problem.cost(start)
    assert problem.cost(searched(farm, 0.05, start, heat=0.7)) <= problem.cost(start) + 1e-9


def test_the_beef_sample_runs_few_mobs_and_is_seldom_sorted_though_no_rule_says_so():
    farm = sample_farm("beef")
    holding, routes = farm.holding(), searched(farm, 3)
    mobs = routes.head.any(axis=0)[:, holding.select_locations(None, "field")].sum(axis=1)
    assert (mobs[mobs > 0] <= 3).mean() > 0.8 and routes.sortings(holding.starts).sum() <= 5


def test_with_no_compiler_a_farm_still_gets_a_valid_plan_that_cuts_silage(monkeypatch):
    monkeypatch.setattr("lrp_core.solver.search.grazing.schedule.machine_code", lambda _: None)
    assert len(searched(sample_farm("beef"), 0.5).cuts) > 5


def test_a_start_that_stands_on_land_since_closed_is_mended():
    farm = sample_farm("beef")
    start = solve(farm, effort=0.2, cores=1)
    grazed = next(stay for stay in start.occupancy if stay.step == 25 and stay.group == "Cows").location
    closed = farm.with_policies({"type": "set_aside", "locations": [grazed], "during": [[24, 26]]})
    job = SolveJob(closed, effort=0.2, cores=1, start=start)
    assert check(closed, job.wait()).valid and not job.errors


def test_a_hurried_search_makes_no_silage_that_nobody_eats():
    farm = ranch().replace(grass={"growth": 40, "cover": 3000, "store_t": 500, "cutting": [[1, 365]]})
    assert not len(searched(farm, 0.01).cuts)
