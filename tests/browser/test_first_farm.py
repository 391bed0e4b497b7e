from playwright.sync_api import expect

from lrp_core.plan.check import check
from lrp_core.workspace import Workspace
from tests.browser.driving import click, go_to, metric, settle, start_empty_farm, visit, wait_for_plan
from tests.browser.mapping import MapEditor

NAMES = ["Field 1", "Field 2", "Field 3", "Field 4", "Field 5", "Shed"]


def test_a_farm_drawn_from_nothing_gets_a_plan_and_survives_a_restart(page, server):
    visit(page, server, "My_farms")
    start_empty_farm(page, "Brook farm")
    page.get_by_role("link", name="Draw them on the map").click()

    editor = MapEditor(page)
    for left, top in [(40, 80), (240, 80), (440, 80), (40, 260), (240, 260)]:
        editor.draw_box(left, top, left + 200, top + 180)
    editor.press("Building")
    editor.tap((470, 290))
    editor.type("Capacity", "5")
    click(page, "Next: add your herd")

    click(page, "Add a group")
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Head", exact=True).fill("12")
    dialog.get_by_role("button", name="Add", exact=True).click()
    expect(metric(page, "Head")).to_have_text("12")
    settle(page)
    go_to(page, "Plan")
    hours = wait_for_plan(page)
    farm, workspace = server.saved_farm(), Workspace(server.home)
    stamp = workspace.last_plan(workspace.setting("last_farm")).stamp

    page.goto("about:blank")
    server.restart()
    visit(page, server, "Map")
    expect(editor.map.locator("text.name")).to_have_count(len(NAMES))
    assert sorted(editor.map.locator("text.name").all_text_contents()) == NAMES
    go_to(page, "Herd")
    expect(metric(page, "Head")).to_have_text("12")

    kept = workspace.last_plan(workspace.setting("last_farm"))
    assert kept.farm == farm == server.saved_farm()
    assert (farm.name, farm.locations[-1].capacity) == ("Brook farm", 5)
    assert check(farm, kept.plan).valid
    go_to(page, "Plan")
    assert wait_for_plan(page) == hours == f"{kept.plan.workload.total:,.1f} h"
    assert workspace.last_plan(workspace.setting("last_farm")).stamp == stamp
