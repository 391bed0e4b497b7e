import csv

from playwright.sync_api import expect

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
