from lrp_core.plan.check import check
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob, solve


def test_a_start_that_stands_on_land_since_closed_is_mended():
    farm = sample_farm("beef")
    start = solve(farm, effort=0.2, cores=1)
    grazed = next(stay for stay in start.occupancy if stay.step == 25 and stay.group == "Cows").location
    closed = farm.with_policies({"type": "set_aside", "locations": [grazed], "during": [[24, 26]]})
    job = SolveJob(closed, effort=0.2, cores=1, start=start)
    assert check(closed, job.wait()).valid and not job.errors
