import numpy as np
import pytest
from scipy.spatial.distance import pdist

from lrp_core.basics.errors import InputError
from lrp_core.charts.hours import hours_figure
from lrp_core.charts.movement import movement_figure
from lrp_core.charts.occupancy import occupancy_figure
from lrp_core.charts.sketch import sketch_of
from lrp_core.charts.style import group_colours
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan, parse_plan
from tests.plan.small_plan import NO_PLAN, small_farm, small_plan, square

MAPPED = {"Top": square(0, 200), "Low": square(0, 0), "Meadow": square(200, 0), "Shed": square(210, 210, 10)}
BOW_TIE = [[[[0, 0], [200, 200], [200, 0], [0, 200]]]]
FLAT = [[[[0, 0], [1, 1], [2, 2]]]]


def stocked_cells(figure):
    return next(trace for trace in figure.data if trace.type == "heatmap" and trace.text is not None)


@pytest.mark.parametrize("shapes", [MAPPED, {}, {"Top": square(0, 0)}, {"Top": BOW_TIE, "Low": FLAT}])
def test_each_frame_says_who_is_where_and_who_moves(shapes):
    farm = small_farm(shapes=shapes)
    frames = movement_figure(farm, small_plan()).frames
    assert len(frames) == 5
    assert frames[1].layout.title.text == "<b>12 April 2027</b><br>Shed → Top: 10 Cows, 8 Calves"
    assert "No moves" in frames[2].layout.title.text
    *_, dots, totals = frames[3].data
    assert totals.hovertext == ("<b>Top</b><br>8 Calves", "<b>Low</b><br>10 Cows")
    assert dots.marker.color == (group_colours(farm)["Calves"], group_colours(farm)["Cows"])
    assert pdist(sketch_of(farm, 800, 400).anchors).min() > 25


def test_a_field_is_marked_only_while_it_is_shut():
    frames = movement_figure(small_farm(shapes=MAPPED), small_plan()).frames
    assert [frame.data[1].x != (None,) for frame in frames] == [False, False, True, True, False]


def test_an_out_farm_does_not_shrink_the_home_farm():
    sketch = sketch_of(small_farm(shapes=MAPPED | {"Meadow": square(9000, 4000)}), 800, 400)
    assert sketch.squeezed
    assert np.ptp(sketch.outlines[0][0], axis=0).min() > 80
    assert (sketch.anchors[2] > sketch.anchors[0]).all()
    assert not sketch_of(small_farm(shapes=MAPPED), 800, 400).squeezed


def test_heatmap_shows_head_or_share_of_chosen_groups():
    farm, plan = small_farm(), small_plan()
    np.testing.assert_equal(stocked_cells(occupancy_figure(farm, plan)).z[0], [np.nan, 18, 18, 8, np.nan])
    np.testing.assert_equal(stocked_cells(occupancy_figure(farm, plan, "share")).z[0], [np.nan, 70, 70, 20, np.nan])
    cows = occupancy_figure(farm, plan, groups=["Cows"], colour_range=(0, 50))
    np.testing.assert_equal(stocked_cells(cows).z[0], [np.nan, 10, 10, np.nan, np.nan])
    assert stocked_cells(cows).zmax == 50
    assert {"Empty", "Resting", "Shut for silage", "Closed", "Other groups"} <= {trace.name for trace in cows.data}


def test_heatmap_refuses_an_unknown_group():
    with pytest.raises(InputError, match='Did you mean "Cows"'):
        occupancy_figure(small_farm(), small_plan(), groups=["Cow"])


@pytest.mark.parametrize(("step_days", "period"), [(1, "week"), (7, "week"), (30, "30 days")])
def test_bars_add_up_to_the_workload(step_days, period):
    figure = hours_figure(small_farm(step_days), small_plan())
    assert [sum(bars.y) for bars in figure.data] == pytest.approx([9, 4])
    assert figure.layout.yaxis.title.text == f"Person-hours per {period}"


@pytest.mark.parametrize("draw", [movement_figure, occupancy_figure])
def test_names_stay_plain_text(draw):
    def renamed(model):
        return model.model_dump_json().replace('"Cows"', '"<i>$5 $6</i>"').replace('"Top"', '"<i>Top</i>"')

    drawn = str(draw(Farm.model_validate_json(renamed(small_farm())), parse_plan(renamed(small_plan()))).to_dict())
    assert "&lt;i&gt;Top" in drawn
    assert "<i>" not in drawn
    assert "$" not in drawn


@pytest.mark.parametrize("draw", [movement_figure, occupancy_figure, hours_figure])
def test_figures_cope_with_no_plan_and_with_the_smallest_farm(draw):
    assert draw(small_farm(), NO_PLAN).data
    farm = Farm(
        calendar={"start": "2027-01-04", "step_days": 1, "steps": 1},
        locations=[{"name": "007", "capacity": 1}],
        herd=[{"name": "Daisy", "count": 1}],
    )
    assert draw(farm, Plan(occupancy=[{"step": 1, "location": "007", "group": "Daisy", "head": 1}])).data


@pytest.mark.parametrize("draw", [hours_figure, movement_figure, occupancy_figure])
def test_no_figure_offers_to_upload_the_farm_to_plotly(draw):
    assert "sendChartToCloud" in draw(small_farm(), small_plan()).layout.modebar.remove
