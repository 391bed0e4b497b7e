import json
import subprocess
import sys
import zipfile

import pytest

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.cli import main
from lrp_core.farm.file import farm_text, save_farm
from tests.analysis.schemes.riverside import CLOSURE, river_farm


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scheme.json").write_text(json.dumps({"format": 1, "name": "Dry banks", "policies": [CLOSURE]}))
    (tmp_path / "farms").mkdir()
    save_farm(river_farm(), "farm.json")
    return tmp_path


def test_files_folders_and_zips_with_a_bad_one_among_them(folder, capsys):
    save_farm(river_farm("Full", room=5), "farms/full.json")
    (folder / "farms/torn.json").write_text("{")
    with zipfile.ZipFile("more.zip", "w") as archive:
        archive.writestr("inner/dry.json", farm_text(river_farm("Dry", tags=())))
        archive.writestr("notes.txt", "Not a farm.")
    flags = ["--json", "--report", "out.csv", "--time-limit", "60"]
    assert main(["scheme", "scheme.json", "farm.json", "farms", "more.zip", *flags]) == 0
    farms = json.loads(capsys.readouterr().out)["farms"]
    keys = ("status", "hours_without", "hours_with", "extra_hours", "verdict")
    assert [tuple(farm[key] for key in keys) for farm in farms] == [
        ("optimal", 0, 2, 2, "extra_work"),
        ("infeasible", 0, None, None, "cannot_comply"),
        ("unknown", None, None, None, "bad_input"),
        ("optimal", 0, 0, 0, "not_affected"),
    ]
    assert farms[0]["name"] == "River farm" and "not valid JSON" in farms[2]["reasons"][0]
    assert len((folder / "out.csv").read_text().splitlines()) == 5


def test_a_shipped_scheme_by_name_is_answered_in_words(capsys):
    assert main(["scheme", "england_sw10", "farm.json", "--wage", "20"]) == 0
    assert "At £20 an hour that costs £40" in capsys.readouterr().out


def test_hours_are_priced_at_the_farms_own_wage(capsys):
    farm = river_farm()
    fields = [dict(each) | {"area_ha": 10} for each in farm.locations]
    save_farm(farm.replace(locations=fields, grass={"growth": 100, "wage": 20}), "farm.json")
    assert main(["scheme", "scheme.json", "farm.json", "--json"]) == 0
    (row,) = json.loads(capsys.readouterr().out)["farms"]
    assert (row["extra_hours"], row["labour_cost"]) == (2, 40)


def test_the_herd_that_could_comply_is_sought_unless_it_is_unwanted(capsys):
    save_farm(river_farm(room=5), "full.json")
    assert main(["scheme", "scheme.json", "full.json"]) == 0
    assert "It would have to lose 3 of its 8 animals" in capsys.readouterr().out
    for flag in ("--no-find-herd", "--json"):
        assert main(["scheme", "scheme.json", "full.json", flag]) == 0
        printed = capsys.readouterr()
        assert "comply" in printed.out and "to lose" not in printed.out and "--find-herd" in printed.err
    assert main(["scheme", "scheme.json", "full.json", "--find-herd", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["farms"][0]["head_to_lose"] == 3


def test_another_payment_can_be_tried(capsys):
    assert main(["scheme", "scheme.json", "farm.json", "--payment", "5"]) == 0
    assert "would pay £20, which is £10 less" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["england", "farm.json"], "england_gs4"),
        (["farm.json", "farm.json"], "This key is not known"),
        (["scheme.json", "missing.json"], "cannot be opened"),
        (["scheme.json", "farm.json", "farm.json", "--find-herd"], "for one farm"),
        (["scheme.json", "farms"], "holds no farm files"),
        (["scheme.json", "farm.json", "--report", "out.pdf"], ".html, .csv or .xlsx"),
    ],
)
def test_bad_input(arguments, message, capsys):
    assert main(["scheme", *arguments, "--json"]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out


def test_a_batch_killed_half_way_resumes_without_solving_finished_farms_again(capsys, monkeypatch):
    for number in range(1, 13):
        save_farm(river_farm(f"Farm {number}", trip=number), f"farms/{number}.json")
    arguments = ["scheme", "scheme.json", "farms", "--json", "--time-limit", "60"]
    with subprocess.Popen([sys.executable, "-m", "lrp_core", *arguments], stderr=subprocess.PIPE, text=True) as batch:
        finished = {batch.stderr.readline().partition("] ")[2].partition(":")[0] for _ in range(6)}
        batch.kill()
    solved, submit = set(), Runner.submit
    monkeypatch.setattr(Runner, "submit", lambda runner, job: solved.add(job.farm.name) or submit(runner, job))
    assert main(arguments) == 0
    assert [farm["extra_hours"] for farm in json.loads(capsys.readouterr().out)["farms"]] == list(range(1, 13))
    assert len(finished) == 6 and not finished & solved
