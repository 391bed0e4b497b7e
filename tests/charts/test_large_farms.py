import numpy as np
import pytest
from scipy.spatial.distance import pdist

from lrp_core.charts.occupancy import occupancy_figure
from lrp_core.charts.sketch import LETTER_WIDTH, sketch_of
from lrp_core.charts.style import group_colours
from lrp_core.charts.trips import work_figure
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from tests.plan.ranch import ranch

RANCH = Farm(
    calendar={"start": "2027-01-04", "step_days": 7, "steps": 1},
    locations=[{"name": f"Long paddock {number}", "capacity": 9} for number in range(75)],
    herd=[{"name": "Cows", "count": 5}],
    assumptions={"trip_hours": 0.5},
)
UNEVEN = RANCH.replace(work={"Long paddock 1": {"Long paddock 2": 3.0}})


@pytest.mark.parametrize(("farm", "width"), [(RANCH, 780), (UNEVEN, 360)])
def test_a_diagram_has_room_for_every_name(farm, width):
    sketch = sketch_of(farm, width, 640, narrow=width < 600)
    half, (low, high) = sketch.letters * LETTER_WIDTH / 2, sketch.corners()
    apart = np.abs(sketch.anchors[:, None] - sketch.anchors)
    assert ((apart[..., 0] < half + half[:, None]) & (apart[..., 1] < 40)).sum() == len(half)
    assert low[0] <= (sketch.anchors[:, 0] - half).min()
    assert (sketch.anchors[:, 0] + half).max() <= high[0] <= low[0] + width


def test_unused_fields_can_be_hidden():
    plan = Plan(occupancy=[{"step": 1, "location": "Long paddock 40", "group": "Cows", "head": 5}])
    assert occupancy_figure(RANCH, plan, hide_unused=True).layout.yaxis.ticktext == ("Long paddock 40",)
    assert len(occupancy_figure(RANCH, plan).layout.yaxis.ticktext) == 75


def test_trip_hours_are_a_sentence_or_have_every_column_named():
    assert work_figure(RANCH).layout.annotations[0].text == "Every trip takes 0.5 hours."
    assert work_figure(UNEVEN).layout.xaxis.dtick == 1


def test_no_two_groups_share_a_colour():
    def colours(groups):
        return list(group_colours(RANCH.replace(herd=[{"name": f"{n}", "count": 1} for n in range(groups)])).values())

    assert len(set(colours(300))) == 300
    assert colours(300)[:20] == colours(20)
    assert pdist([list(bytes.fromhex(colour[1:])) for colour in colours(20)]).min() > 40


def test_a_narrow_map_keeps_its_width_when_some_places_have_no_shape():
    farm = ranch()
    farm = farm.replace(locations=[*farm.locations, {"name": "Far", "capacity": 9}], assumptions={"trip_hours": 1})
    sketch = sketch_of(farm, 360, 640, narrow=True)
    assert np.ptp(np.vstack([rings[0] for rings in sketch.outlines.values()])[:, 0]) > 320
    assert sketch.anchors[-1, 1] < sketch.anchors[:-1, 1].min() - 40
    assert sketch.caveat == "Places with no shape are below."


def test_a_narrow_diagram_of_numbered_paddocks_fills_the_width():
    farm = RANCH.replace(locations=[{"name": f"{number}", "capacity": 9} for number in range(75)])
    assert 320 < np.ptp(sketch_of(farm, 360, 640, narrow=True).anchors[:, 0]) < 340
