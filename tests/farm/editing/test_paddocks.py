import pytest
import shapely

from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.editing.paddocks import split_by_fence, split_equally
from tests.farm.sketches import YEAR, box, farm_of

OBLONG = box(0, 0, 400, 100)
WITH_POND = ((OBLONG[0][0], box(150, 25, 250, 75)[0][0]),)
IN_TWO_PARTS = OBLONG + box(500, 0, 600, 100)
L_SHAPE = ((((0, 0), (300, 0), (300, 100), (100, 100), (100, 300), (0, 300)),),)
SLANTED = ((((0, 0), (301.7, 133.3), (250.1, 260.9), (-40.4, 99.9)),),)


def top(shape=OBLONG, **keys):
    return farm_of({"name": "Top", "shape": shape} | keys, calendar=YEAR | {"steps": 4})


def hectares(edit):
    return sorted(area_of(location) for location in edit.farm.locations)


@pytest.mark.parametrize("shape", [OBLONG, WITH_POND, IN_TWO_PARTS, L_SHAPE, SLANTED])
@pytest.mark.parametrize("count", [2, 3, 7])
def test_equal_paddocks_are_equal_and_cover_the_field(shape, count):
    edit, whole = split_equally(top(shape), "Top", count), ground_of(shape)
    assert hectares(edit) == pytest.approx([whole.area / 10_000 / count] * count, rel=1e-3)
    covered = shapely.union_all([ground_of(paddock.shape) for paddock in edit.farm.locations])
    assert covered.symmetric_difference(whole).area < 1


@pytest.mark.parametrize(
    ("shape", "fence", "expected"),
    [
        (OBLONG, [(100, -20), (100, 120)], [1, 3]),
        (OBLONG, [(100, 0), (100, 100), (100, 100)], [1, 3]),
        (OBLONG, [(100, 30), (100, 60)], [1, 3]),
        (OBLONG, [(100, 0), (100, 50), (0, 50)], [0.5, 3.5]),
        (WITH_POND, [(200, 0), (200, 10)], [1.75, 1.75]),
        (IN_TWO_PARTS, [(100, 0), (100, 100)], [1, 4]),
    ],
)
def test_a_fence_splits_the_field(shape, fence, expected):
    assert hectares(split_by_fence(top(shape), fence)) == pytest.approx(expected)


def test_a_fence_that_overshoots_leaves_the_neighbour_whole():
    farm = farm_of({"name": "Top", "shape": OBLONG}, {"name": "Top 1", "shape": box(0, 100, 400, 200)})
    farm = split_by_fence(farm, [(100, 0), (100, 130)]).farm
    assert [location.name for location in farm.locations] == ["Top 2", "Top 3", "Top 1"]


def test_typed_capacity_and_area_are_shared_out():
    farm = split_by_fence(top(capacity=[40, 40, 20, 0], area_ha=8), [(100, 0), (100, 100)]).farm
    assert sorted((each.area_ha, each.capacity) for each in farm.locations) == [
        (2, (10, 10, 5, 0)),
        (6, (30, 30, 15, 0)),
    ]


@pytest.mark.parametrize("fence", [[(0, 200), (100, 200)], [(0, 0), (400, 0)], [(5, 5), (5, 5)]])
def test_a_fence_that_crosses_nothing_is_refused(fence):
    with pytest.raises(InputError, match="crosses no field"):
        split_by_fence(top(), fence)


@pytest.mark.parametrize(("shape", "count"), [(OBLONG, 1), (OBLONG, 51), (box(0, 0, 2, 2), 5)])
def test_a_senseless_number_of_paddocks_is_refused(shape, count):
    with pytest.raises(InputError, match="Choose"):
        split_equally(top(shape), "Top", count)
