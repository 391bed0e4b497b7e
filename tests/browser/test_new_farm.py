from playwright.sync_api import expect

from lrp_core.plan.answer import answer
from lrp_core.plan.check import check
from lrp_core.workspace import Workspace
from tests.browser.driving import choose, click, go_to, visit, wait_for_plan
from tests.plan.small_plan import small_farm

# An entry is a box typed in, however many keys it takes.
COUNT_CLICKS_AND_ENTRIES = """() => {
    window.actions = new Set();
    addEventListener("pointerdown", event => actions.add(event), true);
    addEventListener("input", event => actions.add(event.target), true);
}"""


def test_a_farmer_with_no_files_has_a_sound_plan_in_at_most_15_clicks_and_entries(page, server):
    workspace = Workspace(server.home)
    server.open_on(small_farm())
    visit(page, server, "Learn")
    page.evaluate(COUNT_CLICKS_AND_ENTRIES)

    go_to(page, "New farm")
    choose(page, "Where is it?", "Ireland")
    for label, entry in {"Name of the farm": "Brook", "Hectares": "40", "Fields": "12", "Cows": "30"}.items():
        page.get_by_label(label, exact=True).fill(entry)
    page.get_by_label("Calves reared a year").fill("28")
    click(page, "Make the farm")
    expect(page.get_by_role("heading", level=1)).to_have_text("Plan")
    wait_for_plan(page)
    assert 9 <= page.evaluate("actions.size") <= 15

    planned = workspace.last_plan(workspace.setting("last_farm"))
    farm, plan = planned.farm, planned.plan
    head = {group.name: group.count for group in farm.herd}
    assert (farm.name, len(farm.fields()), head["Cows"], head["Calves"]) == ("Brook", 12, 30, 28)
    assert check(farm, plan).valid and plan.feed.fed_t > 0
    expect(page.get_by_role("heading", name="This plan takes")).to_have_text(answer(farm, plan))
    expect(page.get_by_text("A made-up layout.")).to_be_visible()
    expect(page.get_by_role("radio", name="Beef farm")).to_have_count(0)

    for step in range(1, farm.calendar.steps + 1):
        day = farm.calendar.first_day(step - 1)
        stays = [stay for stay in plan.occupancy if stay.step == step]
        places = {name: {stay.location for stay in stays if stay.group == name} for name in head}
        assert places["Bulls"] and places["Heifers"] and places["Bulls"].isdisjoint(places["Heifers"])
        if 4 <= day.month <= 10:
            youngest = places.get("Next calves") or places["Calves"]
            assert youngest and youngest <= places["Cows"]
        if day.month in (12, 1, 2, 3):
            assert {stay.location for stay in stays} == {"Cow shed", "Young stock shed", "Bull pen"}
