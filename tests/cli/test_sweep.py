import json

import pytest

from lrp_core import save_farm
from lrp_core.cli import main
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
