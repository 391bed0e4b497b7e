"""The cohort model with grass, sorting and mobs, against brute force and the check's own replay."""

import mip
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.formats.exports.model_file import model_file
from lrp_core.plan.check import route_faults
from lrp_core.plan.workload import costs_of
from lrp_core.solver.mip.animal_model import AnimalModel
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm
from tests.solver.tiny_grass import grass_farm, least_by_brute_force


def proven_objective(farm, **options):
    routes, proven, bound = solve_model(build_model(problem_of(farm), **options))
    assert proven
    if routes is None:
        return None
    assert list(route_faults(farm, routes)) == []
    assert costs_of(farm, routes).objective == pytest.approx(bound, abs=1e-6)
    return bound


@pytest.mark.parametrize("seed", range(24))
def test_the_model_finds_what_brute_force_finds(seed):
    farm = grass_farm(seed) if seed % 3 else grass_farm(seed, steps=2, places=3)
    assert proven_objective(farm) == pytest.approx(least_by_brute_force(farm), abs=1e-6)


@pytest.mark.parametrize("seed", range(100, 108))
def test_the_valid_inequalities_keep_the_optimum(seed):
    farm = grass_farm(seed, steps=3, places=3, counts=(2, 2, 1))
    assert proven_objective(farm) == pytest.approx(proven_objective(farm, inequalities=()), abs=1e-6)


@pytest.mark.parametrize("seed", range(200, 206))
def test_a_start_is_taken_whole(seed):
    problem = problem_of(grass_farm(seed, steps=4, places=3, counts=(2, 1)))
    if best := solve_model(build_model(problem)).routes:
        first = solve_model(build_model(problem), start=best, max_solutions=1, nodes=0).routes
        assert problem.cost(first) == pytest.approx(problem.cost(best))


@pytest.mark.parametrize(
    ("intake", "policies", "cohorts"), [(12.5, [], 1), (20, [], 2), (12.5, [{"type": "together", "groups": ["A"]}], 2)]
)
def test_groups_are_pooled_only_if_they_eat_alike_and_run_in_the_same_mobs(intake, policies, cohorts):
    herd = [{"name": "A", "count": 2}, {"name": "B", "count": 2, "intake_kg": intake}]
    farm = small_farm(herd=herd, locations=[{"name": "Top", "area_ha": 1}], grass={}, policies=policies)
    assert {len(step) for step in Cohorts(problem_of(farm)).at} == {cohorts}


@pytest.mark.parametrize(("policies", "objective"), [([], 1), ([{"type": "no_moves", "during": [[1, 2]]}], 7.7)])
def test_the_example_in_the_manual(policies, objective):
    farm = small_farm(
        calendar={"start": "2027-04-05", "step_days": 7, "steps": 2},
        locations=[{"name": name, "area_ha": 1} for name in "AB"],
        herd=[{"name": "Cows", "count": 10, "start": "A"}],
        grass={"growth": 0, "cover": 2500},
        policies=policies,
    )
    assert proven_objective(farm) == pytest.approx(objective)


@pytest.mark.parametrize("kind", ["lp", "mps"])
def test_a_model_file_has_the_same_optimum(kind, tmp_path):
    farm = small_farm(
        locations=[{"name": name, "area_ha": 0.3} for name in "XYZ"],
        herd=[{"name": "Cows", "count": 4, "start": "X"}, {"name": "Bull", "count": 1, "start": "X"}],
        sort_hours=0.5,
        grass={"years": {"Wet": 80, "Dry": 10}, "cutting": [[2, 3]]},
        policies=[
            {"type": "together", "during": [[1, 2]]},
            {"type": "separate", "groups": ["Bull"], "from": ["Cows"], "during": [[4, 4]]},
            {"type": "set_aside", "locations": ["Z"], "during": [[1, 2]], "purpose": "silage"},
        ],
    )
    (path := tmp_path / f"model.{kind}").write_bytes(model_file(farm, kind))
    model = mip.Model(solver_name="CBC")
    model.verbose = 0
    model.read(str(path))
    model.optimize()
    assert model.objective_value == pytest.approx(proven_objective(farm))


@pytest.mark.parametrize("keys", [{"sort_hours": 1}, {"policies": [{"type": "together"}]}, {"grass": {}}])
def test_the_papers_model_refuses_what_the_paper_does_not_have(keys):
    with pytest.raises(InputError, match="no grass, no sorting"):
        AnimalModel(small_farm(locations=[{"name": "Top", "capacity": 9, "area_ha": 1}], **keys))
