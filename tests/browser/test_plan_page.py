import re

from playwright.sync_api import expect

from lrp_core.plan.check import check
from lrp_core.plan.plan import load_plan
from lrp_core.resources import dashboard_folder, sample_farm
from lrp_core.workspace import Workspace
from tests.browser.driving import (
    PHONE,
    click,
    go_to,
    metric,
    settle,
    start_empty_farm,
    visit,
    wait_for_plan,
    wait_until,
)
from tests.cli.tabs import Tab
from tests.plan.grazed_plan import grazed_farm, grazed_plan
from tests.plan.small_plan import small_farm


def test_the_sample_is_planned_stopped_played_and_kept(page, server):
    server.open_on_sample("suckler")
    Workspace(server.home).save_setting("time_limit", "600")
    visit(page, server)
    expect(metric(page, "Total work")).to_contain_text(" h")

    # The figure plays on while progress is polled.
    caption = page.locator(".gtitle")
    page.get_by_text("Play", exact=True).click(force=True)
    expect(caption).to_contain_text(re.compile("January|February"))
    expect(caption).to_contain_text("March")
    page.get_by_text("Pause", exact=True).click(force=True)

    click(page, "Stop")
    hours = wait_for_plan(page)
    with page.expect_download() as download:
        click(page, "Download the plan file")
    verdict = check(sample_farm("suckler"), load_plan(download.value.path()))
    assert verdict.valid
    assert hours == f"{verdict.workload.total:,.1f} h"

    for tab, words in (("Occupancy", "Shut for silage"), ("Hours by week", "Person-hours"), ("List of moves", "Who")):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_role("tabpanel", name=tab)).to_contain_text(words)

    page.get_by_role("radio", name="Silage example").click()
    expect(page.get_by_text("Proven best")).to_be_visible()
    page.get_by_role("radio", name="Suckler farm").click()
    expect(metric(page, "Total work")).to_have_text(hours)


def test_a_grass_plan_gives_its_feed_its_wedge_and_its_jobs(page, server):
    workspace, farm = Workspace(server.home), grazed_farm(calendar={"start": "2190-05-01", "step_days": 10, "steps": 3})
    workspace.save_last_plan(workspace.add(farm).id, farm, grazed_plan(farm))
    visit(page, server)
    expect(page.get_by_text("makes 3.2 t of silage, and the farm feeds itself")).to_be_visible()
    expect(metric(page, "Cutting")).to_have_text("4.0 h")
    for tab, words in (
        ("Occupancy", "Cut for silage"),
        ("Grass and feed", "1 t fed indoors"),
        ("Grass wedge", "2,933"),
    ):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_role("tabpanel", name=tab)).to_contain_text(words)
    go_to(page, "Yard")
    expect(page.get_by_text("Cut Low for silage")).to_be_visible()


def test_my_farms_in_two_tabs(page, server):
    visit(page, server, "My_farms")
    start_empty_farm(page, "Brook")

    other = page.context.new_page()
    visit(other, server, "My_farms")
    click(other, "Rename")
    other.get_by_role("textbox", name="New name").fill("Brookside")
    click(other, "Save name")
    expect(other.get_by_test_id("stSidebar")).to_contain_text("Brookside")

    go_to(page, "Plan")
    expect(page.get_by_text("changed in another tab")).to_be_visible()
    click(page, "Load the latest")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Brookside")

    click(other, "Delete")
    expect(other.get_by_text("You have no farms yet")).to_be_visible()
    settle(other)
    click(other, "Undo")
    click(other, "Duplicate")
    expect(other.get_by_text("Brookside (copy)")).to_be_visible()
    assert server.saved_farm().name == "Brookside"


def test_every_page_opens_from_a_cold_link_and_is_in_the_sidebar(page, server):
    server.open_on(small_farm())
    names = [script.stem.split("_", 1)[1] for script in (dashboard_folder() / "pages").glob("*.py")]
    for name in names:
        with Tab(server) as tab:
            drawn = tab.elements(name)
        [title] = [each.heading.body for each in drawn if each.heading.tag == "h1"]
        assert name.replace("_", " ") in title
        assert {each.page_link.page for each in drawn} >= set(names)
    visit(page, server, "Learn")
    expect(page.locator(".katex-display")).to_have_count(6)
    expect(page.get_by_test_id("stSidebar").get_by_role("link")).to_have_count(len(names) + 1)
    expect(page.get_by_text("Deploy")).to_have_count(0)


def test_a_phone_sets_daily_care_and_its_menu_closes_on_a_choice(page, server):
    server.open_on(small_farm())
    page.set_viewport_size(PHONE)
    visit(page, server, "Herd")
    page.get_by_test_id("stExpandSidebarButton").click()
    go_to(page, "Farm")
    expect(page.get_by_test_id("stSidebar")).not_to_be_in_viewport()
    click(page, "Set daily care")
    page.get_by_label("To visit a field").fill("30")
    click(page, "Set for all")
    wait_until(lambda: any(each.visit == 3.5 for each in server.saved_farm().locations), "the care is saved")
