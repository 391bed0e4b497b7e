from datetime import date

import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing import calendars, edits
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import farm_text, parse_farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.location import Location

TERMS = [{"group": "Cows", "step": 2, "location": "Top"}, {"group": "Bull", "step": 4, "location": "Low"}]


def rename_group(farm, old, new):
    herd = [group.model_copy(update={"name": new}) if group.name == old else group for group in farm.herd]
    return edits.set_herd(farm, herd, {old: new})


def farm_with(*policies, **changes):
    return Farm.model_validate(
        {
            "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 4},
            "locations": [
                {"name": "Top", "capacity": 40, "care": 0.07, "visit": 1.4, "tags": ["dry"]},
                {"name": "Low", "capacity": [10, 20, 0, 40], "tags": ["wet"]},
                {"name": "Shed", "kind": "building", "capacity": 60},
            ],
            "work": {"Top": {"Low": 1, "Shed": 2}, "Low": {"Top": 3, "Shed": None}, "Shed": {"Top": 5, "Low": 6}},
            "herd": [
                {"name": "Cows", "count": 10, "start": "Top"},
                {"name": "Calves", "count": 8, "arrives": 2, "leaves": 3},
                {"name": "Bull", "count": 1, "tags": ["male"]},
            ],
            "policies": policies,
        }
        | changes
    )


def calendar(start="2027-01-04", step_days=7, steps=4):
    return Calendar(start=start, step_days=step_days, steps=steps)


def test_a_renamed_location_keeps_its_trips_starts_and_policies():
    farm = farm_with({"type": "set_aside", "locations": ["Top", "wet"]}, {"type": "linear", "terms": TERMS, "max": 3})
    changed, notes = edits.rename_location(farm, "Top", "High")
    assert farm_text(changed) == farm_text(farm).replace('"Top"', '"High"')
    assert "Cows will now start in High." in notes


def test_two_locations_can_swap_names():
    farm = farm_with({"type": "set_aside", "locations": ["Top"]})
    top, low, shed = farm.locations
    swapped = [top.model_copy(update={"name": "Low"}), low.model_copy(update={"name": "Top"}), shed]
    changed = edits.set_locations(farm, swapped, {"Top": "Low", "Low": "Top"}).farm
    assert np.array_equal(work_matrix(changed), work_matrix(farm))
    assert changed.policies[0].locations == ("Low",)


def test_a_location_that_takes_a_deleted_name_does_not_take_its_policies():
    farm = farm_with({"type": "set_aside", "locations": ["Low"]})
    top, _, shed = farm.locations
    changed = edits.set_locations(farm, [top.model_copy(update={"name": "Low"}), shed], {"Top": "Low"}).farm
    assert changed.policies == ()
    assert changed.work == {"Low": {"Shed": 2}, "Shed": {"Low": 5}}


def test_deleting_narrows_policies_and_never_widens_one_to_everything():
    farm = farm_with(
        {"type": "rotation", "name": "Rest", "window": 3, "max_grazed": 1, "locations": ["dry"]},
        {"type": "set_aside", "locations": ["Top", "Low"]},
        {"type": "linear", "terms": TERMS, "max": 3},
    )
    changed, notes = edits.delete_locations(farm, ["Top"])
    shut, linear = changed.policies
    assert shut.locations == ("Low",)
    assert [term.location for term in linear.terms] == ["Low"]
    assert changed.herd[0].start is None
    assert any('"Rest" was removed' in note and "Top is grazed for up to 1 week" in note for note in notes)
    assert 'The policy "Land shut" no longer mentions Top.' in notes


def test_taking_off_the_last_tag_removes_its_policy():
    farm = farm_with({"type": "set_aside", "locations": ["Top"], "groups": ["male"]})
    changed, notes = edits.set_herd(farm, [group.model_copy(update={"tags": ()}) for group in farm.herd])
    assert changed.policies == ()
    assert "was removed" in notes[0]


def test_losing_the_last_building_is_said_of_housing():
    changed, notes = edits.delete_locations(farm_with({"type": "housing", "during": [[1, 1]]}), ["Shed"])
    assert len(changed.policies) == 1
    assert 'No location is left for the policy "Housing". Add one, or turn the policy off.' in notes


def test_added_locations_get_the_usual_trip_hours_only_when_needed():
    changed, notes = edits.add_locations(farm_with(), [Location(name="New", capacity=5)])
    assert work_matrix(changed)[3].tolist() == [3, 3, 3, 0]
    assert "3 hours" in notes[0]
    mapped = farm_with(locations=[{"name": "Top", "capacity": 1, "position": [0, 0]}], work={})
    changed, notes = edits.add_locations(mapped, [Location(name="New", capacity=5, position=(100, 0))])
    assert changed.assumptions.trip_hours is None
    assert not notes


def test_the_parts_of_a_split_location_inherit_from_it():
    farm = farm_with(
        {"type": "set_aside", "locations": ["Top"]},
        {"type": "confine", "locations": ["dry"]},
        {"type": "linear", "terms": TERMS, "max": 3},
    )
    changed = edits.split_location(farm, "Top", [Location(name=name, capacity=20) for name in "AB"]).farm
    assert changed.policies[0].locations == ("A", "B")
    assert changed.holding().select_locations(changed.policies[1].locations).tolist() == [True, True, False, False]
    assert [term.location for term in changed.policies[2].terms] == ["A", "B", "Low"]
    assert changed.work["B"] == {"Low": 1, "Shed": 2}
    assert changed.work["Shed"] == {"A": 5, "B": 5, "Low": 6}
    assert changed.herd[0].start == "A"


def test_groups_are_followed_through_every_key():
    farm = farm_with(
        {"type": "pair", "mothers": "Cows", "young": "Calves"},
        {"type": "separate", "groups": ["male"], "from": ["Cows"]},
        {"type": "linear", "terms": TERMS, "max": 3},
    )
    assert farm_text(rename_group(farm, "Cows", "Dams").farm) == farm_text(farm).replace('"Cows"', '"Dams"')
    assert [policy.type for policy in edits.delete_groups(farm, ["Cows"]).farm.policies] == ["linear"]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda farm: edits.rename_location(farm, "Top", "Low"), "used 2 times"),
        (lambda farm: edits.rename_location(farm, "Top", " "), "blank"),
        (lambda farm: rename_group(farm, "Cow", "Dams"), 'Did you mean "Cows"'),
        (lambda farm: edits.add_locations(farm, [Location(name="New")]), "capacity"),
        (lambda farm: calendars.change_calendar(farm, calendar(steps=1)), "arrives on 11 January 2027"),
        (lambda farm: calendars.change_calendar(farm, calendar("2027-03-01")), "leaves on 24 January 2027"),
    ],
)
def test_an_impossible_edit_is_refused(edit, words):
    with pytest.raises(InputError, match=words):
        edit(farm_with())


def test_daily_steps_keep_every_date_and_every_hour():
    farm = farm_with(
        {"type": "set_aside", "locations": ["Top"], "during": [[2, 3]]},
        {"type": "rotation", "window": 3, "max_grazed": 1},
        {"type": "linear", "terms": TERMS, "max": 3},
    )
    daily, notes = calendars.change_calendar(farm, calendar(step_days=1, steps=28))
    shut, rotation, linear = daily.policies
    assert shut.during == ((date(2027, 1, 11), date(2027, 1, 24)),)
    assert (rotation.window, rotation.max_grazed) == (21, 7)
    assert [term.step for term in linear.terms] == [8, 22]
    assert np.array_equal(daily.holding().present, farm.holding().present.repeat(7, axis=1))
    assert daily.locations[1].capacity == tuple(np.repeat([10, 20, 0, 40], 7))
    assert (daily.locations[0].care, daily.locations[0].visit) == (0.01, 0.2)
    assert sum("rescaled" in note for note in notes) == 2
    assert calendars.change_calendar(daily, farm.calendar).farm.locations == farm.locations
    assert parse_farm(farm_text(daily)) == daily


def test_longer_steps_keep_some_grazing_some_rest_and_the_lower_capacity():
    farm = farm_with({"type": "rotation", "window": 2, "max_grazed": 1})
    changed = calendars.change_calendar(farm, calendar(step_days=21, steps=1)).farm
    assert (changed.policies[0].window, changed.policies[0].max_grazed) == (2, 1)
    assert changed.locations[1].capacity == (0,)


def test_a_later_start_leaves_rules_on_their_dates():
    farm = farm_with({"type": "no_moves", "during": [[1, 1]]}, {"type": "no_moves", "during": [[3, 3]]})
    changed, notes = calendars.change_calendar(farm, calendar("2027-01-11"))
    assert [policy.steps(changed.holding()).tolist() for policy in changed.policies] == [[0, 0, 0, 0], [0, 1, 0, 0]]
    assert changed.locations[1].capacity == (20, 0, 40, 40)
    assert 'No step of the new calendar falls within the policy "No moves".' in notes


def test_a_second_year_copies_the_seasons_of_the_first():
    year = {"start": "2027-01-01", "step_days": 73, "steps": 5}
    farm = farm_with(calendar=year, locations=[{"name": "Top", "capacity": [1, 2, 3, 4, 5]}], work={})
    assert (
        calendars.change_calendar(farm, calendar("2027-01-01", 73, 10)).farm.locations[0].capacity
        == (1, 2, 3, 4, 5) * 2
    )


def test_moving_to_another_year_takes_the_dates_along():
    during = [["2027-01-11", "2028-02-29"], [1, 2], ["03-01", "04-01"]]
    farm = farm_with({"type": "no_moves", "during": during}, {"type": "separate", "from": ["Bull"], "during": during})
    moved = calendars.move_calendar(farm, years=1).farm
    assert moved.calendar.start == date(2028, 1, 4)
    for policy in moved.policies:
        assert policy.during == ((date(2028, 1, 11), date(2029, 2, 28)), (1, 2), ("03-01", "04-01"))
