import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.growth_curves import USUAL_CURVE, assumed_months
from lrp_core.farm.editing.grass import turn_grass_on, with_year, without_year
from lrp_core.holding.grass import Grass
from lrp_core.ui.editing import grass as grass_page
from lrp_core.ui.editing.capacity import apply_capacity_cells
from lrp_core.ui.editing.grass_growth import apply_growth_cells
from lrp_core.ui.editing.herd import apply_group_cells
from lrp_core.ui.editing.intake import apply_intake_cells
from lrp_core.ui.editing.locations import capacity_words
from lrp_core.ui.map_editor.scene import scene_of
from tests.farm.sketches import farm_of, square
from tests.ui.screen import box

SECOND = "2027-01-11"


def grass_farm(**grass):
    calendar, herd = {"start": "2027-01-04", "step_days": 7, "steps": 3}, [{"name": "Cows", "count": 10}]
    return farm_of(square("A", 0), square("B", 100), calendar=calendar, herd=herd, grass=grass)


def grass_and_wage():
    from unittest.mock import patch

    import streamlit as st

    from lrp_core.ui.editing.grass import grass_panel
    from lrp_core.ui.wage import choose_wage, saved_wage

    with patch.object(st, "page_link"):
        grass_panel(saved_wage())
    choose_wage()


@pytest.fixture
def opened(drawn):
    return lambda farm: drawn(grass_and_wage, farm)


def test_every_key_of_grass_has_its_place():
    boxes = {*grass_page.COVER_STEPS, *grass_page.SILAGE_STEPS, *grass_page.FEED_STEPS}
    assert boxes | {"growth", "years", "cutting"} == set(Grass.model_fields)


def test_grass_turned_off_comes_back_as_it_was(opened):
    farm = grass_farm(years={"Wet": [1, 2, 3], "Dry": 1}, cutting=[[1, 2]], wage=22, store_t=5)
    app, saved = opened(farm)
    app.toggle[0].set_value(False).run()
    assert saved().grass is None
    app.toggle[0].set_value(True).run()
    assert saved() == farm


def test_the_switch_waits_for_every_area(opened):
    app, _ = opened(farm_of({"name": "Top", "capacity": 9}))
    assert app.toggle[0].disabled
    assert app.info[0].value == "First give the area of Top."


def test_one_wage_serves_the_workspace_and_then_the_farm(opened):
    app, saved = opened(grass_farm().replace(grass=None))
    box(app, "Cost of an hour").set_value(20).run()
    app.toggle[0].set_value(True).run()
    assert saved().grass.wage == 20
    box(app, "Cost of an hour").set_value(25).run()
    box(app, "Cost of an hour").set_value(0).run()
    assert saved().grass.wage == box(app, "Cost of an hour").value == 25


def test_a_changed_month_makes_the_curve_the_farms_own_and_tonnes_are_warned_of(opened):
    app, saved = opened(turn_grass_on(grass_farm(), USUAL_CURVE).farm)
    box(app, "Jul").set_value(20).run()
    assert assumed_months(saved().assumptions) == (5, 6, 17, 30, 58, 54, 20, 51, 53, 32, 16, 10)
    assert (app.selectbox[0].value, len(app.warning)) == ("This farm's own, by month", 0)
    for month in app.number_input[:12]:
        month.set_value(0.05)
    assert "looks like tonnes" in app.run().warning[0].value


def test_a_field_with_no_limit_can_be_shut_for_one_step_and_opened_again():
    farm = grass_farm()
    assert capacity_words(farm.locations[0], capacities(farm)[:, 0]) == "no limit"
    assert np.isfinite(scene_of(farm)["locations"][0]["carries"]).all()
    shut = apply_capacity_cells(farm, "A", {SECOND: {"capacity": 0}}).farm
    assert capacity_words(shut.locations[0], capacities(shut)[:, 0]) == "0 to no limit, by date"
    assert apply_capacity_cells(shut, "A", {SECOND: {"capacity": None}}).farm == farm


def test_an_intake_by_date_is_not_wiped_from_the_herd_table():
    farm = apply_intake_cells(grass_farm(), "Cows", {SECOND: {"intake": 9}}).farm
    assert farm.herd[0].intake_kg == (12.5, 9, 12.5)
    assert apply_group_cells(farm, {"Cows": {"intake_kg": None}}).farm == farm
    with pytest.raises(InputError, match="would wipe"):
        apply_group_cells(farm, {"Cows": {"intake_kg": 10}})


def test_years_are_added_changed_and_removed():
    farm = with_year(grass_farm(growth=40), "Dry", 50).farm
    farm = apply_growth_cells(farm, {SECOND: {"1": 5}}).farm
    assert farm.grass.years == {"Usual year": 40, "Dry": (20, 5, 20)}
    assert list(without_year(farm, "Usual year").farm.grass.years) == ["Dry"]
    with pytest.raises(InputError, match="11 January: The cell is empty"):
        apply_growth_cells(farm, {SECOND: {"0": None}})
