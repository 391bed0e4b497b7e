import sys
import threading
from contextlib import closing

import pytest

from lrp_core.basics.log import log_path
from lrp_core.plan import cut_short
from lrp_core.solver.budget import Budget
from lrp_core.solver.incumbent import Incumbent
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes import usage
from lrp_core.solver.processes.calling_off import Sign
from lrp_core.solver.processes.pool import POOL, Pool, Worker
from lrp_core.solver.processes.supervisor import Supervisor
from tests.made_farms import small_farm
from tests.solver import stand_in_tasks


@pytest.fixture
def supervisor(monkeypatch):
    monkeypatch.setattr(usage, "SECONDS_BETWEEN_LOOKS", 0.05)
    farm = small_farm()
    return Supervisor(Incumbent(farm, problem_of(farm), None), threading.Event())


def test_a_task_of_fixed_effort_that_would_never_end_is_given_up(supervisor, monkeypatch):
    monkeypatch.setattr(usage, "SPARE_SECONDS", 0.1)
    assert supervisor.run(stand_in_tasks.spin, budget=Budget(0.01, None)) is None
    assert (supervisor.why_short, supervisor.failures) == (cut_short.OVERRAN, [])


@pytest.fixture
def started_worker(monkeypatch):
    """Of its own, as a task may spoil it, and already started, as on a busy computer that can look like a hang."""
    with closing(Worker()) as worker:
        worker.call(stand_in_tasks.load_the_solver, (), print)
        monkeypatch.setattr(POOL, "take", lambda: worker)
        monkeypatch.setattr(POOL, "give_back", lambda worker: None)
        monkeypatch.setattr(usage, "STILL_LOOKS", 20)
        yield


def test_a_task_that_hangs_without_using_the_processor_is_ended_and_logged(supervisor, started_worker):
    POOL.end_idle()
    Pool.give_back(POOL, bystander := Worker())
    assert supervisor.run(stand_in_tasks.hang_with_a_complaint, budget=Budget(100, None)) is None
    assert supervisor.why_short == cut_short.BROKE_OFF
    log = log_path().read_text(encoding="utf-8")
    assert "hung in hang_with_a_complaint" in log and "corrupted size" in log
    assert "in hang_with_a_complaint\n" in log or sys.platform == "win32", "the log says where it stood"
    assert bystander.process.poll() is not None


def test_waiting_for_the_compiler_is_no_hang(supervisor, started_worker):
    assert supervisor.run(stand_in_tasks.wait_for_another_compiler, budget=Budget(100, None)) == "waited"


@pytest.mark.parametrize(
    ("task", "why"), [(stand_in_tasks.starve, cut_short.BUSY), (stand_in_tasks.search_uncompiled, cut_short.UNCOMPILED)]
)
def test_a_timed_task_is_watched_for_doing_too_little(supervisor, task, why):
    supervisor.run(task, budget=Budget.of_seconds(60), unless=lambda: supervisor.why_short == why)
    assert supervisor.why_short == why


def test_nothing_more_is_run_once_the_farm_is_proven_impossible(supervisor):
    supervisor.incumbent.diagnosis = "proven"
    assert supervisor.run(stand_in_tasks.spin, budget=Budget(100, None)) is None
    assert supervisor.effort_made == 0


@pytest.mark.parametrize(
    ("task", "patience", "killed"), [(stand_in_tasks.search_uncompiled, 60, False), (stand_in_tasks.spin, 0, True)]
)
def test_a_stopped_search_keeps_its_worker_and_a_deaf_task_loses_it(supervisor, monkeypatch, task, patience, killed):
    monkeypatch.setattr("lrp_core.solver.processes.supervisor.SECONDS_TO_STOP", patience)
    workers = []

    def stop_once_begun():
        if supervisor.busy:
            workers.extend(supervisor.busy)
            supervisor.stopped.set()

    assert supervisor.run(task, budget=Budget(100, None), unless=stop_once_begun) is None
    assert (workers[0].killed, workers[0].process.poll() is not None, supervisor.failures) == (killed, killed, [])


def test_a_sign_to_end_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    sign = Sign()
    assert not sign.is_up()
    sign.put_up()
    assert sign.is_up() and any(tmp_path.iterdir())
    del sign
    assert not any(tmp_path.iterdir())
