import json
import subprocess
import sys

import pytest

from lrp_core import save_farm
from lrp_core.bench.farms import suckler_farm
from lrp_core.cli import main
from lrp_core.resources import sample_paths
from tests.made_farms import small_farm

EXAMPLE = str(sample_paths()["example_rotation"])


def run(capsys, *arguments):
    code = main([str(argument) for argument in arguments])
    return code, *capsys.readouterr()


def test_solve_prints_the_plan_alone_and_check_accepts_it(tmp_path, capsys):
    solved = subprocess.run(
        [sys.executable, "-m", "lrp_core", "solve", EXAMPLE, "--json"], capture_output=True, check=True
    )
    plan = json.loads(solved.stdout)
    assert list(plan) == ["format", "status", "workload", "bound", "occupancy", "moves", "reasons", "objective"]
    assert set(plan["moves"][0]) == {"step", "from", "to", "group", "head"}
    (tmp_path / "plan.json").write_bytes(solved.stdout)
    code, out, _ = run(capsys, "check", EXAMPLE, tmp_path / "plan.json", "--json")
    assert (code, json.loads(out)) == (0, {"valid": True, "faults": [], "workload": plan["workload"]})
    (tmp_path / "plan.json").write_text(json.dumps(plan | {"moves": []}))
    code, out, _ = run(capsys, "check", EXAMPLE, tmp_path / "plan.json")
    assert code == 1
    assert "do not add up" in out


def test_solve_speaks_plainly_without_json(capsys):
    code, out, _ = run(capsys, "solve", EXAMPLE)
    assert code == 0
    assert "29 hours" in out
    assert "Proven best" in out


def test_exit_codes_tell_impossible_from_unknown(tmp_path, capsys):
    save_farm(small_farm(herd=[{"name": "Cows", "count": 51}]), tmp_path / "full.json")
    code, out, _ = run(capsys, "solve", tmp_path / "full.json", "--json")
    assert (code, json.loads(out)["status"], json.loads(out)["workload"]) == (3, "infeasible", None)
    save_farm(suckler_farm(), tmp_path / "large.json")
    code, out, _ = run(capsys, "solve", tmp_path / "large.json", "--time-limit", "0.001", "--json")
    assert (code, json.loads(out)["status"]) == (4, "unknown")


@pytest.mark.parametrize(
    ("content", "expected"), [(None, "cannot be opened"), ("{", "line 1"), ("[]", "curly brackets")]
)
def test_bad_input_goes_to_standard_error(tmp_path, capsys, content, expected):
    if content:
        (tmp_path / "bad.json").write_text(content)
    for arguments in (["solve", tmp_path / "bad.json"], ["check", EXAMPLE, tmp_path / "bad.json"]):
        code, out, err = run(capsys, *arguments, "--json")
        assert (code, out) == (2, "")
        assert expected in err


def test_bench_reports_a_farms_excess_over_the_best_known(tmp_path, capsys):
    (tmp_path / "known.json").write_text(json.dumps({"x/example_rotation.json": {"best_known": 30, "floor": 20}}))
    code, out, _ = run(capsys, "bench", EXAMPLE, "--quick", "--best-known", tmp_path / "known.json")
    assert code == 0
    assert "| 29.00 | 29.00 | 0.0% |" in out
    assert "| 30.00 | -10.0% |" in out
