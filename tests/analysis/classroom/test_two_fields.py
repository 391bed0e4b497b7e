import pytest

from lrp_core import solve
from lrp_core.analysis.classroom.two_fields import on_grass, two_fields

STAYING = [["Near", 350, 700, 0], ["Near", 0, 1050, 0], ["Near", 0, 1400, 350], ["Near", 0, 1750, 350]]
MOVING = [["Near", 350, 700, 0], ["Near", 0, 1050, 0], ["Far", 350, 700, 0], ["Far", 700, 350, 0]]


def test_a_capacity_that_the_growth_feeds_has_no_plan():
    assert solve(two_fields(1, capacity=5), cores=1).status == "infeasible"


@pytest.mark.parametrize(
    ("move_hours", "capacity", "hours", "weeks"),
    [(1, 10, 7.7, STAYING), (1, None, 1, MOVING), (7, None, 7, MOVING), (8, None, 7.7, STAYING)],
)
def test_the_solver_agrees_with_the_sums_done_by_hand(move_hours, capacity, hours, weeks):
    plan = solve(two_fields(move_hours, capacity), cores=1)
    costs, table = on_grass(two_fields(move_hours), plan)
    assert (plan.status, costs.objective, table.to_numpy().tolist()) == ("optimal", pytest.approx(hours), weeks)
