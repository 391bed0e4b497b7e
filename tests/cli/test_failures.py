import json
import subprocess
import sys
from pathlib import Path

import pytest

from lrp_core.basics.log import log_path
from lrp_core.cli import main
from lrp_core.resources import sample_paths
from lrp_core.solver.search.catalogue import SEARCHES
from tests.broken import break_compiling, break_libraries

EXAMPLE = str(sample_paths()["example_rotation"])


@pytest.fixture(autouse=True)
def _home(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path / "home"))


def lrp(*arguments):
    command = [sys.executable, "-m", "lrp_core", *arguments]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=Path(__file__).parents[2])
    assert "Traceback" not in ended.stdout + ended.stderr
    return ended.returncode, ended.stdout, ended.stderr


def logged():
    return log_path().read_text(encoding="utf-8")


def doctor():
    code, out, _ = lrp("doctor", "--json")
    return code, {part["part"]: part for part in json.loads(out)["parts"] if not part["works"]}


def test_libraries_that_will_not_load_are_named_and_the_log_holds_the_cause(tmp_path, monkeypatch):
    break_libraries(monkeypatch, tmp_path, "mip", "highspy", "numba")
    code, out, _ = lrp("solve", EXAMPLE, "--json", "--effort", "1")
    assert (code, json.loads(out)["status"], json.loads(out)["workload"]) == (4, "unknown", None)
    for library in ("mip", "numba"):
        assert f'The library "{library}" would not load.' in json.loads(out)["reasons"]
        assert f"DLL load failed while importing {library}" in logged()


@pytest.mark.parametrize(
    ("command", "code"),
    [(["solve", EXAMPLE], 4), (["sweep", EXAMPLE, "--herd-sizes", "5"], 0)],
    ids=["solve", "sweep"],
)
def test_a_failure_is_not_called_no_plan_found(tmp_path, monkeypatch, command, code):
    break_libraries(monkeypatch, tmp_path, "mip", "highspy", "numba")
    ended, out, err = lrp(*command, "--time-limit", "60")
    assert ended == code
    assert '"mip" would not load' in out and str(log_path()) in out
    assert "no plan" not in (out + err).lower()


def test_a_plan_made_without_cbc_says_so(tmp_path, monkeypatch):
    monkeypatch.setenv("PMIP_CBC_LIBRARY", str(tmp_path / "gone.dll"))
    code, out, err = lrp("solve", EXAMPLE, "--json", "--effort", "1")
    assert (code, json.loads(out)["status"]) == (0, "optimal")  # by HiGHS
    assert "would not load" in err and str(log_path()) in err
    assert "gone.dll" in logged()


def test_nothing_waits_for_a_search_that_cannot_be_compiled(tmp_path, monkeypatch):
    break_compiling(monkeypatch, tmp_path)
    break_libraries(monkeypatch, tmp_path, "mip", "highspy")  # or they would settle this farm first
    code, _, err = lrp("solve", EXAMPLE, "--effort", "0.1")
    assert code == 0
    assert "The search could not be compiled." in err
    assert "exit code 9" in logged()


def test_an_unexpected_error_names_the_log_and_has_its_own_exit_code(monkeypatch, capsys):
    monkeypatch.setattr("lrp_core.cli.commands.solve.load_farm", lambda _: 1 / 0)
    assert main(["solve", EXAMPLE, "--json"]) == 5
    assert tuple(capsys.readouterr()) == (
        "",
        f"Something went wrong in the planner. The details are in {log_path()}.\n",
    )
    assert "ZeroDivisionError" in logged()


def test_the_doctor_passes_a_sound_installation_and_tries_every_search():
    code, out, _ = lrp("doctor")
    assert code == 0 and "Everything works." in out
    for part in ("CBC", "Bound", "Saved farms", *(f"Search ({name.replace('_', ' ')})" for name in SEARCHES)):
        assert f"works  {part}: " in out


def test_the_doctor_tells_what_fails_from_what_works(tmp_path, monkeypatch):
    break_libraries(monkeypatch, tmp_path, "mip", "numba", "streamlit", "pyogrio")
    (tmp_path / "home").mkdir()
    (tmp_path / "home" / "workspace.sqlite").write_bytes(b"torn" * 100)
    code, failing = doctor()
    assert (code, set(failing)) == (5, {"Saved farms", "CBC", "Search", "Dashboard", "Import and export"})
    assert '"mip" would not load' in failing["CBC"]["detail"]
    assert "damaged" in failing["Saved farms"]["detail"]
    assert all(part["cure"] for part in failing.values())


def test_the_doctor_runs_without_the_libraries_that_everything_needs(tmp_path, monkeypatch):
    break_libraries(monkeypatch, tmp_path, "numpy", "pydantic")
    code, failing = doctor()
    assert code == 5
    assert "would not load" in failing["CBC"]["detail"]
