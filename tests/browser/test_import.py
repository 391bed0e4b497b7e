from pathlib import Path

from playwright.sync_api import expect

from lrp_core.resources import sample_farm
from tests.browser.driving import click, go_to, settle, visit, wait_for_plan
from tests.formats.files import read, wkt_table


def upload(page, name, content):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def test_an_upload_becomes_a_planned_farm_and_a_bad_one_changes_nothing(page, server):
    server.open_on_sample("suckler")
    visit(page, server, "Import")
    upload(page, "fields.zip", b"PK\x03\x04 cut short")
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    assert server.saved_farm() == sample_farm()

    names = ["007", "Top", "Low", "Bank", "Duck pond"]
    upload(page, "Brook_farm.csv", wkt_table("EPSG:27700", names=names).encode())
    expect(page.get_by_role("alert")).to_contain_text("declares no coordinate system")
    settle(page)
    page.get_by_role("combobox", name="Coordinate system").click()
    page.get_by_role("option", name="British National Grid").click()
    expect(page.get_by_role("heading", name="Keeping 4 locations (16.0 ha)")).to_be_visible()
    settle(page)
    assert server.saved_farm() == sample_farm()
    click(page, "Use this file")

    click(page, "Or upload a herd list")
    expect(page.get_by_role("dialog")).to_contain_text("Choose a file")
    upload(page, "herd.csv", b"Group,Head\nHeifers,5\nBull,1\n")
    click(page, "Use this file")
    expect(page.get_by_text("From your file: 2 groups (6 head)")).to_be_visible()
    settle(page)
    click(page, "Make the farm")
    assert float(wait_for_plan(page).removesuffix(" h")) > 0
    farm = server.saved_farm()
    assert (farm.name, [location.name for location in farm.fields()]) == ("Brook farm", names[:4])
    assert "Bulls away from young stock" in [policy.name for policy in farm.policies]

    go_to(page, "Import and export")
    page.get_by_role("tab", name="Export").click()
    with page.expect_download() as download:
        click(page, "Excel workbook")
    assert read(Path(download.value.path()).read_bytes()).whole_farm == farm
