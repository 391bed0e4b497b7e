from playwright.sync_api import expect

from tests.browser.driving import metric, visit, wait_for_plan, wait_until
from tests.made_farms import small_farm

AWKWARD_NAME = "<b>x</b> **a** $5 $6 :smile: -> [a](b)"


def test_a_fix_is_applied_with_one_click(page, server):
    shut = {"type": "set_aside", "name": "**Silage** $5 $6", "locations": ["Top", "Mid", "Shed"], "during": [[2, 3]]}
    server.open_on(small_farm(name=AWKWARD_NAME, herd=[{"name": "Cows", "count": 13}], policies=[shut]))
    visit(page, server)
    expect(page.get_by_role("alert")).to_contain_text("No plan can keep every rule")
    expect(page.get_by_role("alert").get_by_role("listitem").first).to_contain_text("3 too many")
    sidebar = page.get_by_test_id("stSidebar")
    wait_until(lambda: AWKWARD_NAME in sidebar.inner_text().replace("\u2060", ""), "the name is shown as typed")
    expect(page.get_by_text("Open Shed in the rule")).to_contain_text("**Silage**")
    fewer = page.locator('[class*="st-key-fix-"]').filter(has_text="Keep 3 fewer head")
    fewer.get_by_role("button", name="Apply").click()
    expect(metric(page, "Total work")).to_be_visible()
    assert wait_for_plan(page) == "0.0 h"
    assert server.saved_farm().herd[0].count == 10
