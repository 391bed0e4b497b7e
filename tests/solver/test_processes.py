import os
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import psutil
import pytest

from lrp_core.basics.log import log_path
from lrp_core.solver.processes import family
from lrp_core.solver.processes.family import has_ended
from lrp_core.solver.processes.pool import Worker, WorkerLost
from lrp_core.solver.processes.single_task import run_single_task
from tests.browser.driving import PATIENCE_SECONDS, wait_until
from tests.solver import stand_in_tasks

PARENT = """
import sys
from lrp_core.solver.processes.pool import Worker
from tests.solver.stand_in_tasks import work_for_ever
sys.executable = sys.argv[1]
Worker().call(work_for_ever, (), lambda pid: print(pid, flush=True))
"""


@pytest.fixture(params=["direct", "behind a launcher"])
def python(request, tmp_path):
    """On Windows, a virtual environment's python.exe starts the interpreter as its child."""
    if request.param == "direct" or not psutil.POSIX:
        return sys.executable
    launcher = tmp_path / "python"
    launcher.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit $?\n')
    launcher.chmod(0o755)
    return str(launcher)


def test_a_busy_worker_has_no_read_of_its_input_pending():
    """Such a read would take the byte before the task could."""

    def send(_):
        worker.process.stdin.write(b"x")
        worker.process.stdin.flush()

    with closing(Worker()) as worker:
        giving_up = threading.Timer(PATIENCE_SECONDS, worker.kill)
        giving_up.start()
        try:
            assert worker.call(stand_in_tasks.read_what_the_parent_sends, (), send) == b"x"
        finally:
            giving_up.cancel()


def test_a_library_that_reads_its_input_finds_it_empty():
    assert run_single_task(stand_in_tasks.read_as_a_prompt_does, seconds=PATIENCE_SECONDS) == b""


def test_a_busy_worker_ends_when_its_parent_is_killed(python):
    command = [sys.executable, "-c", PARENT, python]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        assert not has_ended(worker)
        parent.kill()
        wait_until(lambda: has_ended(worker), "the worker ends")


def test_a_worker_does_not_take_a_stranger_with_its_parents_number_for_its_parent():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], **pipes) as stranger,
        family.start_module("lrp_core.solver.processes.worker", str(stranger.pid), **pipes) as worker,
    ):
        assert worker.wait(PATIENCE_SECONDS) == 0


def test_the_interpreter_is_what_is_timed_and_killed(python, monkeypatch):
    monkeypatch.setattr(sys, "executable", python)
    seen = []

    def kill(pid):
        seen.extend([psutil.Process(pid), worker.processor_seconds()])
        seen[0].suspend()  # so that it cannot end of its own accord
        worker.kill()

    with closing(Worker()) as worker, pytest.raises(WorkerLost):
        worker.call(stand_in_tasks.work_for_ever, (), kill)
    wait_until(lambda: has_ended(seen[0]), "the interpreter ends")
    assert seen[1] > 0.2


def test_on_windows_a_worker_is_kept_from_ctrl_c_by_its_flags(monkeypatch):
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
        windows.setattr(subprocess, "CREATE_NO_WINDOW", 0x8000000, raising=False)
        windows.setattr(subprocess, "Popen", lambda command, **options: options)
        options = family.start_module("any")
    assert options["creationflags"] == 0x8000200


def test_what_a_worker_prints_reaches_the_log_whatever_its_length_and_letters(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LRP_HOME", "home")
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    with closing(Worker()) as worker:
        assert worker.call(stand_in_tasks.complain_at_length, (), print) == "done"
        assert psutil.Process(worker.process.pid).environ()["LRP_HOME"] == os.path.realpath("home")
    assert "Complaint 19999 from Łąka" in log_path().read_text(encoding="utf-8")


def test_a_worker_that_hangs_after_a_crash_in_cbc_is_ended():
    with pytest.raises(WorkerLost, match="while running Cbc"):
        run_single_task(stand_in_tasks.hang_as_cbc_does_after_a_crash, seconds=PATIENCE_SECONDS)


def test_a_crash_is_no_time_out_and_says_where_it_happened(monkeypatch):
    # In a worker that has run CBC, its handler would print the trace in place of Python's.
    monkeypatch.setattr("lrp_core.solver.processes.pool.POOL.take", Worker)
    with pytest.raises(WorkerLost, match=r"(?s)ended unexpectedly \((signal|exit code).*stand_in_tasks.py.* in crash"):
        run_single_task(stand_in_tasks.crash, seconds=PATIENCE_SECONDS)
