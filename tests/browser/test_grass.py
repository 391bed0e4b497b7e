from playwright.sync_api import expect

from lrp_core.plan.answer import name_tonnes
from lrp_core.plan.check import check
from lrp_core.workspace import Workspace
from tests.browser.driving import click, go_to, metric, settle, visit, wait_for_plan
from tests.browser.tables import type_in_cell
from tests.browser.test_import import upload
from tests.farm.sketches import farm_of, square
from tests.formats.files import geojson, squares


def test_a_map_and_a_herd_are_all_that_a_plan_with_feed_and_a_wedge_needs(page, server):
    names = ["Top", "Low", "Bank", "Holme", "Glebe"]
    visit(page, server, "Import")
    upload(page, "Brook_farm.geojson", geojson(squares(names=names)))
    expect(page.get_by_role("heading", name="Found 5 locations")).to_be_visible()
    click(page, "Use this file")
    click(page, "Skip the questions")

    click(page, "Add a group")
    page.get_by_role("dialog").get_by_label("Head", exact=True).fill("60")
    page.get_by_role("dialog").get_by_role("button", name="Add", exact=True).click()
    expect(metric(page, "Head")).to_have_text("60")
    settle(page)
    go_to(page, "Plan")
    wait_for_plan(page)

    workspace = Workspace(server.home)
    planned = workspace.last_plan(workspace.setting("last_farm"))
    farm, feed = planned.farm, planned.plan.feed
    assert not farm.work and all(field.capacity is None for field in farm.locations)
    assert check(farm, planned.plan).valid
    # 60 cows of 0.8 units eat 10 kg each for 364 days, which is more than these 20 ha grow.
    assert round(feed.grazed_t + feed.fed_t, 1) == 218.4 and feed.bought_t > 0
    expect(page.get_by_role("heading", name="This plan takes")).to_contain_text(
        f"buys {name_tonnes(feed.bought_t, farm.measures)} of feed"
    )

    page.get_by_role("tab", name="Grass wedge").click()
    wedge = page.locator(".js-plotly-plot").filter(has_text="Cover, kg DM/ha", visible=True)
    expect(wedge.locator(".xtick")).to_have_count(len(names))
    assert sorted(wedge.locator(".xtick").all_text_contents()) == sorted(names)


def test_a_saved_farm_is_given_grass_covers_and_a_cutting_season(page, server):
    server.open_on(farm_of(square("Top", 0, capacity=9), square("Low", 100), herd=[{"name": "Cows", "count": 2}]))
    visit(page, server, "Grass")
    page.get_by_text("Plan with grass").click()
    click(page, "Clear them, and let the grass decide")
    server.wait_for_farm(lambda farm: farm.grass and farm.locations[0].capacity is None)
    settle(page)

    page.get_by_role("tab", name="Fields").click()
    type_in_cell(page, "field-grass", 1, 2, "2.6")
    expect(page.get_by_role("alert").filter(has_text="Low: 2.6 looks like tonnes")).to_be_visible()

    page.get_by_role("tab", name="Silage").click()
    click(page, "Change the cutting season")
    click(page, "Remove")
    expect(page.get_by_text("With no dates, the plan chooses no cuts")).to_be_visible()
    click(page, "Save")
    farm = server.wait_for_farm(lambda farm: not farm.grass.cutting)
    assert [field.cover for field in farm.locations] == [None, 2.6]
