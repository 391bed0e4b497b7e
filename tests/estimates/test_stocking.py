import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.figures import label_of
from tests.farm.sketches import farm_of, square

# With these, a hectare feeds one livestock unit on every day of the year.
STEADY = {"yield_t_ha": 7.305, "utilisation_percent": 50, "intake_kg": 10, "growth_by_month": [1] * 12}
FIELD = {"name": "Field", "area_ha": 100}


def rotation(window, max_grazed, **keys):
    return {"type": "rotation", "window": window, "max_grazed": max_grazed, **keys}


def rest_and_stay(**keys):
    return {"type": "rest_and_stay", **keys}


def test_area_is_typed_or_else_measured_without_its_holes():
    pond = [[10, 10], [60, 10], [60, 60], [10, 60]]
    holed = {"name": "Holed", "shape": [[square("", 0)["shape"][0][0], pond]]}
    farm = farm_of(square("Typed", 0, area_ha=3), holed, {"name": "Point", "capacity": 1, "position": [0, 0]})
    assert [area_of(location) for location in farm.locations] == [3, 0.75, None]


@pytest.mark.parametrize(
    ("policies", "units"),
    [
        ([], 100),
        ([rotation(4, 1)], 400),
        ([rotation(4, 1, enabled=False)], 100),
        ([rotation(4, 2), rotation(6, 2), rotation(3, 2)], 300),
        ([rotation(2, 5)], 100),
        ([rotation(4, 0)], 100),
        ([rotation(50, 1)], 1385.7),
        ([rest_and_stay(max_stay_days=7, min_rest_days=21)], 400),
        ([rest_and_stay(max_stay_days=14), rest_and_stay(min_rest_days=28)], 300),
        ([rest_and_stay(min_rest_days=28)], 100),
    ],
)
def test_rest_builds_up_grass_until_the_longest_useful_rest(policies, units):
    assert (capacities(farm_of(FIELD, assumptions=STEADY, policies=policies)) == units).all()


def test_a_seasonal_rest_helps_only_in_its_season():
    policies = [rest_and_stay(max_stay_days=7, min_rest_days=14, during=[[2, 3]])]
    assert capacities(farm_of(FIELD, assumptions=STEADY, policies=policies))[:4, 0].tolist() == [100, 300, 300, 100]


def test_rest_helps_only_the_fields_under_the_rule():
    policies = [rotation(3, 1, locations=["Field"])]
    farm = farm_of(FIELD, FIELD | {"name": "Other"}, assumptions=STEADY | {"trip_hours": 1}, policies=policies)
    assert capacities(farm)[0].tolist() == [300, 100]


@pytest.mark.parametrize("carried", [0, 40, 100])
@pytest.mark.parametrize("window", [1, 5])
def test_a_year_offers_exactly_the_grass_that_is_eaten(carried, window):
    farm = farm_of(FIELD, assumptions={"carried_over_percent": carried}, policies=[rotation(window, 1)])
    eaten_t_ha = capacities(farm).sum() / window * 7 * 12.5 / 1000 / 100
    assert eaten_t_ha == pytest.approx(9 * 0.8, rel=0.01)


def test_capacity_follows_the_season_wherever_the_calendar_starts():
    from_january = capacities(farm_of(FIELD))[:, 0]
    from_july = capacities(farm_of(FIELD, calendar={"start": "2027-07-05", "step_days": 7, "steps": 26}))[:, 0]
    assert from_january[24] > 2 * from_january[0] > 0
    assert from_july.tolist() == from_january[26:].tolist()


def test_a_building_holds_what_its_floor_allows():
    assert (capacities(farm_of(square("Shed", 0, side=20, kind="building"))) == 50).all()


def test_typed_capacities_win():
    farm = farm_of(square("A", 0, capacity=0), square("B", 100, capacity=list(range(52))), policies=[rotation(4, 1)])
    assert capacities(farm)[7].tolist() == [0, 7]


def test_fixed_estimates_outlast_the_rotation_rule():
    farm = farm_of(square("A", 0), square("Shed", 100, kind="building"), policies=[rotation(4, 1)])
    assert np.array_equal(capacities(with_estimates_fixed(farm).replace(policies=[])), capacities(farm))
    assert not np.array_equal(capacities(farm.replace(policies=[])), capacities(farm))


@pytest.mark.parametrize("wrong", [{"growth_by_month": [0] * 12}, {"growth_by_month": [1]}, {"intake_kg": 0}])
def test_assumptions_that_give_no_estimate_are_refused(wrong):
    with pytest.raises(InputError, match=f"assumptions, {next(iter(wrong))}"):
        farm_of(FIELD, assumptions=wrong)


def test_every_assumption_has_a_title_unit_and_source():
    assert all(word and word != "None" for key in Assumptions.model_fields for word in label_of(Assumptions, key)[:4])
