import threading

import pytest

import lrp_core as lrp
from lrp_core.bench.families import Cell, cells, family_farm
from lrp_core.bench.farms import continuous_farm, suckler_farm
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob
from tests.made_farms import random_farm, small_farm


def answer(farm, *arguments, **options):
    job = SolveJob(farm, *arguments, **options)
    plan = job.wait()
    assert job.errors == []
    assert plan.workload is None or lrp.check(farm, plan).valid
    return plan


def running_with_a_plan(farm):
    found = threading.Event()
    job = SolveJob(farm, 600, on_plan=lambda _: found.set())
    assert found.wait(120)
    return job


@pytest.mark.parametrize(("name", "total"), [("example_silage", 13), ("example_rotation", 29), ("example_calving", 11)])
def test_the_papers_worked_examples(name, total):
    plan = answer(lrp.sample_farm(name))
    assert (plan.status, plan.workload.total, plan.bound) == ("optimal", total, total)


def test_every_cell_with_a_dash_is_proven_impossible():
    dashes = [cell for cell in cells() if not cell.published()]
    assert len(dashes) == 240 - 112
    for cell in dashes:
        plan = answer(family_farm(cell, 0))
        assert (plan.status, plan.workload, bool(plan.reasons)) == ("infeasible", None, True)


def test_continuous_grazing_fills_the_cheapest_fields_and_never_moves():
    farm = continuous_farm(head=500, fields=20)
    left, expected = 500, 0
    for field in sorted(farm.locations, key=lambda field: field.care):
        expected += 52 * field.care * min(left, field.capacity)
        left -= min(left, field.capacity)
    plan = answer(farm)
    assert (plan.status, plan.moves) == ("optimal", ())
    assert plan.workload.total == pytest.approx(expected)


def test_a_linear_rule_from_python_binds_the_plan():
    more_cows_than_calves = lrp.Linear(terms={("Cows", 2, "Shed"): 1, ("Calves", 3, "Shed"): -1}, min=2)
    assert answer(small_farm()).workload.total == 0
    # Two cows for one step: in, out again, and half an hour of care each.
    assert answer(small_farm().with_policies(more_cows_than_calves)).workload.total == 3


def test_fixed_effort_gives_the_same_plan_again():
    farm = suckler_farm(whole_mobs=True)
    first, again, other = (answer(farm, seed=seed, effort=0.3) for seed in (1, 1, 2))
    assert first == again
    assert first.moves != other.moves
    assert 0 < first.bound < first.workload.total


@pytest.mark.parametrize("cores", [1, 2])
def test_one_core_or_two_prove_the_same_optimum(cores):
    plan = answer(family_farm(Cell("rotation", 5, 30), 0), cores=cores)
    assert plan.status == "optimal"
    assert plan.workload == answer(family_farm(Cell("rotation", 5, 30), 0), effort=5).workload


def test_stopping_keeps_the_best_plan_and_a_later_solve_begins_from_it():
    farm = suckler_farm()
    job = running_with_a_plan(farm)
    job.stop()
    stopped = job.wait()
    assert stopped.status == "feasible"
    assert lrp.check(farm, stopped).valid
    assert answer(farm, 0.001, start=stopped).workload == stopped.workload


def test_a_crashed_solver_loses_no_plan():
    farm = suckler_farm()
    job = running_with_a_plan(farm)
    before = job.best.workload.total
    while not job.done:
        for worker in list(job._supervisor.busy):
            worker.kill()
        job._finished.wait(0.05)
    assert job.errors
    assert job.best.workload.total <= before
    assert lrp.check(farm, job.best).valid
    assert answer(small_farm()).status == "optimal"


def test_running_out_of_time_is_unknown_and_not_impossible():
    plan = answer(suckler_farm(), 0.001)
    assert (plan.status, plan.workload) == ("unknown", None)
    assert "Time ran out" in plan.reasons[0]


def test_with_neither_plan_nor_proof_the_nearest_attempt_is_given_with_what_it_breaks():
    farm = with_herd_size(sample_farm("suckler"), 204)
    plan = answer(farm, effort=0.02, cores=1)
    assert (plan.status, plan.workload, plan.occupancy) == ("unknown", None, ())
    assert "not a valid plan" in plan.reasons[1]
    assert plan.reasons[2] == plan.nearest_miss.faults[0]
    attempt = lrp.Plan.model_validate(plan.to_dict()["nearest_miss"])
    assert lrp.check(farm, attempt).faults == plan.nearest_miss.faults
    assert "nearest_miss" not in answer(random_farm(300), 60).to_dict()


def test_better_plans_are_reported_in_order():
    totals = []
    final = answer(suckler_farm(), effort=0.5, on_plan=lambda plan: totals.append(plan.workload.total))
    assert len(totals) > 1
    assert totals == sorted(set(totals), reverse=True)
    assert totals[-1] == final.workload.total


@pytest.mark.parametrize("seed", range(300, 320))
def test_every_small_farm_ends_in_a_proof(seed):
    plan = answer(random_farm(seed), 60)
    assert plan.status in ("optimal", "infeasible")
    assert bool(plan.reasons) == (plan.status == "infeasible")


def test_a_farm_with_no_herd_is_bad_input():
    with pytest.raises(lrp.InputError, match="no animals"):
        lrp.solve(small_farm(herd=[]))
