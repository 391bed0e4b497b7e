import threading

import pytest

from lrp_core.plan import cut_short
from lrp_core.solver.budget import Budget
from lrp_core.solver.incumbent import Incumbent
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes import usage
from lrp_core.solver.processes.supervisor import Supervisor
from tests.made_farms import small_farm
from tests.solver import errands


@pytest.fixture
def supervisor(monkeypatch):
    monkeypatch.setattr(usage, "SECONDS_BETWEEN_LOOKS", 0.05)
    farm = small_farm()
    return Supervisor(Incumbent(farm, problem_of(farm), None), threading.Event())


def test_a_task_of_fixed_effort_that_would_never_end_is_given_up(supervisor, monkeypatch):
    monkeypatch.setattr(usage, "SPARE_SECONDS", 0.1)
    assert supervisor.run(errands.spin, budget=Budget(0.01, None)) is None
    assert (supervisor.why_short, supervisor.failures) == (cut_short.OVERRAN, [])


@pytest.mark.parametrize(
    ("task", "why"), [(errands.starve, cut_short.BUSY), (errands.search_uncompiled, cut_short.UNCOMPILED)]
)
def test_a_timed_task_is_watched_for_doing_too_little(supervisor, task, why):
    supervisor.run(task, budget=Budget.of_seconds(60), unless=lambda: supervisor.why_short == why)
    assert supervisor.why_short == why


def test_nothing_more_is_run_once_the_farm_is_proven_impossible(supervisor):
    supervisor.incumbent.diagnosis = "proven"
    assert supervisor.run(errands.spin, budget=Budget(100, None)) is None
    assert supervisor.effort_made == 0
