"""Paddock lists and maps as farms and their programs write them. Each has a trait that is easy to misread."""

import json

import pytest
import shapely
from shapely import box

from lrp_core.estimates.areas import area_of
from lrp_core.formats.merging import add_to_farm, start_farm
from tests.formats.files import areas, geojson, placed, read

TOP, LOW, FAR = box(0, 0, 200, 200), box(200, 0, 400, 200), box(400, 0, 600, 200)
BENT_LANE = shapely.LineString([(0, 204), (300, 204), (300, 400)]).buffer(3.5)


def drawn(*shapes):
    """Each is a name or attributes, and a shape in metres."""
    return geojson([({"name": it} if isinstance(it, str) else it, shape and placed(shape)) for it, shape in shapes])


def grazed(content):
    found = read(content)
    kept = found.without(found.doubtful)
    assert kept.accounts[0].total == found.accounts[0].total
    assert kept.accounts[0].read == len(kept.locations)
    return {each.name: area_of(each) and round(area_of(each), 2) for each in kept.locations}


@pytest.mark.parametrize(
    "extra",
    [
        ("TOP", box(1, 2, 201, 199)),
        ("Top 2024", TOP.reverse()),
        ("Kale strip", box(0, 0, 60, 200)),
        ("Smith", box(-50, -50, 900, 600)),
        ("Home block", box(0, 0, 400, 200)),
        ("P9", BENT_LANE),
        ("Main race north", box(0, 200, 400, 218)),
        ("Cattle yards", box(400, 0, 450, 50)),
        ("Hay shed (old)", box(400, 0, 420, 30)),
        ("X", box(400, 0, 410, 10)),
        ({"name": "17", "Land use": "Woodland"}, FAR),
        ({"name": "17", "feature": "Building"}, box(400, 0, 430, 30)),
        ("Gateway", TOP.centroid),
    ],
    ids=lambda extra: str(extra[0]),
)
def test_what_is_not_another_paddock_adds_no_ground(extra):
    assert grazed(drawn(("Top", TOP), ("Low", LOW), extra)) == {"Top": 4, "Low": 4}


@pytest.mark.parametrize(
    "name", ["Mill Lane", "Road", "Barn", "House paddock", "Boundary", "River", "Back yard", "Dam"]
)
def test_a_broad_field_is_grazed_whatever_it_is_named_after(name):
    assert grazed(drawn(("Top", TOP), (name, LOW))) == {"Top": 4, name: 4}


def test_an_outline_is_told_when_it_comes_first_or_holds_one_field():
    assert grazed(drawn(("Property boundary", box(-5, -5, 205, 205)), ("Top", TOP))) == {"Top": 4}


def test_ground_in_two_fields_is_counted_once():
    content = drawn(("Top", box(0, 0, 250, 200)), ("Low", LOW))
    assert grazed(content) == {"Top": 4, "Low": 4}
    assert "Top (1.00 ha, with Low)" in " ".join(read(content).notes)


def test_boundaries_walked_with_a_gps_are_fields():
    marked = drawn(({"name": "Top", "source": "Track"}, TOP), ({"name": "Low", "source": "Drawn"}, LOW))
    walked = shapely.LineString([(200, 0), (400, 0), (400, 200), (200, 200), (200, 4)])
    lines = drawn(({"name": "Top", "type": "TRACK"}, shapely.LineString(TOP.exterior)), ("Low", walked))
    assert grazed(marked) == grazed(lines) == {"Top": 4, "Low": 4}


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Effective area (ha)", 3), ("GRAZE_AC", 7.413), ("grazableArea", 30_000), ("% grazeable", 75), ("eff_ha", 3)],
)
def test_a_grazeable_area_is_used_where_there_is_one(heading, value):
    assert grazed(drawn(({"name": "Top", heading: value}, TOP), ("Low", LOW))) == {"Top": 3, "Low": 4}
    assert grazed(f"Field,Total ha,{heading}\nTop,4,{value}\nLow,4,\n") == {"Top": 3, "Low": 4}


@pytest.mark.parametrize("shape", [None, LOW.centroid])
def test_a_paddock_with_an_area_needs_no_boundary(shape):
    assert grazed(drawn(("Top", TOP), ({"name": "Away", "acres": 10}, shape))) == {"Top": 4, "Away": 4.05}


def test_a_damaged_shape_costs_only_itself():
    data = json.loads(drawn(("Top", TOP), ("Low", LOW)))
    data["features"][1]["geometry"]["coordinates"][0][1] = ["n/a", None]
    found = read(json.dumps(data))
    assert found.accounts[0].sentence() == "2 shapes: 1 location, 1 item with no area."


def test_an_area_with_no_unit_takes_that_of_the_drawn_fields():
    content = f'Field,Size,geometry\nAway,10,\nTop,9.9,"{placed(TOP).wkt}"\nCut,10,"POLYGON((1 2, 3"\n'
    assert grazed(content) == {"Away": 4.05, "Top": 4, "Cut": 4.05}


@pytest.mark.parametrize(
    "content",
    [
        "Field;Ha;Walked;Height\nTop;4;20.05.2026;8\nLow;3;20.05.2026;9\ntop;4;27.05.2026;6\n",
        "Year,Paddock,Hectares,Fertiliser\n2025,Top,4,urea\n2026,Top,4,none\n2026,Low,3,lime\n",
        "Paddock,Ha,Job\nTop,4,topped\nTop,4,limed\nLow,3,topped\nLow,,limed\n",
        "Paddock,Ha,4 May,11 May\nTop,4,2400,1500\nLow,3,1800,2200\n",
        "Paddock,Ha,Mob,In,Out\nTop,4,Cows,2026-05-20,2026-05-25\nLow,3,Cows,2026-05-25,\nTop,4,Cows,2026-06-20,\n",
    ],
)
def test_records_give_each_paddock_once(content):
    assert areas(content) == {"Top": 4, "Low": 3}


@pytest.mark.parametrize(
    "content",
    [
        "Soil;Field name;Water\nclay;Top;pond\nloam;Low;trough\n",
        "Name,Grass type,Use\nTop,rye,grazing\nLow,rye,hay\n",
        "Field,Tag,Type\nTop,wet,grass\nLow,dry,grass\n",
        "No,Paddock,Type\n1,Top,Grazing\n2,Low,Silage\n",
        "Our fields\nPaddock,Notes\nTop,wet\nLow,\n",
    ],
)
def test_a_list_with_no_areas_is_still_a_list_of_paddocks(content):
    assert grazed(content) == {"Top": None, "Low": None}


def test_one_name_with_two_areas_on_one_date_is_two_paddocks_and_a_limit_is_not_stock():
    found = read("Name,Ha,Surveyed,Max cows\nTop,3,2026-05-20,9\nTop,5,2026-05-20,15\n")
    assert ([each.area_ha for each in found.locations], found.herd) == ([3, 5], [])


def test_a_paddock_called_h_is_not_a_row_of_hours():
    assert areas("Paddock,Ha\nH,\nJ,3\n") == {"H": None, "J": 3}


def test_in_a_list_the_size_tells_a_lane_from_a_field_named_after_one():
    assert list(grazed("Field,Ha\nMill Lane,4\nCow lane,0.2\nRoadways,2\nBarn,3\nBarn 2,0.05\n")) == [
        "Mill Lane",
        "Barn",
    ]


@pytest.mark.parametrize("grass", [True, False])
def test_south_of_the_equator_december_is_summer(grass):
    def is_southern(farm):
        return farm.assumptions.growth_by_month[11] > farm.assumptions.growth_by_month[5]

    shapes = geojson({"Top": box(146.5, -36.002, 146.503, -36)})
    listed = start_farm(read("Field,Ha\nTop,4\n"), "Farm", grass).farm
    assert not is_southern(listed)
    assert is_southern(add_to_farm(listed, read(shapes, listed)).farm)
    for content in (shapes, "Field,Ha,Lat\nTop,4,-36.1\n"):
        assert is_southern(start_farm(read(content), "Farm", grass).farm)
