import math
from pathlib import Path

import pytest

from lrp_core.bench.farms import suckler_farm
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.farm.file import load_farm
from lrp_core.plan.check import route_faults
from lrp_core.resources import sample_farm
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from lrp_core.solver.search import atoms
from lrp_core.solver.search.catalogue import search_for
from lrp_core.solver.search.interface import Style
from lrp_core.solver.search.ruin_recreate.anneal import anneal, compiled_rounds
from lrp_core.solver.search.ruin_recreate.mobs import MobSearch
from tests.made_farms import random_farm
from tests.solver.planted import planted_farm

FARMS = Path(__file__).parent / "farms"


def first_valid(farm, guide=None, compiled=True):
    problem = problem_of(farm)
    search = MobSearch(problem, guide, 0, compiled_rounds() if compiled else None)
    while math.isinf(search.best_cost) and search.rounds < 100_000:
        search.repair()
    routes = search.best()
    assert routes is not None
    assert list(route_faults(farm, routes)) == []
    assert search.best_cost == pytest.approx(problem.cost(routes))
    return search


@pytest.mark.parametrize("seed", range(10))
def test_a_tight_farm_with_a_planted_plan_gets_a_valid_one(seed):
    first_valid(planted_farm(seed))


@pytest.mark.parametrize("seed", range(3))
def test_a_window_of_100_steps_is_kept(seed):
    first_valid(planted_farm(seed, steps=120, places=20, stay=3, windows=(9, 100)))


@pytest.mark.parametrize("farm", [suckler_farm(), sample_farm("dairy")])
def test_rerouting_improves_a_first_plan(farm):
    search = first_valid(farm)
    before, cost, steps = search.ledger.best.copy(), search.best_cost, farm.calendar.steps
    search.go_back(before, steps // 4, steps - 1)
    for _ in range(10):
        search.reroute()
    assert list(route_faults(farm, search.best())) == []
    assert search.problem.cost(search.best()) == pytest.approx(search.best_cost)
    assert search.best_cost < cost


@pytest.mark.parametrize("seed", range(3))
def test_rerouting_on_a_tight_farm_knows_when_it_breaks_a_rule(seed):
    farm = planted_farm(seed)
    search = first_valid(farm)
    for _ in range(10):
        search.reroute()
        assert bool(search.broken) == any(route_faults(farm, search.current()))


def annealed_cost(farm, style):
    problem = problem_of(farm)
    best = anneal(lambda _: None, problem, None, style, Budget(0.8, None)).best()
    assert list(route_faults(farm, best)) == []
    return problem.cost(best)


def test_a_herd_that_fills_its_fields_is_not_left_in_the_scraps_that_repair_makes():
    farm = with_herd_size(sample_farm("suckler"), 198)
    assert annealed_cost(farm, Style(0)) < 0.95 * first_valid(farm).best_cost


@pytest.mark.parametrize("farm", [load_farm(FARMS / "roomy.json"), load_farm(FARMS / "crowded.json"), planted_farm(1)])
def test_a_search_that_does_not_hurry_ends_on_a_valid_plan_that_is_about_as_good(farm):
    assert annealed_cost(farm, Style(0, hurries=False)) < 1.05 * annealed_cost(farm, Style(0))


def test_a_search_that_keeps_to_repair_gives_up_only_when_its_share_is_spent():
    problem, budget = problem_of(with_herd_size(sample_farm("suckler"), 400)), Budget(0.4, None)
    early, late = (
        anneal(lambda _: None, problem, None, Style(0, gives_up=True, repairs_until=share), budget)
        for share in (0.0, 0.9)
    )
    assert not late.has_plan
    assert early.effort < 0.9 * budget.amount <= late.effort


def test_a_long_rotation_goes_to_the_annealer_and_costs_ruin_and_recreate_more_effort_a_round():
    weekly, daily = (
        problem_of(suckler_farm()),
        problem_of(planted_farm(0, steps=120, places=20, stay=3, windows=(9, 100))),
    )
    assert [search_for(each).name for each in (weekly, daily)] == ["ruin_recreate", "grazing"]
    rounds = [anneal(lambda _: None, each, None, Style(0), Budget(0.3, None)).rounds for each in (weekly, daily)]
    assert rounds[0] > 1.5 * rounds[1]


def test_cows_listed_singly_get_a_valid_plan():
    first_valid(suckler_farm(single_cows=True))


def test_large_herds_move_in_atoms_of_several_head(monkeypatch):
    monkeypatch.setattr(atoms, "MAX_ATOMS", 40)
    assert first_valid(suckler_farm()).herd.head.max() == 4


def test_the_search_works_before_it_is_compiled():
    first_valid(suckler_farm(whole_mobs=True), compiled=False)


def test_a_plan_for_a_smaller_herd_guides_a_larger_one():
    farm = suckler_farm()
    cows, *others = farm.herd
    larger = farm.replace(herd=[cows.model_copy(update={"count": cows.count + 4}), *others])
    guide = first_valid(farm).best()
    search = first_valid(larger, guide)
    kept = {tuple(trip) for trip in guide.trips()} & {tuple(trip) for trip in search.best().trips()}
    assert len(kept) > len(guide.trips()) / 2


def test_the_search_agrees_with_the_model_on_small_farms():
    reached = possible = 0
    for farm in map(random_farm, range(60)):
        problem = problem_of(farm)
        optimum = solve_model(build_model(problem))
        found = anneal(lambda _: None, problem, None, Style(0), Budget(0.1, None)).best()
        if optimum.routes is None:
            assert found is None
            continue
        assert list(route_faults(farm, found)) == []
        assert MobSearch(problem, optimum.routes, 0, compiled_rounds()).best_cost == pytest.approx(optimum.bound)
        possible += 1
        reached += problem.cost(found) == pytest.approx(optimum.bound)
    assert reached >= 0.9 * possible > 20
