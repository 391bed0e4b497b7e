from datetime import date

import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.growth_curves import CURVES, SOUTHERN_CURVE, USUAL_CURVE
from lrp_core.estimates.pasture import daily_growth, pasture_of
from lrp_core.farm.doubts import doubts
from lrp_core.farm.editing import calendars, drawing, edits, grass, paddocks
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.location import Location
from tests.farm.sketches import farm_of, square

DOWN = "Co. Down, 2017 to 2022"
MONTH = {"start": "2027-05-03", "step_days": 7, "steps": 4}


def two_fields(**keys):
    return farm_of(square("Top", 0, cover=2600, growth_percent=80, mowable=False), square("Low", 100), **keys)


@pytest.mark.parametrize("name", CURVES)
def test_a_curve_gives_its_usable_share_and_is_known_again(name):
    farm = grass.turn_grass_on(two_fields(), name).farm
    assert daily_growth(farm).mean() == pytest.approx(0.8 * np.mean(CURVES[name].mean), rel=0.01)
    assert len(daily_growth(farm)) == len(CURVES[name].years)
    assert (grass.curve_of(farm), doubts(farm)) == (name, [])
    assert grass.curve_of(grass.with_usable_share(farm, 40)) == name
    assert daily_growth(grass.with_usable_share(farm, 40)) == pytest.approx(daily_growth(farm) / 2, abs=0.1)


def test_the_middle_of_a_month_grows_that_months_figure():
    farm = grass.turn_grass_on(two_fields(calendar={"start": "2027-07-17", "step_days": 1, "steps": 1}), DOWN).farm
    assert farm.grass.years["2018"] == pytest.approx([0.8 * 20], abs=1)


def test_the_cutting_season_follows_the_curve_unless_it_was_changed():
    farm = grass.turn_grass_on(two_fields(), USUAL_CURVE).farm
    assert grass.with_curve(farm, SOUTHERN_CURVE).farm.grass.cutting == (("11-01", "02-28"),)
    assert grass.with_curve(grass.with_grass(farm, cutting=[[3, 4]]), SOUTHERN_CURVE).farm.grass.cutting == ((3, 4),)


def test_on_and_off_again_leaves_the_farm_as_it_was():
    farm = farm_of(square("Top", 0, capacity=9, cover=2600), square("Low", 100))
    on, notes = grass.turn_grass_on(farm)
    assert "typed for Top still hold" in " ".join(notes)
    assert grass.turn_grass_off(on).farm == farm
    assert grass.without_field_capacities(on).farm.locations[0].capacity is None


def test_grass_needs_every_area_and_a_likely_growth():
    with pytest.raises(InputError, match="Top: Grass cannot be counted in a field with no area"):
        grass.turn_grass_on(farm_of({"name": "Top", "capacity": 9}))
    with pytest.raises(InputError, match="a hectare a day"):
        grass.with_months(two_fields(grass={}), [1500] * 12)


def test_a_new_calendar_grows_and_eats_as_much_on_the_same_dates():
    herd = [{"name": "Cows", "count": 1, "intake_kg": [10, 12, 14, 16]}]
    years = {"Wet": [40, 50, 60, 70], "Dry": 20}
    farm = two_fields(calendar=MONTH, herd=herd, grass={"years": years, "cutting": [[3, 4]]})
    changed, notes = calendars.change_calendar(farm, Calendar(start=date(2027, 5, 3), step_days=14, steps=2))
    assert (changed.grass.years, changed.herd[0].intake_kg) == ({"Wet": (45, 65), "Dry": 20}, (11, 15))
    assert changed.calendar.steps_touched(changed.grass.cutting).tolist() == [False, True]
    assert "grass growth and the intake of Cows stay on their dates" in " ".join(notes)
    assert calendars.move_calendar(changed, 1).farm.grass.cutting == ((date(2028, 5, 17), date(2028, 5, 30)),)


def test_a_named_run_of_years_gains_the_seasons_of_a_longer_calendar():
    farm, year = grass.turn_grass_on(two_fields(calendar=MONTH), DOWN).farm, two_fields()
    assert calendars.change_calendar(farm, year.calendar).farm == grass.turn_grass_on(year, DOWN).farm
    assert grass.curve_of(calendars.move_calendar(farm, 1).farm) == DOWN


def test_paddocks_hold_and_grow_the_grass_of_their_field():
    farm = two_fields(grass={"cutting": [[1, 52]]})
    whole, parts = pasture_of(farm), pasture_of(paddocks.split_equally(farm, "Top", 3).farm)
    assert (parts.opening.sum(), parts.growth.sum()) == pytest.approx((whole.opening.sum(), whole.growth.sum()), 1e-4)
    assert parts.may_cut[0].tolist() == [False, False, False, True]


def test_a_mob_follows_its_groups():
    herd = [{"name": name, "count": 1} for name in ("Cows", "Bull", "Calves")]
    farm = two_fields(herd=herd, policies=[{"type": "together", "groups": ["Cows", "Bull", "Calves"]}])
    renamed = [farm.herd[0], farm.herd[1].model_copy(update={"name": "Samson"})]
    assert edits.set_herd(farm, renamed, {"Bull": "Samson"}).farm.policies[0].groups == ("Cows", "Samson")


def test_the_first_field_drawn_turns_grass_on_and_later_places_cost_work_too():
    farm = drawing.draw_location(farm_of(), Location(**square("Top", 0))).farm
    assert (grass.curve_of(farm), farm.sort_hours, farm.policies[0].min_rest_days) == (USUAL_CURVE, 1, 21)
    farm = farm.replace(locations=[dict(farm.locations[0]) | {"visit": 2}])
    for place in (square("Low", 100), square("Shed", 200, kind="building")):
        farm = drawing.draw_location(farm, Location(**place)).farm
    assert [(each.visit, each.care) for each in farm.locations] == [(2, 0.0233), (2, 0.0233), (0.7, 0.0933)]


def test_drawing_on_a_saved_farm_leaves_grass_off():
    farm = drawing.draw_location(two_fields(), Location(**square("New", 200))).farm
    assert (farm.grass, farm.sort_hours, farm.policies, farm.locations[-1].visit) == (None, 0, (), 0)


def test_a_residual_above_the_ceiling_is_told_in_the_farms_units():
    farm = two_fields(grass={}, measures={"area": "acres", "weight": "pounds"})
    with pytest.raises(InputError, match=r"Grass: The residual of 3,569 lb .* ceiling of 3,123 lb"):
        grass.with_grass(farm, residual=4000)
