import csv

from playwright.sync_api import expect

from lrp_core.workspace import Workspace
from tests.analysis.studies import grass_farm, grazing_farm
from tests.browser.driving import choose, click, go_to, settle, visit

AWKWARD_NAME = "<b>x</b> **a** $5 $6"


def answer(page):
    return page.locator(".st-key-what-if-finished")


def headline(page):
    return answer(page).get_by_role("heading").first


def downloaded_rows(page):
    with page.expect_download() as download:
        click(page, "Download as CSV")
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def new_scenario(page, kind, sign, name=None):
    click(page, "New scenario")
    dialog = page.get_by_role("dialog")
    if name:
        dialog.get_by_role("textbox", name="Scenario name").fill(name)
    dialog.get_by_role("radio", name=kind).click()
    expect(dialog.get_by_text(sign, exact=True)).to_be_visible()
    settle(page)
    click(page, "Save")
    expect(dialog).to_have_count(0)
    settle(page)


def test_from_a_sample_to_scenarios_side_by_side_and_their_herd_size_curves(page, server):
    server.open_on_sample("example_rotation")
    visit(page, server, "Scenarios")
    new_scenario(page, "Rent a field", "Hectares", AWKWARD_NAME)
    new_scenario(page, "Drop a rule", "Rule", "No rest")
    click(page, "Compare")
    expect(answer(page).get_by_role("heading", name="No rest")).to_contain_text("hours less than today")
    expect(answer(page).get_by_role("columnheader", name=AWKWARD_NAME)).to_be_visible()
    expect(answer(page).locator(".js-plotly-plot")).to_have_count(4)
    page.get_by_role("radio", name="Difference").click()
    expect(answer(page).get_by_text("Change in head")).to_have_count(2)

    go_to(page, "Herd size")
    page.get_by_text("Choose the groups, the range").click()
    page.get_by_role("spinbutton", name="Sizes to try").fill("3")
    choose(page, "Scenarios to overlay", "No rest")
    click(page, "Work it out")
    expect(headline(page)).to_contain_text("more head")
    settle(page)
    expect(answer(page).locator(".js-plotly-plot")).to_have_count(1)
    for name in ("Today", "No rest"):
        expect(answer(page).locator(".legendtext").get_by_text(name, exact=True)).to_be_visible()
        expect(answer(page)).to_contain_text(f"{name}: The farm can carry at most")
    assert {row["Scenario"] for row in downloaded_rows(page) if row["Total hours"]} == {"Today", "No rest"}
    expect(page.get_by_text("Feed is not counted")).to_be_visible()


def test_rule_costs_poor_grass_and_a_change_that_no_longer_fits(page, server):
    server.open_on(grazing_farm())
    workspace = Workspace(server.home)
    stale = {"format": 1, "name": "Sell up", "changes": [{"type": "give_up", "locations": ["Far Bank"]}]}
    workspace.save_document(workspace.setting("last_farm"), "scenario", "Sell up", stale)
    visit(page, server, "Scenarios")
    expect(page.get_by_text("This no longer fits the farm")).to_be_visible()
    click(page, "Compare")
    expect(page.get_by_role("alert")).to_contain_text("Remove that change")

    page.get_by_role("tab", name="Cost of each rule").click()
    click(page, "What does each rule cost me?")
    expect(answer(page)).to_contain_text('"Rest" costs you most')
    page.get_by_role("tab", name="Poor grass year").click()
    click(page, "Test the plan")
    expect(answer(page)).to_contain_text("Planned afresh, the farm survives")


def test_a_sweep_of_the_full_size_sample_can_be_stopped(page, server):
    server.open_on_sample("suckler")
    Workspace(server.home).save_setting("what_if_effort", "Thorough")
    visit(page, server, "Herd_size")
    click(page, "Work it out")
    click(page, "Stop")
    expect(answer(page)).to_contain_text("Stopped early")


def herd_of_forty():
    """It feeds 54 head without buying, and its shed holds 90."""
    fields = [{"name": name, "area_ha": 10, "care": 0.1} for name in ("Top", "Low")]
    shed = {"name": "Shed", "kind": "building", "capacity": 90, "care": 1}
    herd = [{"name": "Cows", "count": 40, "intake_kg": 10, "keep_together": True}]
    return grass_farm(locations=[*fields, shed], herd=herd)


def test_thirty_more_is_answered_in_hours_tonnes_and_money(page, server):
    server.open_on(herd_of_forty())
    Workspace(server.home).save_setting("what_if_effort", "Thorough")  # So that a busy computer proves it too.
    visit(page, server, "Herd_size")
    page.get_by_role("spinbutton", name="What if you keep this many more?").fill("30")
    click(page, "Work it out")
    expect(headline(page)).to_contain_text("Keeping 30 more head (70 in all) costs")
    settle(page)
    for words in ("Work, hours", "Feed bought, tonnes", "Largest fed without buying: 54", "Largest that fits: 90"):
        expect(answer(page).locator(".js-plotly-plot")).to_contain_text(words)
    rows = {row["Head"]: row for row in downloaded_rows(page)}
    money, tonnes = (
        float(rows["70"][column]) - float(rows["40"][column])
        for column in ("Cost of work and feed", "Tonnes of feed bought")
    )
    for words in (f"costs {money:,.0f} more", "hours more work, mostly from 1 May", f"{tonnes:.2g} t more feed bought"):
        expect(headline(page)).to_contain_text(words)
    page.get_by_role("tab", name="When it falls").click()
    expect(answer(page).get_by_text("Extra tonnes fed")).to_be_visible()


def test_a_dry_year_and_measured_years_are_answered_in_feed(page, server):
    server.open_on(herd_of_forty())
    visit(page, server, "Scenarios")
    page.get_by_role("tab", name="Weather").click()
    click(page, "Test the plan")
    expect(headline(page)).to_contain_text("these 6 years")

    page.get_by_text("One dry year").click()
    page.get_by_role("spinbutton", name="Percent less growth").fill("60")
    settle(page)
    click(page, "Test the plan")
    expect(headline(page)).to_contain_text("In this dry year the usual plan needs")
    settle(page)
    usual, dry = downloaded_rows(page)
    assert (float(usual["Tonnes of feed short"]), dry["Year"]) == (0, "Dry year")
    expect(headline(page)).to_contain_text(f"{float(dry['Tonnes of feed short']):.2g} t more feed")


def test_a_scenario_of_more_intake_and_what_each_gain_is_worth(page, server):
    server.open_on(herd_of_forty())
    visit(page, server, "Scenarios")
    new_scenario(page, "Intake", "Percent more eaten (a minus sign for less)")
    click(page, "Compare")
    expect(headline(page)).to_contain_text('"Intake +10%" costs')
    page.get_by_role("tab", name="What is it worth?").click()
    click(page, "What is each worth?")
    expect(answer(page)).to_contain_text("takes the largest herd from 90 head to 108")
