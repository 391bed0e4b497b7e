"""Habits of Windows, imitated. Those of its processes are in solver/test_processes.py."""

import errno
import subprocess
import sys
import threading
from types import SimpleNamespace

import psutil

from lrp_core.bench.memory import peak_megabytes
from lrp_core.cli import main
from lrp_core.cli.common import with_wildcards
from lrp_core.farm.file import save_farm
from lrp_core.resources import sample_farm, sample_paths
from lrp_core.solver.mip import programme
from lrp_core.solver.processes.fair_queue import Asker, Cap, FairQueue
from lrp_core.workspace import Workspace


def test_turns_within_one_tick_of_the_clock_keep_their_order(monkeypatch):
    monkeypatch.setattr("lrp_core.solver.processes.fair_queue.time", SimpleNamespace(monotonic=lambda: 1.0))
    queue, first, second = FairQueue(), Asker(), Asker()
    queue.cap = Cap(1, 60)
    for asker in (first, second):
        with queue.turn(asker, 1, 1, threading.Event()):
            pass
    assert first.last_turn < second.last_turn


def test_farms_added_within_one_tick_of_the_clock_are_listed_latest_first(tmp_path, monkeypatch):
    monkeypatch.setattr("lrp_core.workspace.store._now", lambda: "2027-01-01T00:00:00.000000+00:00")
    workspace = Workspace(tmp_path)
    for name in "ABC":
        workspace.add(sample_farm("example_silage").replace(name=name))
    assert [entry.name for entry in workspace.farms()] == ["C", "B", "A"]


def test_what_cbc_says_within_a_tick_of_its_limit_is_no_proof(monkeypatch):
    model = programme.Programme()
    model.row("some", [(model.column("x", 5, 1.0, integer=True), 1)], ">", 2)
    assert model.solve(60).proven
    readings = iter([0, 0, 60 - 0.0156])
    monkeypatch.setattr(programme, "time", SimpleNamespace(monotonic=lambda: next(readings)))
    assert not model.solve(60).proven


def test_peak_memory_needs_no_resource_module(monkeypatch):
    with monkeypatch.context() as windows:
        windows.setitem(sys.modules, "resource", None)
        windows.setattr(sys, "platform", "win32")
        windows.setattr(psutil.Process, "memory_info", lambda _: SimpleNamespace(peak_wset=7e6))
        assert peak_megabytes() == 7
    assert peak_megabytes() > 7


def test_wildcards_that_the_shell_left_are_expanded(tmp_path):
    for name in ("b.json", "a.json", "a [2].json", "notes.txt"):
        (tmp_path / name).touch()
    found = with_wildcards([tmp_path / "*.json", tmp_path / "a [2].*", tmp_path / "none*"])
    assert [path.name for path in found] == ["a [2].json", "a.json", "b.json", "a [2].json", "none*"]


def test_a_reader_that_has_gone_is_no_failure(monkeypatch):
    def write(_):
        monkeypatch.setattr(sys, "platform", "win32")
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("lrp_core.cli.commands.solve.print_json", write)
    code = main(["solve", str(sample_paths()["example_silage"]), "--json"])
    monkeypatch.undo()
    assert code == 0


def test_a_name_outside_the_consoles_code_page_is_still_printed(tmp_path, monkeypatch):
    save_farm(sample_farm("example_silage").replace(name="Łąka 🐄"), tmp_path / "Łąka.json")
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    command = [sys.executable, "-m", "lrp_core", "solve", tmp_path / "Łąka.json"]
    assert rb"\u0141\u0105ka" in subprocess.run(command, capture_output=True, check=True).stdout
