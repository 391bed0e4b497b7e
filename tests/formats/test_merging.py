import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.ground import ground_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.formats.merging import add_to_farm, start_farm
from tests.formats.files import geojson, read, squares


def new_farm(content):
    return start_farm(read(content), "Farm")


def added(farm, content):
    return add_to_farm(farm, read(content, farm))


def test_boundaries_alone_give_grass_trips_and_a_rotation():
    farm, notes = new_farm(geojson(squares(names="ABCD")))
    assert farm.grass.cutting and farm.sort_hours and all(location.visit for location in farm.locations)
    assert 0 < work_matrix(farm)[0, 1] < work_matrix(farm)[0, 3]
    assert farm.assumptions.trip_hours is None
    assert [policy.type for policy in farm.policies] == ["rotation"]
    assert any("1 week in 4" in note for note in notes)


def test_without_grass_boundaries_give_capacities_and_no_other_work():
    farm = start_farm(read(geojson(squares(names="ABCD"))), "Farm", grass=False).farm
    assert 0 < capacities(farm).min() < capacities(farm).max() < 100
    assert (farm.grass, farm.sort_hours, farm.locations[0].visit, len(farm.policies)) == (None, 0, 0, 1)


def test_grass_is_left_off_where_an_area_is_missing_and_on_a_farm_that_had_fields():
    farm = new_farm("name,ha,capacity\nTop,4,\nLow,,5\n").farm
    assert farm.grass is added(farm, "name,ha\nLow,2\n").farm.grass is None


def test_a_list_added_to_a_farm_with_grass_keeps_its_figures_and_may_lack_areas():
    farm = new_farm("name,ha\nTop,4\n").farm
    farm = farm.replace(locations=[dict(farm.locations[0]) | {"cover": 2600, "mowable": False, "visit": 2}])
    (top, low), notes = (edit := added(farm, "name,ha,capacity\nTop,5,\nLow,,5\n")).farm.locations, edit.notes
    assert (top.area_ha, top.cover, top.mowable) == (5, 2600, False)
    assert (low.area_ha, low.capacity, low.visit, edit.farm.grass) == (0, 5, 2, farm.grass)
    assert "No grass grows in Low" in " ".join(notes)


def test_fields_that_come_after_the_herd_still_get_grass_and_a_rest():
    farm = added(new_farm("tag,sex,due\n1,F,2027-02-10\n").farm, geojson(squares(names="ABCD"))).farm
    assert farm.grass and [policy.type for policy in farm.policies] == ["confine", "rest_and_stay"]


def test_a_paddock_list_assumes_hours_for_trips_and_says_so():
    farm, notes = new_farm("name,ha\nTop,4\nLow,\n")
    assert work_matrix(farm)[0, 1] == farm.assumptions.trip_hours
    assert "assumed to take" in " ".join(notes)
    assert "No stock can go in Low" in " ".join(notes)


def test_numbered_paddocks_are_put_in_counting_order():
    farm = new_farm("name,ha\n1,1\n10,1\n2A,1\n").farm
    assert [location.name for location in farm.locations] == ["1", "2A", "10"]


def test_a_second_file_lands_beside_the_first():
    shapes = squares(names="ABCD")
    farm = added(new_farm(geojson({"A": shapes["A"]})).farm, geojson({"D": shapes["D"]})).farm
    first, last = (ground_of(location.shape) for location in farm.locations)
    assert first.distance(last) == pytest.approx(400, abs=0.1)


def test_a_known_name_is_updated_and_a_made_up_name_never_is():
    farm = new_farm("name,ha,capacity\nTop,4,10\nField 1,2,5\n").farm
    top, field, unnamed = added(farm, "name,ha\nTOP,5\n,9\n").farm.locations
    assert (top.name, top.area_ha, top.capacity) == ("Top", 5, 10)
    assert (field, unnamed.area_ha) == (farm.locations[1], 9)


def test_trips_must_name_the_farms_locations():
    farm = new_farm("name,ha\nTop,4\nLow,2\n").farm
    assert added(farm, "from,to,hours\ntop,LOW,2\n").farm.work == {"Top": {"Low": 2}, "Low": {"Top": 2}}
    with pytest.raises(InputError, match='Did you mean "Low"'):
        added(farm, "from,to,hours\nTop,Lwo,2\n")


def test_a_whole_matrix_makes_a_farm_with_nothing_assumed():
    farm = new_farm(",A,B\nA,0,1\nB,2,0\n").farm
    assert (work_matrix(farm).tolist(), farm.assumptions.trip_hours) == ([[0, 1], [2, 0]], None)


def test_calving_is_in_the_buildings_unless_housing_closes_them():
    farm = new_farm("name,kind,ha\nTop,field,4\nByre,building,0.1\n").farm
    farm = farm.with_policies({"type": "housing", "during": [["11-01", "03-31"]]})
    herd = "tag,sex,due\n1,F,2027-02-10\n2,F,2027-06-10\n"
    once = added(farm, herd).farm
    assert [(each.locations, each.enabled) for each in once.policies[-2:]] == [(("Byre",), True), (("Byre",), False)]
    assert added(once, herd).farm == once
