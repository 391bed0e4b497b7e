import re

import pytest
from playwright.sync_api import expect

from lrp_core.workspace import Workspace, visitors
from tests.browser.driving import (
    LAPTOP,
    PATIENCE_SECONDS,
    Server,
    click,
    go_to,
    settle,
    start_empty_farm,
    visit,
    wait_until,
)
from tests.browser.tables import type_in_cell
from tests.plan.small_plan import small_farm

PRIVATE_LINK = re.compile(r"\?workspace=[0-9a-f]{32}$")


@pytest.fixture
def host(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    running = Server(tmp_path, "--host", "127.0.0.1", "--max-workers", "1", "--max-seconds", "600")
    running.start()
    yield running
    running.stop()
    assert "A page failed" not in running.log.read_text(), running.log.read_text()


@pytest.fixture
def two_tabs(browser):
    context = browser.new_context(viewport=LAPTOP)
    context.set_default_timeout(PATIENCE_SECONDS * 1000)
    yield context.new_page(), context.new_page()
    context.close()


def test_two_visitors_keep_their_farms_apart_and_take_turns(host, two_tabs):
    one, other = two_tabs
    Workspace(host.home).add(small_farm().replace(name="Teacher's own"))
    visit(one, host, "My_farms")
    expect(one.get_by_text("a new workspace of your own")).to_be_visible()
    expect(one).to_have_url(PRIVATE_LINK)
    secret = one.url.split("=")[1]
    start_empty_farm(one, "Brook")
    go_to(one, "My farms")
    expect(one).to_have_url(f"{host.url}/My_farms?workspace={secret}")
    one.go_back()
    expect(one.get_by_text("no fields yet")).to_be_visible()
    one.go_back()
    expect(one.get_by_role("heading", level=1)).to_have_text("New farm")
    one.go_back()
    expect(one.get_by_role("heading", level=1)).to_have_text("My farms")
    one.reload()
    expect(one.get_by_test_id("stMain").get_by_text("Brook")).to_be_visible()
    expect(one.get_by_role("link", name="Policies")).to_have_attribute("href", re.compile(secret))

    visit(other, host, "My_farms?workspace=..")
    expect(other.get_by_text("That link opens no workspace")).to_be_visible()
    expect(other).to_have_url(PRIVATE_LINK)
    expect(other.get_by_text("You have no farms yet")).to_be_visible()
    expect(other.get_by_text(re.compile("Brook|Teacher"))).to_have_count(0)

    Workspace(visitors.folder_of(secret)).save_setting("time_limit", "600")
    settle(one)
    click(one, "Suckler farm")
    expect(one.get_by_text(re.compile("Searching for a plan|Looking for a better plan"))).to_be_visible()
    click(other, "Silage example")
    expect(other.get_by_test_id("stMain")).to_contain_text("Waiting for a turn")
    expect(other.get_by_test_id("stMain")).to_contain_text("Others are using the planner")
    click(one, "Stop")
    expect(other.get_by_text("Proven best")).to_be_visible()


def test_quick_edits_and_a_click_on_the_sidebar_are_all_kept(page, server):
    server.open_on(small_farm())
    visit(page, server, "Herd")
    link = page.get_by_test_id("stSidebar").get_by_role("link", name="Policies")
    link.evaluate(
        "link => { window.tops = new Set(); setInterval(() => tops.add(link.getBoundingClientRect().top), 5) }"
    )
    for head in ("3", "4", "5"):
        type_in_cell(page, "herd", 0, 1, head)
    link.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Policies")
    wait_until(lambda: server.saved_farm().herd[0].count == 5, "the last edit is saved")
    assert len(Workspace(server.home).farms()) == 1
    assert len(page.evaluate("[...tops].filter(Boolean)")) == 1


def test_a_note_stays_in_sight_far_down_a_page(page, server):
    server.open_on_sample("suckler")
    page.set_viewport_size({"width": 1366, "height": 450})
    visit(page, server, "Herd")
    type_in_cell(page, "herd", 0, 1, "61")
    note = page.get_by_text("The sample stays as it was")
    expect(note).to_be_visible()
    assert page.get_by_test_id("stMain").evaluate("main => (main.scrollTop = 400, main.scrollTop)") > 200
    expect(note).to_be_in_viewport()
