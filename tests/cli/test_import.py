import json

import pytest

from lrp_core import load_farm
from lrp_core.cli import main
from tests.formats.files import geojson, squares, wkt_table


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *flags):
        path = tmp_path / "Hill_farm.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return main(["import", str(path), *map(str, flags)]), *capsys.readouterr()

    return run


def test_json_holds_locations_herd_and_notes(run):
    code, out, _ = run(wkt_table("EPSG:27700"), "--crs", "EPSG:27700", "--json")
    data = json.loads(out)
    assert (code, data["herd"], data["locations"][0]["name"]) == (0, [], "007")
    assert data["locations"][0]["area_ha"] == pytest.approx(4, rel=1e-3)
    assert any("British National Grid" in note for note in data["notes"])


@pytest.mark.parametrize(("content", "flag"), [(wkt_table("EPSG:27700"), "--crs"), ("name,area\nA,1", "--area-unit")])
def test_a_question_names_the_flag_that_answers_it(run, content, flag):
    code, out, error = run(content, "--json")
    assert (code, out) == (2, "")
    assert flag in error


@pytest.mark.parametrize("flags", [[], ["--grass"]])
def test_a_new_farm_has_grass_only_when_asked(run, tmp_path, flags):
    _, _, error = run(geojson(squares()), "--output", tmp_path / "farm.json", *flags)
    assert (load_farm(tmp_path / "farm.json").grass is not None) == bool(flags) == ("--grass" not in error)


def test_json_accounts_for_every_row_and_asks_about_unknown_stock(run):
    data = json.loads(run("Mob,Head\nReds,40\nCows,0\nTotal,40\n", "--json")[1])
    [table] = data["tables"]
    assert (table["kind"], table["columns"]) == ("groups", {"Mob": "group", "Head": "count"})
    assert (table["rows"], table["read"], [each["row"] for each in table["left_out"]]) == (3, 1, [3, 4])
    assert data["notes"][0] == "3 rows: 1 group, 1 row with no animals, 1 total."
    assert data["unknown_stock"] == ["Reds"]
    assert '--class "Reds=ewes"' in data["notes"][-1]


def test_flags_correct_the_table_its_columns_and_its_classes(run):
    content = "Who,Many\nReds,40\nBlues,10\nGreens,5\n"
    assert "--table" in run(content)[2]
    flags = ["--table", "groups", "--column", "who=group", "--column", "Many=count", "--species", "goats"]
    data = json.loads(run(content, *flags, "--class", "reds=heifers", "--class", "Blues=0.25", "--json")[1])
    assert [(each["count"], each["units"]) for each in data["herd"]] == [(40, 0.8), (10, 0.25), (5, 0.1)]
    assert "unknown_stock" not in data


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--table", "group"], 'Did you mean "groups"'),
        (["--column", "Haed=count"], 'Did you mean "Head"'),
        (["--column", "Head=cuont"], 'Did you mean "count"'),
        (["--class", "Red=ewes"], 'Did you mean "Reds"'),
        (["--class", "Reds=unicorns"], "not a class of stock"),
    ],
)
def test_a_mistyped_correction_is_refused(run, flags, words):
    code, _, error = run("Mob,Head\nReds,40\n", *flags)
    assert (code, words in error) == (2, True)


def test_a_farm_file_is_built_from_two_uploads(run, tmp_path):
    path = tmp_path / "farm.json"
    run(geojson(squares(names=["Top", "Low", "Pond", "Let"])), "--grazing-only", "--leave-out", "Let", "--output", path)
    code, out, _ = run("name,count\nCows,5\n", "--add-to", path, "--output", path)
    farm = load_farm(path)
    assert (code, farm.name) == (0, "Hill farm")
    assert [each.name for each in (*farm.locations, *farm.herd)] == ["Top", "Low", "Cows"]
    assert "Cows: 5 head" in out
