import threading
import time

import pytest

from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.plan.check import check
from lrp_core.plan.cut_short import CAPPED
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob
from lrp_core.solver.processes.fair_queue import QUEUE, Asker, Cap, FairQueue, in_background
from lrp_core.solver.search.compiled import wait_until_compiled
from lrp_core.ui import presence
from tests.browser.driving import wait_until

NEVER = threading.Event()


@pytest.fixture
def one_worker(monkeypatch):
    wait_until_compiled()
    monkeypatch.setattr(QUEUE, "cap", Cap(workers=1, seconds=60))


def test_one_askers_many_solves_do_not_hold_up_another():
    queue, served = FairQueue(), []
    queue.cap = Cap(workers=1, seconds=60)
    askers = {"many": Asker(), "one": Asker(), "two": Asker()}

    def solve(name):
        with queue.turn(askers[name], 1, 2, NEVER) as workers:
            served.append((name, workers))

    with queue.turn(askers["many"], 1, 1, NEVER):
        for waiting, name in enumerate(["many", "many", "many", "two", "two", "one"], start=1):
            threading.Thread(target=solve, args=(name,)).start()
            wait_until(lambda waiting=waiting: len(queue._waiting) == waiting, "it has joined the queue")
        assert [queue.is_kept_waiting(asker) for asker in askers.values()] == [False, True, True]
    wait_until(lambda: queue.idle, "all are served")
    assert served == [(name, 1) for name in ["two", "one", "many", "two", "many", "many"]]


@pytest.mark.parametrize(("in_all", "fewest", "given"), [(2, 1, 1), (3, 1, 2), (2, 2, 2), (1, 2, 1)])
def test_a_second_worker_is_given_if_it_is_spare_or_needed(in_all, fewest, given):
    queue = FairQueue()
    queue.cap = Cap(in_all, seconds=60)
    with queue.turn(None, fewest, 2, NEVER) as workers:
        assert workers == given


def test_the_time_limit_is_capped_and_runs_from_the_turn(one_worker):
    with QUEUE.turn(None, 1, 1, NEVER):
        job = SolveJob(sample_farm("example_silage"), 600)
        given_up = SolveJob(job.farm)
        given_up.stop()
        assert given_up.wait().status == "unknown"
        assert (job.time_limit, job.elapsed, job.done) == (60, 0, False)
        assert "Waiting for a turn" in job.activity
        turn_came = time.time()
    assert job.wait().status == "optimal"
    assert job._budget.deadline >= turn_came + 60


def test_a_fixed_effort_cannot_outlast_the_cap(monkeypatch):
    monkeypatch.setattr(QUEUE, "cap", Cap(workers=1, seconds=0.2))
    job = SolveJob(sample_farm("suckler"), effort=10_000)
    wait_until(lambda: job.done, "it is stopped")
    assert not job.abandoned
    assert job.wait().cut_short == CAPPED


def test_an_abandoned_solve_stops_and_keeps_its_plan(monkeypatch):
    wait_until_compiled()
    left = threading.Event()
    asker = Asker(lambda: not left.is_set())
    monkeypatch.setattr(QUEUE, "who_asks", lambda: asker)
    monkeypatch.setattr("lrp_core.solver.processes.fair_queue.SECONDS_UNTIL_ABANDONED", 0)
    job = SolveJob(sample_farm("suckler"), 600, cores=1, on_plan=lambda _: left.set())
    wait_until(lambda: job.done, "it is stopped")
    assert job.abandoned
    assert check(job.farm, job.wait()).valid


def test_solves_from_a_runners_threads_belong_to_the_tab_that_asked(one_worker, monkeypatch, tmp_path):
    monkeypatch.setattr(presence, "_this_tab", lambda: "tab" if threading.current_thread().name == "page" else None)
    monkeypatch.setattr(threading.current_thread(), "name", "page")
    presence.register_tab(tmp_path)
    with Runner() as runner, QUEUE.turn(None, 1, 1, NEVER):
        in_background(lambda: runner.submit(Job(sample_farm("example_silage"), 30)))
        assert wait_until(lambda: QUEUE.is_kept_waiting(QUEUE.who_asks()), "it waits in the tab's name")
    wait_until(lambda: QUEUE.idle, "it has left the queue")
