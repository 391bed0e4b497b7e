import pytest

from lrp_core.basics.errors import InputError
from lrp_core.farm.editing.care import with_daily_care
from tests.made_farms import small_farm

LOCATIONS = [{"name": "Top", "capacity": 9, "care": 5}, {"name": "Shed", "kind": "building", "capacity": 9}]
FARM = small_farm(locations=LOCATIONS)


def test_minutes_a_day_become_hours_a_step_and_an_empty_box_changes_nothing():
    top, shed = with_daily_care(FARM, {"field": (30, None), "building": (None, 12)}).farm.locations
    assert (top.visit, top.care, shed.visit, shed.care) == (3.5, 5, 0, 0.14)


def test_an_empty_form_is_refused():
    with pytest.raises(InputError, match="Fill in at least one"):
        with_daily_care(FARM, {"field": (None, None)})
