import json

import pytest

from lrp_core import load_farm, save_farm
from lrp_core.cli import main
from tests.analysis.records.diaries import farm

DIARY = "Date,Mob,Head,To\n03/05/2027,Cows,20,Brook\n17/05/2027,Cows,20,7\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, text, of):
        save_farm(of, "farm.json")
        (tmp_path / "records.csv").write_text(text, encoding="utf-8")
        return main(command.split()), *capsys.readouterr()

    return run


def test_replay_prints_a_plan_file_with_faults_and_notes(run, tmp_path):
    of = farm(policies=[{"type": "set_aside", "locations": ["7"], "during": [[4, 4]]}])
    code, out, _ = run("replay farm.json records.csv --json", DIARY, of)
    data = json.loads(out)
    assert (code, data["workload"]["total"], len(data["faults"])) == (0, 1, 1)
    assert data["notes"] == ["records.csv: 2 rows: 2 records."]
    (tmp_path / "plan.json").write_text(out, encoding="utf-8")
    assert json.loads(run("check farm.json plan.json --json", "", of)[1])["faults"] == data["faults"]


def test_a_date_in_doubt_names_the_flag(run):
    code, out, error = run("replay farm.json records.csv --json", DIARY.replace("17/", "10/"), farm())
    assert (code, out) == (2, "")
    assert "--dates day-first" in error


def test_a_farm_with_no_herd_is_given_the_diarys(run):
    code, out, _ = run(
        "replay farm.json records.csv --mob cows --output new.json", DIARY + "17/05/2027,Ewes,9,7\n", farm(herd=[])
    )
    assert (code, [(each.name, each.count) for each in load_farm("new.json").herd]) == (0, [("Cows", 20)])
    assert out.startswith("The diary comes to 1 hour of work, with 1 move.")


def test_import_sets_covers_from_a_walk(run):
    command, walk = "import records.csv --add-to farm.json --output new.json", "Paddock,Cover\nbrook,900\n"
    code, _, error = run(command, walk, farm(grass={}))
    assert code == 2
    assert "--covers total or --covers above-residual" in error
    assert run(f"{command} --covers above-residual", walk, farm(grass={}))[0] == 0
    assert [each.cover for each in load_farm("new.json").locations] == [None, 2400, None, None]
