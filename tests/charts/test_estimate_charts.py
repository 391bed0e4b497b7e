import numpy as np

from lrp_core.charts.carrying_capacity import feed_balance, feed_figure
from lrp_core.charts.trips import route_figure, work_figure
from lrp_core.estimates.ways import estimated_trip
from tests.farm.sketches import farm_file, farm_of, square


def marks(figure):
    return {trace.name: list(zip(trace.y, trace.x, strict=True)) for trace in figure.data[1:]}


def test_the_heatmap_marks_typed_and_impossible_trips_from_row_to_column():
    figure = work_figure(farm_of(square("A", 0), square("B", 100), square("C", 200), work={"A": {"B": 7, "C": None}}))
    assert figure.data[0].z[0, 1] == 7
    assert np.isnan(figure.data[0].z[0, 2])
    assert marks(figure) == {"Typed": [("A", "B")], "Impossible": [("A", "C")]}


def test_typed_trips_go_unmarked_where_none_is_estimated():
    assert marks(work_figure(farm_of(**farm_file()))) == {"Impossible": [("Shed", "Top")]}


def test_a_route_joins_its_ends_and_names_stay_plain_text():
    off_map = {"name": "Away", "capacity": 1}
    farm = farm_of(off_map, square("<b>x</b>", 0), square("B", 100), assumptions={"trip_hours": 1})
    figure = route_figure(farm, "B", "<b>x</b>", estimated_trip(farm, "B", "<b>x</b>"))
    way, (start, end) = figure.data[-1], figure.layout.annotations
    assert (way.x[0], way.x[-1]) == (round(start.x), round(end.x))
    assert "<b>" not in end.text + "".join(work_figure(farm).data[0].x)


def test_feed_counts_open_places_and_only_the_grazed_share_of_a_rotation():
    farm = farm_of(
        square("A", 0, capacity=40),
        square("B", 100, capacity=20),
        square("Shed", 200, capacity=12, kind="building"),
        herd=[{"name": "Cows", "count": 20, "units": 0.5}, {"name": "Stores", "count": 1, "arrives": 3}],
        policies=[
            {"type": "rotation", "window": 4, "max_grazed": 1},
            {"type": "housing", "during": [[1, 1]]},
            {"type": "set_aside", "locations": ["B"], "during": [[3, 3]]},
        ],
    )
    balance = feed_balance(farm)
    assert np.array(balance)[:, :3].tolist() == [[0, 15, 10], [12, 0, 0], [0, 0, 5], [10, 10, 11]]
    assert np.flatnonzero(balance.short).tolist() == [2]
    assert feed_figure(farm, balance).data[-1].y[:3] == (10, 10, 11)


def test_a_farm_with_no_herd_still_shows_its_grass():
    assert (feed_balance(farm_of(square("A", 0, capacity=4))).grazing == 4).all()
