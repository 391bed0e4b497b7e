"""No bound may pass a proven optimum."""

import random

import pytest

from lrp_core.bench.families import Cell, family_farm
from lrp_core.bench.farms import dairy_farm
from lrp_core.solver.bounds import floors, linear, relaxations, yearly_totals
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from lrp_core.solver.tasks import solve_whole_in_highs
from tests.made_farms import random_farm, small_farm


def all_bounds(problem, effort=1):
    found = [floors.objective_floor(problem)]
    relaxations.raise_bound(found.append, problem, Budget(effort, None))
    return found


def paddock_farm(seed):
    """A longer calendar than `random_farm` has, with stays and rests that force a mob round its paddocks."""
    chance, steps, names = random.Random(seed), 7, list("ABCDE")

    def sometimes(odds, **keys):
        return keys if chance.random() < odds else {}

    def span():
        return sorted(chance.choices(range(1, steps + 1), k=2))

    stay = {"max_stay_days": chance.randint(1, 2), "min_rest_days": chance.randint(2, 4)}
    rounds = [{"type": "rest_and_stay"} | stay, {"type": "rotation", "window": chance.randint(3, 6), "max_grazed": 2}]
    policies = [
        {"type": "separate", "from": ["Bull"]} | sometimes(0.3, during=[span()]),
        {"type": "together", "groups": ["Cows"], "during": [span()]},
        {"type": "no_moves", "during": [span()[:1] * 2, span()[1:] * 2]},
        {"type": "set_aside", "locations": [chance.choice(names)], "during": [span()]},
        {"type": "rest_and_stay", "min_rest_days": 3, "during": [span()]},
        {"type": "hours_cap", "max_hours": 6},
    ]
    return small_farm(
        calendar={"start": "2027-01-04", "step_days": 1, "steps": steps},
        locations=[
            {"name": name, "capacity": chance.randint(2, 4), "care": chance.choice([0, 0.2])}
            | sometimes(0.3, visit=0.6)
            for name in names
        ],
        work={a: {b: chance.choice([None, 1, 1, 2, 3, 4, 5, 6]) for b in names if b != a} for a in names},
        herd=[
            {"name": "Cows", "count": 2} | sometimes(0.7, keep_together=True) | sometimes(0.4, start="A"),
            {"name": "Bull", "count": 1} | dict(zip(("arrives", "leaves"), span(), strict=True)),
        ],
        policies=[
            chance.choice(rounds) | sometimes(0.25, locations=names[1:]),
            *(policy for policy in policies if chance.random() < 0.4),
        ],
    )


@pytest.fixture(scope="module")
def optima():
    farms = [*map(random_farm, range(400, 440)), *map(paddock_farm, range(20))]
    solved = [(each, solve_whole_in_highs(print, each, Budget(100, None))) for each in map(problem_of, farms)]
    assert all(answer.proven for _, answer in solved)
    return [(problem, problem.cost(answer.routes)) for problem, answer in solved if answer.routes]


def test_no_bound_is_above_the_optimum(optima, monkeypatch):
    assert len(optima) > 30
    for shape in ("windows", "rests", "conflicts", "ties", "mobs", "tallies"):
        assert any(getattr(problem.rules, shape) for problem, _ in optima)
    for problem, optimum in optima:
        bounds = all_bounds(problem)
        with monkeypatch.context() as as_if_large:
            as_if_large.setattr(relaxations, "MOST_STANDS", 0)
            as_if_large.setattr(relaxations, "MOST_FLOWS", relaxations.stand_columns(problem) * 2)
            as_if_large.setattr(yearly_totals, "NEIGHBOURS", 1)
            bounds += all_bounds(problem)
        assert len(bounds) >= 6
        assert max(bounds) <= optimum + 1e-9


def test_each_relaxation_is_stronger_than_the_last_and_true_even_if_cut_short(monkeypatch):
    problem = problem_of(family_farm(Cell("rotation", 6, 30), 0))
    optimum = solve_model(build_model(problem)).bound
    floor, totals, without_flows, whole = all_bounds(problem)
    assert floor < min(totals, without_flows) <= max(totals, without_flows) < whole <= optimum
    monkeypatch.setattr(linear, "ITERATIONS", 7)
    assert all_bounds(problem)[-1] < whole


def test_the_totals_know_that_a_mob_cannot_go_to_and_fro():
    """Top and Mid are an hour apart, and Low five. Each is grazed one week in three, so six weeks go round twice."""
    hours = {"Top": {"Mid": 1, "Low": 5}, "Mid": {"Top": 1, "Low": 5}, "Low": {"Top": 5, "Mid": 5}}
    farm = small_farm(
        calendar={"start": "2027-01-04", "step_days": 7, "steps": 6},
        locations=[{"name": name, "capacity": 10} for name in hours],
        work=hours,
        herd=[{"name": "Cows", "count": 4}],
        policies=[{"type": "rotation", "window": 3, "max_grazed": 1}],
    )
    floor, totals, *_ = all_bounds(problem_of(farm))
    assert (floor, totals) == pytest.approx((5 * 1, 2 * 1 + 3 * 5), rel=1e-3)


def test_a_small_effort_bounds_a_dairy_by_the_day_within_a_tenth():
    a_plan_that_exists = 228.89
    assert 0.9 * a_plan_that_exists < max(all_bounds(problem_of(dairy_farm()), 0.3)) < a_plan_that_exists
