import pytest

from lrp_core.bench.families import Cell, family_farm
from lrp_core.solver.bounds import floors, linear, relaxations
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from tests.made_farms import random_farm


def all_bounds(problem, effort=1):
    found = [floors.objective_floor(problem)]
    relaxations.raise_bound(found.append, problem, Budget(effort, None))
    return found


@pytest.mark.parametrize("most_stands", [relaxations.MOST_STANDS, 0])
def test_no_bound_is_above_the_optimum(monkeypatch, most_stands):
    monkeypatch.setattr(relaxations, "MOST_STANDS", most_stands)
    problems = [problem_of(random_farm(seed)) for seed in range(400, 440)]
    solved = [(problem, solve_model(build_model(problem))) for problem in problems]
    solved = [(problem, problem.cost(answer.routes)) for problem, answer in solved if answer.routes]
    assert len(solved) > 20
    for problem, optimum in solved:
        assert max(all_bounds(problem)) <= optimum + 1e-9


def test_each_relaxation_is_stronger_than_the_last_and_true_even_if_cut_short(monkeypatch):
    problem = problem_of(family_farm(Cell("rotation", 6, 30), 0))
    optimum = solve_model(build_model(problem)).bound
    _, without_flows, whole = all_bounds(problem)
    assert floors.care_floor(problem) < without_flows < whole <= optimum
    monkeypatch.setattr(linear, "ITERATIONS", 7)
    assert all_bounds(problem)[-1] < whole
