import pytest

from lrp_core.holding.assumptions import Assumptions
from lrp_core.ui.editing.estimated_capacity import GRASS_STEPS
from lrp_core.ui.editing.estimated_trips import TRIP_STEPS
from tests.farm.sketches import farm_of, square
from tests.ui.screen import box


def both_panels():
    from lrp_core.ui.editing.estimated_capacity import feed_panel
    from lrp_core.ui.editing.estimated_trips import trip_estimates_panel

    trip_estimates_panel()
    feed_panel()


@pytest.fixture
def panels(drawn):
    def open_on(farm):
        app, saved = drawn(both_panels, farm)
        return app, lambda: saved().assumptions

    return open_on


def test_every_assumption_can_be_edited():
    assert {*TRIP_STEPS, *GRASS_STEPS, "growth_by_month"} == set(Assumptions.model_fields)


def test_an_edit_is_saved_and_changes_the_estimate_until_the_defaults_return(panels):
    app, saved = panels(farm_of(square("A", 0), square("B", 100)))
    box(app, "Time to gather").set_value(58).run()
    box(app, "Mar").set_value(20).run()
    assert (saved().gather_minutes, saved().growth_by_month[2]) == (58, 20)
    assert "**2 hours** of work: 100 m on foot" in app.markdown[0].value
    app.button[0].click().run()
    assert (box(app, "Time to gather").value, saved().gather_minutes, saved().growth_by_month[2]) == (15, 15, 20)


def test_trip_hours_cannot_be_cleared_while_a_trip_needs_them(panels):
    app, saved = panels(farm_of(square("A", 0), {"name": "Away", "capacity": 1}, assumptions={"trip_hours": 2}))
    box(app, "Trip off the map").set_value(None).run()
    assert box(app, "Trip off the map").value == saved().trip_hours == 2
    assert "neither typed nor on the map" in app.session_state["_notes"][0]


def test_too_many_animals_are_warned_of(panels):
    app, _ = panels(farm_of(square("A", 0, capacity=4), herd=[{"name": "Cows", "count": 10}]))
    assert "at all times, by up to 6 livestock units" in app.warning[0].value
