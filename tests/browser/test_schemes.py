import re

import pandas as pd
import pytest
from playwright.sync_api import expect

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
