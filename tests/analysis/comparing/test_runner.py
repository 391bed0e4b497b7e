import subprocess
import sys
import threading
from concurrent.futures import wait

import pytest

from lrp_core.analysis.comparing import cluster, runner
from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.schemes.comparing import full_table
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.basics.errors import InputError
from lrp_core.plan.check import check
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob
from lrp_core.solver.processes.pool import Worker
from tests.analysis.schemes.riverside import SCHEME, evaluated, river_farm
from tests.made_farms import random_farm, small_farm


def test_a_bad_farm_or_a_crashed_worker_gives_an_unknown_plan_and_the_queue_goes_on(monkeypatch):
    call = Worker.call

    def crash(worker, *arguments):
        worker.kill()
        return call(worker, *arguments)

    with Runner(1) as running:
        empty = running.submit(Job(small_farm(herd=[]), 60)).result()
        with monkeypatch.context() as patch:
            patch.setattr(Worker, "call", crash)
            crashed = running.submit(Job(small_farm(), 60)).result()
        sound = running.submit(Job(small_farm(), 60)).result()
    assert (empty.status, crashed.status, sound.status) == ("unknown", "unknown", "optimal")
    assert "no animals" in empty.reasons[0] and "failed" in crashed.reasons[0]


def test_stopping_keeps_the_best_plan_and_cancels_the_rest(monkeypatch):
    found, farm = threading.Event(), sample_farm()
    monkeypatch.setattr(runner, "SolveJob", lambda *job, **keys: SolveJob(*job, **keys, on_plan=lambda _: found.set()))
    with Runner(1) as running:
        futures = [running.submit(Job(farm, 600)) for _ in range(2)]
        assert found.wait(120)
    futures.append(running.submit(Job(farm, 600)))
    assert not wait(futures, 120).not_done
    assert check(farm, futures[0].result()).valid
    assert futures[1].cancelled() and futures[2].cancelled()


def test_a_runner_that_is_never_stopped_lets_the_program_end():
    script = (
        "from lrp_core.analysis.comparing.runner import Job, Runner; from lrp_core.resources import sample_farm;"
        "Runner(1).submit(Job(sample_farm(), 600))"
    )
    assert subprocess.run([sys.executable, "-c", script], timeout=120).returncode == 0


def test_a_missing_dask_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"Dask is not installed.*\[dask\]"):
        Runner(scheduler="anywhere")


def test_dask_gives_the_same_table_as_local_processes_and_a_closed_cluster_is_explained(monkeypatch):
    distributed = pytest.importorskip("distributed")
    farms = [river_farm(trip=2), river_farm(room=5), *map(random_farm, range(4))]
    scheme = SCHEME.replace(policies=[*SCHEME.policies, {"type": "set_aside", "locations": ["L0"], "during": [[2, 2]]}])
    fixed, loopback = (
        Allowance(effort=1, seed=3),
        {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None},
    )
    local = full_table(evaluated(farms, scheme, allowance=fixed), 15)
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, scheduler_kwargs=quiet, **loopback) as dask:
        address = dask.scheduler_address
        remote = full_table(evaluated(farms, scheme, allowance=fixed, runner=Runner(scheduler=address)), 15)
        assert dask.scheduler.n_tasks >= len(farms)
    assert remote.equals(local) and "No answer" not in set(local["Result"])
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with pytest.raises(InputError, match="could not be reached"):
        Runner(scheduler=address)
