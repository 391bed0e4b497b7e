"""What CBC does for a farm that is too large to solve whole."""

from lrp_core.bench.families import Cell, family_farm
from lrp_core.plan.check import route_faults
from lrp_core.solver import tasks
from lrp_core.solver.budget import Budget
from lrp_core.solver.problem import problem_of
from lrp_core.solver.search.ruin_recreate.anneal import compiled_rounds
from lrp_core.solver.search.ruin_recreate.mobs import MobSearch

FARM = family_farm(Cell("rotation", 5, 13), 0)
PROBLEM = problem_of(FARM)


def rough_plan(seed):
    search = MobSearch(PROBLEM, None, seed, compiled_rounds())
    while search.broken:
        assert search.rounds < 100_000, "The search found no valid plan."
        search.advance(temperature=30, penalty_rate=300)
    return search.current()


def valid_cost(routes):
    assert list(route_faults(FARM, routes)) == []
    return PROBLEM.cost(routes)


def test_polishing_improves_a_rough_plan():
    rough, reported = rough_plan(0), []
    polished = tasks.polish(reported.append, PROBLEM, rough, 0, Budget(0.5, None))
    assert valid_cost(polished) < valid_cost(rough)
    assert reported[-1] is polished


def test_recombining_beats_each_parent():
    parents = [rough_plan(seed) for seed in range(3)]
    assert valid_cost(tasks.recombine(print, PROBLEM, parents, Budget(1, None))) < min(map(valid_cost, parents))


def test_repair_mends_a_plan_that_the_search_left_broken():
    search = MobSearch(PROBLEM, None, 0, compiled_rounds())
    assert search.broken
    searched = tasks.Searched(None, search.current(), search.suspects())
    assert valid_cost(tasks.repair(print, PROBLEM, searched, 0, Budget(3, None))) > 0
