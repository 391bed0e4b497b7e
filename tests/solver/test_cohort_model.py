"""The cohort model against the paper's own, which shares none of its rows."""

import random

import numpy as np
import pytest

from lrp_core.bench.families import Cell, family_farm
from lrp_core.plan.check import route_faults
from lrp_core.plan.workload import costs_of
from lrp_core.solver.excerpt import excerpt
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.mip.animal_model import AnimalModel
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.mip.valid_inequalities import VALID_INEQUALITIES, full_farm_flows
from lrp_core.solver.problem import problem_of
from tests.made_farms import random_farm, small_farm


def reference_total(farm):
    programme = AnimalModel(farm).programme
    # On models this small, CBC's own cutting planes take longer than they save.
    values, proven, _ = programme.solve(cuts=0)
    assert proven
    return None if values is None else float(values @ programme.costs)


def checked_total(farm, inequalities=VALID_INEQUALITIES):
    routes, proven, _ = solve_model(build_model(problem_of(farm), inequalities=inequalities))
    assert proven
    if routes is None:
        return None
    assert list(route_faults(farm, routes)) == []
    return costs_of(farm, routes).workload.total


@pytest.mark.parametrize("seed", range(120))
def test_models_agree_on_mixed_farms(seed):
    farm = random_farm(seed)
    expected = reference_total(farm)
    assert checked_total(farm) == pytest.approx(expected)
    if first_shortfall(problem_of(farm)):
        assert expected is None


def tight_farm(seed):
    """Nearly full, with a calving pen or a rotation: where the cuts bite."""
    chance = random.Random(seed)
    names = ["A", "B", "C", "Pen"]
    work = {a: {b: chance.randint(1, 9) for b in names if b != a} for a in names}
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": 3}
    if seed % 2:
        locations = [{"name": name, "capacity": chance.randint(2, 3), "care": chance.random()} for name in names]
        herd = [{"name": "Cows", "count": 2}, {"name": "Stores", "count": 2, chance.choice(["arrives", "leaves"]): 2}]
        policies = [{"type": "rotation", "window": 2 + seed % 4 // 2, "max_grazed": 1 + seed % 4 // 2}]
        policies += [{"type": "separate", "from": ["Stores"]}] * (seed % 3 == 0)
    else:
        locations = [{"name": name, "capacity": 1 if name == "Pen" else 4} for name in ("A", "B", "Pen")]
        work = {a: {b: hours for b, hours in row.items() if b != "C"} for a, row in work.items() if a != "C"}
        herd = [{"name": "Cows", "count": 5}, *({"name": f"Cow {step}", "count": 1} for step in (1, 2, 3))]
        policies = [
            {"type": "confine", "groups": [f"Cow {step}"], "locations": ["Pen"], "during": [[step, step]]}
            for step in (1, 2, 3)
        ]
    return small_farm(calendar=calendar, locations=locations, work=work, herd=herd, policies=policies)


def test_each_cut_adds_rows_and_keeps_the_optimum():
    used = set()
    for farm in map(tight_farm, range(10)):
        expected, problem = reference_total(farm), problem_of(farm)
        plain_rows = len(build_model(problem, inequalities=()).programme.rows)
        for inequality in VALID_INEQUALITIES:
            assert checked_total(farm, [inequality]) == pytest.approx(expected), (inequality.__name__, farm.name)
            if len(build_model(problem, inequalities=[inequality]).programme.rows) > plain_rows:
                used.add(inequality)
    assert used == set(VALID_INEQUALITIES)


@pytest.mark.parametrize("seed", range(4))
def test_net_flow_keeps_the_optimum_of_a_full_calving_farm(seed):
    farm = family_farm(Cell("calving", 5, 40), seed)
    assert checked_total(farm, [full_farm_flows]) == pytest.approx(checked_total(farm, ()))


@pytest.mark.parametrize("seed", range(4))
def test_counting_in_blocks_keeps_the_optimum(seed):
    chance = random.Random(seed)
    locations = [{"name": name, "capacity": chance.choice([2, 4.5]), "care": chance.random()} for name in "ABCD"]
    farm = small_farm(
        locations=locations,
        herd=[{"name": "Cows", "count": 4, "start": "A"}],
        work={a: {b: chance.randint(1, 5) for b in "ABCD" if b != a} for a in "ABCD"},
        policies=[{"type": "rotation", "window": 3, "max_grazed": 2}],
    )
    assert Cohorts(problem_of(farm)).at[0][0].size > 1
    assert checked_total(farm) == pytest.approx(reference_total(farm))


def test_cows_are_pooled_before_and_after_calving():
    cohorts = Cohorts(problem_of(family_farm(Cell("calving", 10, 50), 0)))
    assert max(map(len, cohorts.at)) == 3


@pytest.mark.parametrize("seed", range(200, 230))
def test_the_halves_of_a_calendar_never_cost_more_than_the_whole(seed):
    problem = problem_of(random_farm(seed))
    steps = problem.shape[1]
    whole = solve_model(build_model(problem))
    halves = [
        solve_model(build_model(excerpt(problem, *span))) for span in ((0, steps // 2 - 1), (steps // 2, steps - 1))
    ]
    costs = [np.inf if answer.routes is None else answer.bound for answer in (whole, *halves)]
    assert costs[1] + costs[2] <= costs[0] + 1e-6
