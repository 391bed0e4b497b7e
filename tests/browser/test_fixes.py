from playwright.sync_api import expect

from tests.browser.driving import metric, visit, wait_for_plan
from tests.made_farms import small_farm


def test_a_fix_is_applied_with_one_click(page, server):
    shut = {"type": "set_aside", "name": "**Silage** $5 $6", "locations": ["Top", "Mid", "Shed"], "during": [[2, 3]]}
    server.open_on(small_farm(herd=[{"name": "Cows", "count": 13}], policies=[shut]))
    visit(page, server)
    expect(page.get_by_role("alert")).to_contain_text("3 too many")
    expect(page.get_by_text("Open Shed in the rule")).to_contain_text("**Silage**")
    fewer = page.locator('[class*="st-key-fix-"]').filter(has_text="Keep 3 fewer head")
    fewer.get_by_role("button", name="Apply").click()
    expect(metric(page, "Total work")).to_be_visible()
    assert wait_for_plan(page) == "0.0 h"
    assert server.saved_farm().herd[0].count == 10
