from playwright.sync_api import expect

from tests.analysis.schemes.riverside import river_farm
from tests.browser.driving import click, settle, visit


def fill(page, label, value):
    page.get_by_label(label, exact=True).fill(str(value))
    page.keyboard.press("Tab")


def test_a_shipped_scheme_on_a_small_population_and_its_report(page, server, tmp_path):
    server.open_on_sample("suckler")
    visit(page, server, "Schemes")
    page.get_by_text("Change the made-up farms").click()
    fill(page, "Farms", 2)
    expect(page.get_by_text("2 made-up suckler farms of about 150 cattle")).to_be_visible()
    fill(page, "Cattle a farm", 20)
    expect(page.get_by_text("2 made-up suckler farms of about 20 cattle")).to_be_visible()
    settle(page)
    click(page, "Work out the cost")
    headline = page.locator(".st-key-scheme-answer h2")
    expect(headline).to_be_visible()
    sentence = headline.inner_text()
    with page.expect_download() as download:
        click(page, "Report")
    download.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".answer")).to_have_text(sentence)
    expect(page.locator(".js-plotly-plot .bars").first).to_be_visible()
    expect(page.get_by_role("cell", name="Made-up farm 2")).to_be_visible()
    expect(page.get_by_text("Countryside Stewardship option GS4")).to_be_visible()


def test_a_new_scheme_is_built_and_tried_on_the_open_farm(page, server):
    server.open_on(river_farm())
    visit(page, server, "Schemes")
    page.get_by_text("Change this scheme, or make your own").click()
    click(page, "New scheme")
    click(page, "Create")
    expect(page.get_by_text("Add a rule first.")).to_be_visible()
    settle(page)
    click(page, "Add a rule")
    dialog = page.get_by_role("dialog")
    dialog.get_by_test_id("stMultiSelect").filter(has_text="Locations").get_by_role("combobox").click()
    page.get_by_role("option", name="riverside").click()
    dialog.get_by_text("A scheme finds land").click()
    expect(dialog.get_by_text("riverside is closed")).to_be_visible()
    click(page, "Save")
    expect(dialog).to_have_count(0)
    page.get_by_text("My open farm").click()
    expect(page.get_by_text("Tag its fields")).to_be_visible()
    settle(page)
    click(page, "Work out the cost")
    expect(page.get_by_text("On River farm, this scheme takes 2 hours more")).to_be_visible()
    expect(page.get_by_role("cell", name="Moving, hours")).to_be_visible()
