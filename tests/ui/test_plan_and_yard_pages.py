from datetime import date

from lrp_core.plan.check import check
from tests.plan.small_plan import small_farm, small_plan


def test_a_stale_plan_is_made_again(screen):
    farm = small_farm()
    saved = screen.workspace.add(farm.replace(herd=farm.herd[1:]))
    screen.workspace.save_last_plan(saved.id, farm, small_plan())
    screen.visit()
    assert "The farm has changed" in screen.text() and screen.figure("Total work") == "13.0 h"
    screen.ask("Plan again")
    assert screen.text(within="plan-finished") and screen.figure("Total work") == "7.0 h"


def test_jobs_are_downloaded_planned_again_and_pinned(screen):
    # Far ahead, so that the page opens on the calendar's first days whenever this runs.
    farm = small_farm().replace(calendar={"start": "2190-04-05", "step_days": 7, "steps": 5})
    workspace = screen.workspace
    original = workspace.add(farm).id
    workspace.save_last_plan(original, farm, small_plan())
    screen.visit("Yard")
    assert "Shed → Top" in screen.text()
    assert "Grazing chart" in screen.downloaded("Job sheet to print")
    for label, content in (
        ("Excel", b"xl/workbook.xml"),
        ("CSV", b"2190-04-12"),
        ("Calendar", b"DTSTART;VALUE=DATE:21900412"),
    ):
        assert content in screen.downloaded(label)

    screen.open_tab("yard", "Plan again")
    assert "Where the plan has them" in screen.text()
    screen.enter("date_input", "Today", date(2190, 4, 21))
    assert "Top: 10 Cows and 8 Calves" in screen.text()
    screen.enter("multiselect", "Which groups are somewhere else?", ["Cows"])
    screen.enter("multiselect", "Cows: where are they?", ["Low"])
    screen.click("Plan again from today")
    if search := screen.app.session_state["_replan"][1].search:
        search.wait()
    screen.wait()
    assert "1 of 2 coming moves changed." in screen.text()
    screen.click("Use the new plan")
    assert "from 26 April" in screen.text(within="farm-name")
    assert check(screen.saved_farm(), workspace.last_plan(workspace.setting("last_farm")).plan).valid
    assert workspace.last_plan(original).plan == small_plan()
    screen.open_tab("yard", "Jobs")
    assert "Top → Low" in screen.text()
    screen.enter("date_input", "Jobs from", date(2190, 4, 12))
    assert "Shed → Top" in screen.text()

    screen.open_tab("yard", "Pin a group")
    assert "See what that costs" in screen.text()
    screen.choose("Field or building", "Low")
    screen.ask("What does this pin cost?")
    screen.click("Keep the pin as a policy")
    assert "now one of your policies" in screen.text()
    assert screen.saved_farm().policies[-1].name == "Pin: Cows in Low"


def test_a_saved_length_of_search_that_the_slider_does_not_offer_is_kept(screen):
    screen.workspace.save_last_plan(screen.workspace.add(small_farm()).id, small_farm(), small_plan())
    screen.workspace.save_setting("time_limit", "60")
    screen.visit()
    assert "The next search takes about 1 minute," in screen.text()
