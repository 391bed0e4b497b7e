import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing import drawing
from lrp_core.holding.location import Location
from tests.farm.sketches import box, farm_of

BOW_TIE = ((((0, 0), (100, 100), (100, 0), (0, 100)),),)


def test_a_drawn_field_gets_a_capacity_and_trips():
    farm = farm_of({"name": "Top", "shape": box(0, 0, 100, 100)})
    farm, notes = drawing.draw_location(farm, Location(name="Low", shape=box(100, 0, 300, 100)))
    assert notes == ()
    assert area_of(farm.locations[1]) == 2
    assert capacities(farm).min() > 0
    assert 0 < work_matrix(farm)[0, 1] < 2


@pytest.mark.parametrize(
    ("name", "shape", "why"),
    [
        ("Top", box(200, 0, 300, 100), "has this name"),
        ("Low", BOW_TIE, "cross itself"),
        ("Low", ((((0, 0), (50, 0), (100, 0)),),), "encloses no ground"),
    ],
)
def test_a_bad_drawing_is_refused_with_its_reason(name, shape, why):
    with pytest.raises(InputError, match=why):
        drawing.draw_location(farm_of({"name": "Top", "shape": box(0, 0, 100, 100)}), Location(name=name, shape=shape))


def test_overlapping_fields_are_pointed_out():
    farm = farm_of({"name": "Top", "shape": box(0, 0, 100, 100)})
    (note,) = drawing.draw_location(farm, Location(name="Low", shape=box(50, 0, 150, 100))).notes
    assert "Low overlaps Top by 0.5 ha" in note


def test_a_typed_area_survives_a_move_and_follows_a_new_shape():
    farm = farm_of({"name": "Top", "shape": box(0, 0, 100, 100), "area_ha": 0.9})
    assert area_of(drawing.reshape(farm, {"Top": box(50, 0, 150, 100)}).farm.locations[0]) == 0.9
    grown, notes = drawing.reshape(farm, {"Top": box(0, 0, 300, 100)})
    assert area_of(grown.locations[0]) == 3
    assert "measured from the map" in notes[0]


def test_a_first_sketch_keeps_the_typed_area():
    farm, notes = drawing.reshape(farm_of({"name": "Top", "area_ha": 4}), {"Top": box(0, 0, 100, 100)})
    assert area_of(farm.locations[0]) == 4
    assert "keeps its typed area of 4 ha" in notes[0]


def test_an_outline_that_came_with_a_flaw_can_still_be_moved():
    moved = (((tuple((x + 5, y) for x, y in BOW_TIE[0][0])),),)
    assert drawing.reshape(farm_of({"name": "Top", "shape": BOW_TIE}), {"Top": moved}).farm.locations[0].shape == moved


def test_a_capacity_is_cleared_only_where_it_can_be_estimated():
    farm = farm_of(
        {"name": "Top", "shape": box(0, 0, 100, 100), "capacity": 9},
        {"name": "Shed", "kind": "building", "position": (0, -20), "capacity": 50},
    )
    assert drawing.set_capacity(farm, "Top", None).farm.locations[0].capacity is None
    with pytest.raises(InputError, match="no area to estimate from"):
        drawing.set_capacity(farm, "Shed", None)
