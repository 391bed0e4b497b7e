import pytest

from lrp_core.analysis.classroom import theorems
from lrp_core.analysis.classroom.animals import animal_names, places_of, plan_of
from lrp_core.analysis.classroom.examples import CAPACITY, EXAMPLES, multiplied
from lrp_core.analysis.classroom.formulas import formulas_of
from lrp_core.analysis.classroom.race import COHORT, MODELS, PAPER, run_lap, size_of
from lrp_core.plan.check import check
from lrp_core.solver.job import solve


def best(farm):
    return solve(farm, 60, cores=1)


@pytest.mark.parametrize(("example", "hours"), list(zip(EXAMPLES.values(), (13, 29, 11), strict=True)))
def test_an_example_reads_the_same_animal_by_animal(example, hours):
    farm = example.farm([rule for rule, on in example.switches().items() if on])
    assert farm == example.paper_farm()
    verdict = check(farm, plan_of(farm, places_of(farm, best(farm))))
    assert (verdict.valid, verdict.workload.total) == (True, hours)
    assert len(set(animal_names(farm))) == sum(group.count for group in farm.herd)


@pytest.mark.parametrize("example", EXAMPLES.values())
def test_each_rule_brings_its_formula(example):
    everything, bare = example.farm(example.switches()), example.farm([])
    titles = {formula.title for formula in formulas_of(everything, example.switches())}
    assert titles - {formula.title for formula in formulas_of(bare, [])} == {
        CAPACITY,
        *(policy.label for policy in everything.policies),
    }
    assert size_of(PAPER, everything).constraints > size_of(PAPER, bare).constraints


def test_the_models_agree_and_only_the_papers_grows_with_the_herd():
    farm = EXAMPLES["Silage and housing"].paper_farm()
    assert [run_lap(model, farm, 60)[1:] for model in MODELS] == [(pytest.approx(13), True)] * 2
    assert size_of(COHORT, multiplied(farm, 10)).variables == size_of(COHORT, farm).variables
    assert size_of(PAPER, multiplied(farm, 10)).variables > 5 * size_of(PAPER, farm).variables


@pytest.mark.parametrize("seed", range(2))
def test_the_planner_solves_each_classic_problem(seed):
    farm = theorems.assignment_farm(17, seed)
    assert best(farm).workload.total == pytest.approx(theorems.assignment_hours(farm))
    farm = theorems.tour_farm(5, seed)
    assert best(farm).workload.total == pytest.approx(theorems.shortest_route_hours(farm))
    rivals = theorems.random_rivals(7, seed)
    fewest = theorems.fewest_colours(7, rivals)
    statuses = [best(theorems.colouring_farm(7, rivals, fields)).status for fields in (fewest - 1, fewest)]
    assert statuses == ["infeasible", "optimal"]
