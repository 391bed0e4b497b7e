from itertools import combinations
from threading import Event

import pytest

from lrp_core.estimates.areas import area_of
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.file import farm_text
from lrp_core.plan.check import check
from lrp_core.resources import sample_farm, sample_paths
from lrp_core.solver.job import SolveJob, solve

FULL_SIZE = ["suckler", "dairy", "hill", "beef", "grazing_dairy"]


@pytest.mark.parametrize("name", sample_paths())
def test_a_sample_says_that_it_is_made_up_and_is_saved_as_the_planner_writes_it(name):
    farm = sample_farm(name)
    assert "made-up" in farm.description
    assert all(policy.name for policy in farm.policies)
    assert farm_text(farm) == sample_paths()[name].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", FULL_SIZE)
def test_no_two_locations_overlap(name):
    grounds = [ground_of(location.shape) for location in sample_farm(name).locations]
    assert max(one.intersection(other).area for one, other in combinations(grounds, 2)) < 20


def test_the_suckler_farm_is_of_average_size_and_uses_every_rule_of_the_paper():
    farm = sample_farm("suckler")
    assert sum(group.count for group in farm.herd) == 150
    assert round(sum(area_of(location) for location in farm.locations if location.kind == "field")) == 50
    kinds = {"rotation", "set_aside", "housing", "separate", "confine", "pair", "no_moves", "limit"}
    assert {policy.type for policy in farm.active_policies()} == kinds


@pytest.mark.parametrize(("name", "hours"), [("example_silage", 13), ("example_rotation", 29), ("example_calving", 11)])
def test_a_worked_example_has_the_papers_optimum(name, hours):
    plan = solve(sample_farm(name), 120)
    assert (plan.status, plan.workload.total) == ("optimal", hours)


@pytest.mark.parametrize("name", FULL_SIZE)
def test_a_full_size_sample_gets_a_valid_plan(name):
    farm = sample_farm(name)
    found = Event()
    job = SolveJob(farm, 120, cores=1, on_plan=lambda _: found.set())
    found.wait(120)
    job.stop()
    assert check(farm, job.wait()).valid
