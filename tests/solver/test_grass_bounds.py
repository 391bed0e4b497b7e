"""Bounds for farms with grass, sorting and mobs, held to proven optima and to figures worked by hand."""

from dataclasses import replace

import pytest

from lrp_core.solver.bounds.column_generation import field_year_bound
from lrp_core.solver.bounds.floors import objective_floor, workload_floor
from lrp_core.solver.bounds.relaxations import raise_bound
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm
from tests.solver.tiny_grass import grass_farm


@pytest.mark.parametrize("seed", range(300, 320))
def test_no_bound_is_above_the_optimum(seed):
    problem = problem_of(grass_farm(seed, steps=5, places=3, counts=(1, 1) if seed % 2 else (2, 1)))
    if not (best := solve_model(build_model(problem)).routes):
        return
    bounds = [objective_floor(problem)]
    raise_bound(bounds.append, problem, Budget(1, None))
    assert len(bounds) > 1
    assert max(bounds) <= problem.cost(best) + 1e-7
    if pasture := problem.pasture:
        free_feed = replace(pasture, terms=pasture.terms.model_copy(update={"feed_price": 0}))
        assert workload_floor(problem) <= solve_model(build_model(replace(problem, pasture=free_feed))).bound + 1e-7


def two_mobs(**changes):
    return small_farm(
        locations=[{"name": name, "area_ha": 1, "visit": 0.5} for name in "VWXYZ"],
        herd=[{"name": "Cows", "count": 9, "keep_together": True}, {"name": "Bull", "count": 1}],
        policies=[
            {"type": "separate", "groups": ["Bull"], "from": ["Cows"]},
            {"type": "rest_and_stay", "max_stay_days": 14},
            {"type": "set_aside", "locations": ["V"], "purpose": "silage"},
        ],
        grass={"growth": 0, "feed_price": 150} | changes,
    )


def test_the_floors_of_a_farm_worked_by_hand():
    problem = problem_of(two_mobs())
    visits, trips, closure = 2 * 4 * 0.5, 2 * 1, 2
    # The herd eats 3.5 t. Pooled, the five fields offer 2.5 t.
    assert workload_floor(problem) == pytest.approx(visits + trips + closure + 1)
    assert objective_floor(problem) == pytest.approx(visits + trips + closure + 1 + 1 * 10)


def test_the_fields_years_come_near_the_optimum_where_the_floor_does_not():
    problem = problem_of(two_mobs(growth=30))
    optimum = solve_model(build_model(problem)).bound
    assert objective_floor(problem) < 0.9 * optimum < field_year_bound(problem, Budget(2, None)) <= optimum
