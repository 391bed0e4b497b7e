import math
import subprocess
import sys

import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.estimates.ways import estimated_trip
from tests.farm.sketches import farm_file, farm_of, square

# With these, a walk takes one hour a kilometre and nothing else.
PLAIN = {"people": 1, "gather_minutes": 0, "walking_kmh": 1, "road_minutes": 30, "trailer_minutes": 600}


def mapped(*locations, gates=(), tracks=(), **keys):
    return farm_of(*locations, layout={"gates": gates, "tracks": tracks}, **{"assumptions": PLAIN} | keys)


def test_hours_count_every_person_for_gathering_and_walking():
    farm = farm_of(square("A", 0), square("B", 100), assumptions={"people": 3, "gather_minutes": 18})
    assert work_matrix(farm).tolist() == [[0, 1.0], [1.0, 0]]


@pytest.mark.parametrize(("gap", "hours"), [(0, 0.1), (10, 0.11), (-20, 0.08)])
def test_touching_nearly_touching_and_overlapping_fields_connect(gap, hours):
    assert work_matrix(mapped(square("A", 0), square("B", 100 + gap)))[0, 1] == hours


def test_a_walk_passes_through_the_fields_between():
    trip = estimated_trip(mapped(square("A", 0), square("B", 100), square("C", 200)), "A", "C")
    assert (trip.hours, round(trip.metres), trip.road_crossings, trip.by_trailer) == (0.2, 200, 0, False)


def test_a_drawn_gate_replaces_the_assumed_opening():
    trip = estimated_trip(mapped(square("A", 0), square("B", 100), gates=[{"at": [100, 0]}]), "A", "B")
    assert trip.points == ((50, 50), (100, 0), (150, 50))
    assert trip.hours == 0.14


def test_one_gate_does_not_cut_off_the_other_fields():
    farm = mapped(square("A", 0), square("B", 100), square("C", 200), gates=[{"at": [100, 50]}])
    assert work_matrix(farm)[0, 2] == 0.2


@pytest.mark.parametrize(("passage", "hours"), [("walk", 0.1), ("road", 0.6), ("trailer", 10.01)])
def test_a_gate_keeps_its_passage(passage, hours):
    farm = mapped(square("A", 0), square("B", 100), gates=[{"at": [100, 50], "passage": passage}])
    assert work_matrix(farm)[0, 1] == hours
    assert estimated_trip(farm, "A", "B").by_trailer == (passage == "trailer")


@pytest.mark.parametrize(("passage", "hours"), [("walk", 0.6), ("road", 1.1), ("trailer", 10.03)])
def test_a_track_is_followed_round_its_bends_and_keeps_its_passage(passage, hours):
    track = {"points": [[100, 50], [300, 200], [500, 50]], "passage": passage}
    farm = mapped(square("A", 0), square("B", 500), tracks=[track])
    assert work_matrix(farm)[0, 1] == work_matrix(farm)[1, 0] == hours
    assert ((300, 200) in estimated_trip(farm, "B", "A").points) == (passage != "trailer")


def test_a_road_made_of_two_tracks_is_one_crossing():
    tracks = [{"points": [[x, 50], [x + 200, 50]], "passage": "road"} for x in (100, 300)]
    assert estimated_trip(mapped(square("A", 0), square("B", 500), tracks=tracks), "A", "B").road_crossings == 1


def test_a_road_between_neighbours_must_be_crossed():
    road = {"points": [[105, -200], [105, 300]], "passage": "road"}
    assert work_matrix(mapped(square("A", 0), square("B", 110), tracks=[road]))[0, 1] == 0.61


def test_fields_open_on_to_a_lane_that_runs_past_them():
    lane = {"points": [[-200, -5], [900, -5]]}
    trip = estimated_trip(mapped(square("A", 0), square("B", 600), tracks=[lane]), "A", "B")
    assert (round(trip.metres), trip.road_crossings) == (710, 0)


def test_detached_land_is_reached_by_road_when_near_and_by_trailer_when_far():
    farm = mapped(square("Home", 0), square("Near", 500), square("Far", 3000))
    assert estimated_trip(farm, "Home", "Near").road_crossings == 1
    assert estimated_trip(farm, "Home", "Far").by_trailer


def test_a_trailer_is_used_where_it_is_quicker_than_walking():
    farm = mapped(square("A", 0), square("B", 900), assumptions=PLAIN | {"trailer_minutes": 20})
    assert estimated_trip(farm, "A", "B").by_trailer


def test_a_building_that_is_only_a_point_joins_the_field_beside_it():
    shed = {"name": "Shed", "kind": "building", "capacity": 9, "position": [130, 50]}
    assert work_matrix(mapped(square("A", 0), shed))[0, 1] == pytest.approx(0.08, abs=0.015)


def test_typed_trips_win_in_their_own_direction_and_null_stays_impossible():
    farm = mapped(square("A", 0), square("B", 100), square("C", 200), work={"A": {"B": 7, "C": None}})
    assert work_matrix(farm).tolist() == [[0, 7, math.inf], [0.1, 0, 0.1], [0.2, 0.1, 0]]


def test_a_location_off_the_map_needs_typed_trips_or_trip_hours():
    locations = square("A", 0), {"name": "Away", "capacity": 5}, square("B", 100)
    with pytest.raises(InputError, match='trip to "Away"'):
        mapped(*locations)
    farm = mapped(*locations, assumptions=PLAIN | {"trip_hours": 2})
    assert work_matrix(farm).tolist() == [[0, 2, 0.1], [2, 0, 2], [0.1, 2, 0]]
    assert estimated_trip(farm, "A", "Away") is None


def test_broken_shapes_and_tracks_still_give_estimates():
    farm = mapped(
        {"name": "Bow tie", "shape": [[[[0, 0], [100, 100], [100, 0], [0, 100]]]]},
        {"name": "Line", "shape": [[[[200, 0], [250, 0], [300, 0]]]]},
        {"name": "Dot", "shape": [[[[5, 5], [5, 5], [5, 5]]]]},
        {"name": "Twice", "shape": square("", 0)["shape"] * 2},
        tracks=[{"points": [[0, 0], [0, 0]]}],
        gates=[{"at": [9000, 9000]}],
    )
    assert [area_of(location) for location in farm.locations] == [0.5, 0, 0, 1]
    assert np.isfinite(work_matrix(farm)).all()
    assert estimated_trip(farm, "Line", "Dot").metres > 0


def test_changing_the_result_does_not_change_the_next_one():
    farm = mapped(square("A", 0), square("B", 100))
    work_matrix(farm)[:] = 99
    assert work_matrix(farm)[0, 1] == 0.1


def test_a_typed_farm_loads_no_geometry_library():
    script = (
        "import sys; from lrp_core import Farm; from lrp_core.estimates.capacities import capacities;"
        "from lrp_core.estimates.trips import work_matrix;"
        f"farm = Farm(**{farm_file()!a}); capacities(farm); work_matrix(farm);"
        "print(sorted({'shapely', 'networkx', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"
