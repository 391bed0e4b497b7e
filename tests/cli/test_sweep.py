import json

import pytest

from lrp_core import save_farm
from lrp_core.analysis.comparing import runner
from lrp_core.cli import main
from lrp_core.farm.editing.resizing import head_of
from lrp_core.plan.cut_short import BUSY
from lrp_core.plan.plan import Plan
from tests.analysis.studies import grass_farm
from tests.made_farms import small_farm


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    save_farm(small_farm(herd=[{"name": "Cows", "count": 4}]), tmp_path / "farm.json")
    return lambda *flags: (main(["sweep", str(tmp_path / "farm.json"), *flags]), *capsys.readouterr())


def test_json_holds_the_sizes_as_asked_and_the_largest_herd(run):
    code, out, _ = run("--herd-sizes", "60,31,5", "--time-limit", "60", "--json")
    data = json.loads(out)
    assert [(point["head"], point["status"], point["workload"]) for point in data["points"]] == [
        (60, "infeasible", None),
        (31, "optimal", {"total": 2, "moving": 0, "care": 2}),
        (5, "optimal", {"total": 0, "moving": 0, "care": 0}),
    ]
    assert (code, data["largest_feasible"], data["largest_is_proven"]) == (0, 50, True)
    assert "at most 50 head" in run("--herd-sizes", "60,31,5", "--time-limit", "60")[1]


@pytest.mark.parametrize(
    ("flags", "work"), [((), (5, 5)), (("--effort", "2"), (2, 2)), (("--time-limit", "9"), (9, None))]
)
def test_it_goes_by_the_clock_only_when_told_to(run, monkeypatch, flags, work):
    given, solve = set(), runner._solve
    monkeypatch.setattr(
        runner, "_solve", lambda job, *rest: given.add((job.time_limit, job.effort)) or solve(job, *rest)
    )
    assert json.loads(run("--herd-sizes", "5", "--json", *flags)[1])["cut_short"] == []
    assert given == {work}


def test_a_time_limit_that_cuts_the_work_short_gives_no_largest_herd(run, monkeypatch):
    solve, starved = runner._solve, Plan(status="unknown", occupancy=(), cut_short=BUSY)
    monkeypatch.setattr(runner, "_solve", lambda job, *rest: starved if head_of(job.farm) > 9 else solve(job, *rest))
    out = run("--herd-sizes", "5,20", "--time-limit", "60")[1]
    assert BUSY in out and "The largest herd is not known" in out and "At least 9 head fit" in out
    assert json.loads(run("--herd-sizes", "20", "--time-limit", "60", "--json")[1])["cut_short"] == [BUSY]


def test_a_plan_from_an_earlier_question_counts_towards_the_largest_herd(run, monkeypatch):
    run("--herd-sizes", "4")
    monkeypatch.setattr(runner, "_solve", lambda *_: Plan(status="unknown", occupancy=(), cut_short=BUSY))
    assert json.loads(run("--herd-sizes", "20", "--time-limit", "1", "--json")[1])["largest_feasible"] == 50


@pytest.mark.parametrize("flags", [("--herd-sizes", "0"), ("--herd-sizes", "5", "--group", "Goats")])
def test_bad_input_is_explained(run, flags):
    code, out, err = run(*flags)
    assert (code, out) == (2, "")
    assert "Use " in err or "Did you mean" in err


def test_with_grass_every_point_has_its_objective_and_feed(run, tmp_path):
    assert "Feed is not counted" in run("--herd-sizes", "5", "--time-limit", "60")[1]
    save_farm(grass_farm(), tmp_path / "farm.json")
    data = json.loads(run("--herd-sizes", "7,10", "--time-limit", "60", "--json")[1])
    fits, too_many = data["points"]
    assert fits["objective"]["value"] == pytest.approx(fits["workload"]["total"] + fits["feed"]["bought_t"] * 200 / 10)
    assert fits["feed"]["bought_t"] > 0
    assert (too_many["status"], too_many["objective"]["value"], too_many["feed"]) == ("infeasible", None, None)
    assert (data["largest_feasible"], data["largest_self_fed"], data["self_fed_is_proven"]) == (9, 5, True)
