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


@pytest.mark.parametrize("flags", [[], ["--no-grass"]])
def test_a_new_farm_has_grass_unless_told_not_to(run, tmp_path, flags):
    run(geojson(squares()), "--output", tmp_path / "farm.json", *flags)
    assert (load_farm(tmp_path / "farm.json").grass is None) == bool(flags)


def test_a_farm_file_is_built_from_two_uploads(run, tmp_path):
    path = tmp_path / "farm.json"
    run(geojson(squares(names=["Top", "Low", "Pond", "Let"])), "--grazing-only", "--leave-out", "Let", "--output", path)
    code, out, _ = run("name,count\nCows,5\n", "--add-to", path, "--output", path)
    farm = load_farm(path)
    assert (code, farm.name) == (0, "Hill farm")
    assert [each.name for each in (*farm.locations, *farm.herd)] == ["Top", "Low", "Cows"]
    assert "Cows: 5 head" in out
