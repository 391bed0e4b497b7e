import io
import json
from datetime import date

import openpyxl
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from lrp_core.basics.errors import InputError
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports import spreadsheets
from lrp_core.formats.exports.map_files import layout_geojson, layout_kml, placed_at
from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes
from lrp_core.formats.maps.places import parse_origin
from lrp_core.formats.workbook.farm_workbook import farm_workbook
from lrp_core.resources import sample_farm, sample_paths
from tests.formats.files import read, refusal, saved

SQUARE_WITH_POND = [[[[0, 0], [200, 0], [200, 200], [0, 200]], [[50, 50], [150, 50], [150, 150], [50, 150]]]]


def small_farm(name="=1+1", **changes):
    keys = {
        "name": name,
        "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 2},
        "locations": [
            {"name": name, "shape": SQUARE_WITH_POND, "tags": [name], "care": 0.1 + 0.2},
            {"name": "<Shed> & yard", "kind": "building", "capacity": [1, 2.5], "position": [220, 10]},
        ],
        "work": {name: {"<Shed> & yard": None}, "<Shed> & yard": {}},
        "herd": [{"name": name, "count": 2, "start": name, "arrives": "2027-01-11", "leaves": 2}],
        "policies": [
            {"type": "set_aside", "locations": [name], "during": [[1, "2027-01-12"], ["11-01", "03-15"]]},
            {"type": "linear", "enabled": False, "max": 1, "terms": [{"group": name, "step": 2, "location": name}]},
        ],
        "layout": {"gates": [{"at": [200, 10], "passage": "road"}], "tracks": [{"points": [[0, -5], [220, -5]]}]},
    }
    return Farm.model_validate(keys | changes)


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


@pytest.mark.parametrize("sample", sample_paths())
def test_every_sample_comes_back_from_its_workbook_unchanged(sample):
    farm = sample_farm(sample)
    assert read(farm_workbook(farm)).whole_farm == farm


@pytest.mark.parametrize("name", ["=1+1", "007", "yes", " a;b,c ", "1 to 2", "see Details 1", "_x000D_", "#N/A"])
def test_awkward_names_come_back_even_after_the_workbook_is_saved_again(name):
    farm = small_farm(name)
    book = opened(farm_workbook(farm))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    assert read(farm_workbook(farm)).whole_farm == farm
    assert read(saved(book)).whole_farm.herd == farm.herd


@settings(max_examples=12, derandomize=True, deadline=None, database=None)
@given(st.text(max_size=12))
def test_any_description_comes_back(text):
    assert read(farm_workbook(small_farm(description=text))).whole_farm.description == text


def test_long_shapes_and_pictures_are_spread_over_cells():
    ring = list(shapely.Point(0, 0).buffer(100, quad_segs=500).exterior.coords)
    picture = {"data": "data:image/png;base64," + "A+/9" * 30_000, "top_left": [0, 0], "width_m": 9, "height_m": 9}
    farm = small_farm(layout={"picture": picture, "tracks": [{"points": ring}]})
    content = farm_workbook(farm)
    assert max(len(str(cell.value)) for sheet in opened(content) for row in sheet for cell in row) <= 32_767
    assert read(content).whole_farm == farm


@pytest.mark.parametrize(
    "grass",
    [
        {},
        {"growth": [0.1 + 0.2, 40], "cutting": [[1, 2], ["05-15", "09-15"]], "cover": 1900, "wage": 12.5},
        {"years": {"2018": [1, 2], "St. Swithin's": 3, "=1+1": [4, 4]}},
        {"years": {" wet ": 1, "_x000D_": [1, 2]}},
    ],
)
def test_grass_and_sorting_come_back(grass):
    data = small_farm().to_dict()
    data["locations"][0] |= {"cover": 0, "growth_percent": 85.5, "mowable": False, "visit": 0.7}
    data["herd"][0] |= {"intake_kg": [10, 12.5]}
    data["policies"].append({"type": "together", "during": [[1, 1]]})
    farm = Farm.model_validate(data | {"grass": grass, "sort_hours": 1.5})
    assert read(farm_workbook(farm)).whole_farm == farm


def test_a_person_can_add_a_year_of_growth_to_the_workbook():
    book = opened(farm_workbook(small_farm(grass={"years": {"Wet": [40, 50]}})))
    assert {("grass.years.Wet", "40; 50"), ("grass.residual", 1500), ("grass.cutting", None)} < {*book["Farm"].values}
    book["Farm"].append(["grass.years.Dry", 20])
    assert read(saved(book)).whole_farm.grass.years == {"Wet": (40, 50), "Dry": 20}
    book["Farm"].append(["grass.years.Dry", 10])
    assert 'The year "Dry" is already set' in refusal(saved(book))


def test_a_workbook_that_has_lost_its_settings_is_not_taken_for_a_paddock_list():
    book = opened(farm_workbook(small_farm(grass={})))
    book["Farm"].delete_cols(1)
    assert "headings have been moved" in refusal(saved(book))


def test_the_workbook_can_be_read_and_edited_by_a_person():
    book = opened(farm_workbook(small_farm()))
    assert "1 to 2027-01-12\n11-01 to 03-15" in [cell.value for cell in book["Policies"][2]]
    book["Herd"].append([7, 12, None, None, date(2027, 1, 12)])
    group = read(saved(book)).whole_farm.herd[1]
    assert (group.name, group.count, group.arrives) == ("7", 12, date(2027, 1, 12))
    book["Herd"]["B3"] = "many"
    assert 'Group 2 "7", count' in refusal(saved(book))
    del book["Policies"]
    assert '"Policies" is missing' in refusal(saved(book))


@pytest.mark.parametrize("export", [layout_geojson, layout_kml])
def test_the_map_goes_out_and_comes_back_in_the_same_place(export):
    with pytest.raises(InputError, match="no place on Earth"):
        export(small_farm())
    farm = placed_at(small_farm(), parse_origin("-41.3, 174.8"))
    found = read(export(farm), farm)
    field, shed = found.locations
    assert (field.name, field.tags, shed.name, shed.kind) == ("=1+1", ("=1+1",), "<Shed> & yard", "building")
    assert ground_of(field.shape).equals(ground_of(farm.locations[0].shape))
    assert (shed.position, found.layout) == ((220, 10), farm.layout)


def test_geojson_puts_longitude_first():
    farm = placed_at(small_farm(), parse_origin("52.41 -4.08"))
    shed = json.loads(layout_geojson(farm))["features"][1]
    assert shed["geometry"]["coordinates"] == pytest.approx([-4.08, 52.41], abs=0.003)


def test_users_text_never_becomes_a_formula():
    frame = pd.DataFrame({"=name": ["=1+1", "@x", "a;b,c", None], "hours": [-1.5, 2, float("nan"), 0]})
    assert csv_bytes(frame).decode("utf-8-sig").split() == ["'=name,hours", "'=1+1,-1.5", "'@x,2.0", '"a;b,c",', ",0.0"]
    sheet = opened(excel_bytes({"Moves: a/b": frame})).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [("=1+1", "s"), (-1.5, "n")]


@pytest.mark.parametrize("text", ["x" * 32_767, "x" * 32_768, "x" + "🐄" * 40_000, "=1 " * 30_000], ids=len)
def test_text_too_long_for_a_cell_goes_on_in_the_cells_below(text):
    _, *rows = opened(excel_bytes({"Long": pd.DataFrame({"n": [1, 2], "text": [text, "end"]})})).active.values
    assert "".join(part for _, part in rows) == text + "end"
    assert max(len(part.encode("utf-16-le")) // 2 for _, part in rows) <= 32_767
    assert [number for number, _ in rows] == [1, *[None] * (len(rows) - 2), 2]


def test_rows_too_many_for_a_sheet_go_on_in_the_next(monkeypatch):
    monkeypatch.setattr(spreadsheets, "ROWS_IN_A_SHEET", 3)
    book = opened(excel_bytes({"Moves": pd.DataFrame({"n": [1, 2, 3]})}))
    assert {sheet.title: [n for (n,) in sheet.values] for sheet in book} == {"Moves": ["n", 1, 2], "Moves 2": ["n", 3]}
