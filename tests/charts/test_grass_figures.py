import numpy as np
import pytest

from lrp_core import InputError, hours_figure, movement_figure, occupancy_figure
from lrp_core.charts import movement_frames
from lrp_core.charts.grass import cover_figure, growth_figure
from lrp_core.charts.style import COVER_SHADES
from lrp_core.charts.wedge import wedge_figure
from lrp_core.plan.grass_figures import budget_of
from tests.plan.grazed_plan import grazed_farm, grazed_plan
from tests.plan.small_plan import NO_PLAN, small_farm, small_plan


def by_name(figure):
    return {trace.name: trace for trace in figure.data}


def test_the_wedge_runs_from_the_most_grass_to_the_least():
    farm = grazed_farm()
    figure = wedge_figure(farm, budget_of(farm, grazed_plan()), 0)
    bars = {trace.name: (trace.x, trace.y) for trace in figure.data if trace.type == "bar"}
    assert bars == {"Cut next": ((0,), (3400,)), "Stock in it": ((1,), (2000,))}
    assert figure.layout.xaxis.ticktext == ("Low", "Top")
    assert figure.data[-1].y == ((2000 + 1500) / 2, 1500)


def test_several_years_show_their_mean_and_range():
    farm = grazed_farm({"growth": None, "years": {"Dry": 0, "Wet": 100}})
    budget = budget_of(farm, grazed_plan(farm))
    growth, cover = by_name(growth_figure(farm, budget)), by_name(cover_figure(farm, budget))
    assert [growth[name].y[0] for name in ("Lowest year", "Growth, mean", "Range of 2 years")] == [0, 50, 100]
    assert cover["Lowest year"].y[1] == pytest.approx(1500)
    assert cover["Range of 2 years"].y[1] == pytest.approx(1600)
    assert cover["Cut for silage"].x == ("2027-05-11",)


def test_the_heatmap_shows_cover_and_cuts_and_no_share_of_a_capacity_that_is_not_there():
    farm, plan = grazed_farm(), grazed_plan()
    figure = occupancy_figure(farm, plan, "cover")
    np.testing.assert_array_equal(figure.data[1].z, [[2000, 1500, 1500], [3400, 1500, 1600], [np.nan] * 3])
    assert by_name(figure)["Cut for silage"].y == (1,)
    share = occupancy_figure(farm, plan, "share")
    [shares] = [trace for trace in share.data if trace.type == "heatmap" and trace.zmax == 100]
    assert shares.z[~np.isnan(shares.z)].tolist() == [50]
    assert "In use, no capacity set" in by_name(share)
    assert "capacity" not in shares.text[0][0]
    with pytest.raises(InputError, match="does not count its grass"):
        occupancy_figure(small_farm(), small_plan(), "cover")


def test_fields_pale_as_they_are_cut_and_become_dots_on_a_huge_map(monkeypatch):
    square = np.array([[0, 0], [100, 0], [100, 100], [0, 100]])
    locations = [
        each.model_dump() | {"shape": [[(square + 110 * number).tolist()]]}
        for number, each in enumerate(grazed_farm().locations)
    ]
    farm = grazed_farm(locations=locations)

    def shades(figure, step):
        frame = figure.frames[step]
        drawn = [figure.data[n].fillcolor for n, data in zip(frame.traces, frame.data, strict=True) if any(data.x)]
        return [COVER_SHADES.index(colour) for colour in drawn if colour in COVER_SHADES]

    figure = movement_figure(farm, grazed_plan(farm))
    assert (shades(figure, 0), shades(figure, 1)) == ([1, 4], [0])
    assert "To cut: Low" in figure.frames[0].layout.title.text
    monkeypatch.setattr(movement_frames, "MOST_SHADED_POINTS", 10)
    figure = movement_figure(farm, grazed_plan(farm))
    assert not shades(figure, 0)
    assert (1, 4) in [data.marker.color for data in figure.frames[0].data]


@pytest.mark.parametrize("draw", [hours_figure, movement_figure, occupancy_figure])
def test_a_grass_farm_with_no_plan_can_be_drawn(draw):
    assert draw(grazed_farm(), NO_PLAN).data
