import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.analysis.schemes.riverside import river_farm
from tests.browser.driving import click, settle, visit


def fill(page, label, value):
    page.get_by_label(label, exact=True).fill(str(value))
    page.keyboard.press("Tab")


def downloaded(page, label, path):
    with page.expect_download() as download:
        click(page, label)
    download.value.save_as(path)
    return path


def test_gs4_over_many_farms_and_its_downloads(page, server, tmp_path):
    visit(page, server, "Schemes")
    page.get_by_text("Change the made-up farms").click()
    fill(page, "Farms", 3)
    expect(page.get_by_text("3 made-up suckler farms of about 150 cattle")).to_be_visible()
    fill(page, "Cattle a farm", 40)
    expect(page.get_by_text("3 made-up suckler farms of about 40 cattle")).to_be_visible()
    fill(page, "Cost of a tonne of feed, £", 200)
    page.get_by_text("Compare two schemes, vary a term").click()
    fill(page, "Seconds for each search", 1)
    settle(page)
    click(page, "Work out the cost")
    card = page.locator(".st-key-scheme-answer")
    expect(card.locator("h2")).to_contain_text(re.compile("made-up farms that it affects.* in work (and|or) feed"))
    expect(card).to_contain_text("At a payment of £382 a hectare")
    expect(card).to_contain_text("feed at £200 a tonne")
    fill(page, "Try a payment, £ a hectare", 5)
    expect(card).to_contain_text("At a payment of £5 a hectare")
    settle(page)
    sentence = card.locator("h2").inner_text()

    table = pd.read_csv(downloaded(page, "CSV", tmp_path / "farms.csv"))
    assert list(table["Made up"]) == ["Yes"] * 3 and {"Extra feed, t", "Break-even, £ a hectare"} <= set(table)
    entered = table.dropna(subset="Payment, £")
    assert len(entered) > 1 and list(entered["Payment, £"]) == pytest.approx(list(5 * entered["Hectares in scheme"]))
    page.goto(downloaded(page, "Report", tmp_path / "report.html").as_uri())
    expect(page.locator(".answer")).to_have_text(sentence)
    expect(page.locator(".js-plotly-plot").first).to_contain_text("The farms are made up.")
    expect(page.get_by_role("cell", name="Made-up farm 3")).to_be_visible()
    for words in ("Countryside Stewardship option GS4", "Left out: sowing", "£200 a tonne"):
        expect(page.locator("body")).to_contain_text(words)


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
    expect(page.get_by_text("Feed is not counted").first).to_be_visible()
