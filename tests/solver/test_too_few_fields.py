import random

from lrp_core import Farm, solve
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.problem import problem_of

APART = {"type": "separate", "groups": ["Bulls"], "from": ["Cows"]}


def ranch(capacities, steps, stay, rest, *policies, whole=True, **rule):
    names = [f"Paddock {number}" for number in range(1, len(capacities) + 1)]
    return Farm.model_validate(
        {
            "calendar": {"start": "2027-01-01", "step_days": 1, "steps": steps},
            "locations": [{"name": name, "capacity": room} for name, room in zip(names, capacities, strict=True)],
            "work": {a: {b: 1 for b in names if b != a} for a in names},
            "herd": [{"name": "Cows", "count": 4, "keep_together": whole}, {"name": "Bulls", "count": 1}],
            "policies": [{"type": "rest_and_stay", "max_stay_days": stay, "min_rest_days": rest, **rule}, *policies],
        }
    )


def test_a_mob_that_fits_too_few_paddocks_for_its_rotation_is_told_so():
    plan = solve(ranch([9] * 12 + [2] * 60, 365, 5, 60))
    assert plan.status == "infeasible"
    assert "Cows (4 units) need a field, which is 65 days of grazing" in plan.reasons[0]
    assert "the 12 open fields can give only 60 days" in plan.reasons[0]
    assert "60 other places cannot hold them" in plan.reasons[1]
    assert first_shortfall(problem_of(ranch([9] * 13 + [2] * 60, 365, 5, 60))) is None


def test_mobs_that_must_be_apart_need_a_rotation_each():
    plan = solve(ranch([9] * 25, 365, 5, 60, APART))
    assert plan.status == "infeasible"
    assert "130 days of grazing" in plan.reasons[0]
    assert first_shortfall(problem_of(ranch([9] * 26, 365, 5, 60, APART))) is None


def test_a_herd_that_may_be_split_still_needs_room_between_rests():
    assert first_shortfall(problem_of(ranch([1] * 64, 365, 5, 60, whole=False))).kind == "no grazing"
    assert first_shortfall(problem_of(ranch([1] * 65, 365, 5, 60, whole=False))) is None


def test_counting_never_rules_out_a_farm_that_has_a_plan():
    proofs = 0
    for chance in map(random.Random, range(60)):
        steps = chance.randint(3, 7)
        capacities = [[chance.choice([1, 4, 5, 5]) for _ in range(steps)] for _ in range(chance.randint(3, 5))]
        during = [[chance.randint(1, 2), steps - chance.randint(0, 1)]]
        stay, rest, apart = chance.randint(1, 2), chance.randint(2, 4), [APART] * chance.randint(0, 1)
        problem = problem_of(ranch(capacities, steps, stay, rest, *apart, whole=chance.random() < 0.7, during=during))
        if shortfall := first_shortfall(problem):
            proofs += shortfall.kind == "no field"
            assert solve_model(build_model(problem)).routes is None
    assert proofs >= 5
