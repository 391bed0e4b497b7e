import re
from itertools import combinations

from playwright.sync_api import expect

from lrp_core.workspace import Workspace
from tests.browser.driving import LAPTOP, PHONE, settle, visit
from tests.plan.ranch import YARD, following_plan, ranch

BOXES = "all => all.map(each => each.getBoundingClientRect().toJSON())"


def test_a_ranch_fills_a_narrow_desktop_window_and_its_stock_can_be_read(page, server):
    workspace, farm = Workspace(server.home), ranch()
    workspace.save_last_plan(workspace.add(farm).id, farm, following_plan(farm, (75, 7, 8, 9)))
    page.set_viewport_size(PHONE)
    visit(page, server)
    assert "Mobi" not in page.evaluate("navigator.userAgent")
    caption, names = page.locator(".gtitle"), page.locator(".textpoint text")

    def check_names(*stocked):
        """Each place with stock is named in bold, and no name covers another."""
        for name in stocked:
            expect(names.filter(has=page.locator("tspan"), has_text=re.compile(name))).to_be_visible()
        boxes = names.evaluate_all(BOXES)
        assert all(box["left"] >= 0 and box["right"] <= PHONE["width"] and box["height"] >= 11 for box in boxes)
        for one, other in combinations(boxes, 2):
            across = min(one["right"], other["right"]) - max(one["left"], other["left"])
            assert across <= 0 or abs(one["y"] - other["y"]) >= 11

    def wait_for_layout(words):
        """The figure for the last width stays until the page's run has ended."""
        expect(caption.filter(has_text=re.compile(words))).to_be_visible()
        settle(page)
        expect(caption).to_have_count(1)

    wait_for_layout("2190Long paddock 8: 120 Cows")
    assert max(box["width"] for box in page.locator(".js-fill").evaluate_all(BOXES)) >= 0.75 * PHONE["width"]
    check_names("8$", "9$", "10$")
    page.locator(".slider-rail-touch-rect").click(position={"x": 2, "y": 8}, force=True)
    expect(caption).to_contain_text("Bull pen: 4 Bulls")
    check_names(*(name[:3] for name in YARD))

    page.set_viewport_size(LAPTOP)
    wait_for_layout("2190(No moves|Calving shed →)")
