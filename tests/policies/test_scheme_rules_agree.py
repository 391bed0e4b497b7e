"""The rules that schemes use: the cohort model, the search and the check against the animal-by-animal model."""

import random

import pytest

from lrp_core.bench.farms import suckler_farm
from lrp_core.plan.check import check, route_faults
from lrp_core.plan.workload import costs_of
from lrp_core.solver.budget import Budget
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.job import SolveJob
from lrp_core.solver.mip.animal_model import solve_animal_model
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm

KINDS = ("isolation", "floating_closure", "stocking_cap", "rest_and_stay", "hours_cap", "nitrogen")


def tiny_farm(chance):
    """Its best field changes from week to week, so that the herd has a reason to move."""
    names = ["A", "B", "Shed"]
    locations = [
        {"name": "A", "capacity": [5, chance.choice([0, 2]), 5, 5, 5], "area_ha": 2},
        {"name": "B", "capacity": chance.randint(2, 5), "care": 1, "area_ha": 3},
        {"name": "Shed", "kind": "building", "capacity": 5, "care": 3},
    ]
    herd = [
        {"name": "Cows", "count": 2, "start": chance.choice(names)},
        {"name": "Bought", "count": 1, "arrives": chance.randint(1, 3), "nitrogen": 60},
        {"name": "Calf", "count": 1, "units": 0.4, "arrives": 3},
    ]
    return small_farm(
        calendar={"start": "2027-01-04", "step_days": 7, "steps": 5},
        locations=locations,
        herd=herd,
        work={a: {b: chance.randint(1, 3) for b in names if b != a} for a in names},
        policies=[{"type": "pair", "mothers": chance.choice(["Cows", "Bought"]), "young": "Calf"}],
    )


def random_rule(kind, chance):
    during = chance.choice([None, [[1, 3]], [[2, 5]], [["12-20", "01-28"]]])
    lengths = {"min_rest_days": chance.randint(8, 21), "max_stay_days": chance.randint(5, 20)}
    lengths.pop(chance.choice([*lengths, "neither"]), None)
    keys = {
        "isolation": {"days": chance.randint(1, 15)},
        "floating_closure": {"days": chance.randint(6, 21), "locations": ["A", "B"], "during": during},
        "stocking_cap": {"units_per_ha": chance.choice([0, 0.5, 0.7, 1.2]), "during": during},
        "rest_and_stay": lengths | {"during": during},
        "hours_cap": {"max_hours": chance.randint(0, 3), "during": during},
        "nitrogen": {"kg_per_ha": chance.randint(40, 55)},
    }
    return {"type": kind} | keys[kind]


def best_routes(farm):
    routes, proven, _ = solve_model(build_model(problem_of(farm)))
    assert proven
    return routes


@pytest.mark.parametrize("kind", KINDS)
def test_the_models_and_the_check_agree(kind):
    times_it_bit = 0
    for seed in range(8):
        chance = random.Random(f"{kind} {seed}")
        free = tiny_farm(chance)
        farm = free.with_policies(random_rule(kind, chance))
        expected, proven = solve_animal_model(None, farm, Budget(1, None))
        routes, unruled = best_routes(farm), best_routes(free)
        assert proven
        assert (routes and costs_of(farm, routes).workload.total) == pytest.approx(expected), seed
        assert routes is None or not list(route_faults(farm, routes)), seed
        assert expected is None or not first_shortfall(problem_of(farm)), seed
        if expected is None or expected > costs_of(free, unruled).workload.total + 1e-6:
            times_it_bit += 1
            assert list(route_faults(farm, unruled)), seed
    assert times_it_bit >= 2


MID_SIZE_RULES = [
    {"type": "isolation", "days": 20},
    {"type": "floating_closure", "days": 42, "during": [["05-01", "08-31"]], "locations": ["Field 1.1", "Field 1.3"]},
    {"type": "stocking_cap", "units_per_ha": 8, "during": [["07-01", "09-30"]]},
    {"type": "rest_and_stay", "min_rest_days": 28, "max_stay_days": 14, "during": [["07-01", "09-30"]]},
    {"type": "hours_cap", "max_hours": 4, "during": [["05-01", "09-30"]]},
    {"type": "nitrogen", "kg_per_ha": 170},
]


@pytest.mark.parametrize("rule", MID_SIZE_RULES, ids=KINDS)
def test_the_search_keeps_each_rule_on_a_full_year(rule):
    farm = suckler_farm()
    farm = farm.replace(
        locations=[location.model_copy(update={"area_ha": 5.0}) for location in farm.locations],
        herd=[*farm.herd, {"name": "Bought", "count": 6, "arrives": 20}],
    ).with_policies(rule)
    job = SolveJob(farm, effort=30, cores=1, on_plan=lambda plan: job.stop())
    assert check(farm, job.wait()).valid
    assert job.errors == []
