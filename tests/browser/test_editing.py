from datetime import date

from playwright.sync_api import expect

from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob
from lrp_core.workspace import Workspace
from tests.browser.driving import click, go_to, metric, settle, visit, wait_for_plan
from tests.browser.tables import cell, type_in_cell

NAME, HEAD, CAPACITY, CAPACITY_IN_USE = 0, 1, 3, 4
FARM = Farm.model_validate(
    {
        "name": "Small farm",
        "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 4},
        "locations": [
            {"name": "Top", "capacity": 40},
            {"name": "Low", "capacity": [10, 20, 30, 40]},
            {"name": "Shed", "kind": "building", "capacity": 60},
        ],
        "assumptions": {"trip_hours": 2},
        "herd": [{"name": "Cows", "count": 10, "start": "Top"}, {"name": "Calves", "count": 8}],
        "policies": [
            {"type": "set_aside", "locations": ["Top"], "during": [[2, 3]]},
            {"type": "pair", "mothers": "Cows", "young": "Calves"},
        ],
    }
)


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()


def test_farm_page_saves_each_edit_and_refuses_a_bad_file(page, server, tmp_path):
    server.open_on(FARM)
    visit(page, server, "Farm")
    type_in_cell(page, "locations", 0, CAPACITY, "35")
    type_in_cell(page, "locations", 2, CAPACITY, "55")
    type_in_cell(page, "locations", 0, NAME, "**High** $5")
    farm = server.wait_for_farm(lambda farm: farm.herd[0].start == "**High** $5")
    assert [location.capacity for location in farm.locations] == [35, (10, 20, 30, 40), 55]
    expect(cell(page, "locations", 2, CAPACITY_IN_USE)).to_have_text("55")
    settle(page)
    expect(page.get_by_text("Cows will now start in **High** $5.")).to_be_visible()

    open_tab(page, "Trips")
    type_in_cell(page, "trips", 1, 3, "1,5")
    type_in_cell(page, "trips", 2, 2, "no")
    server.wait_for_farm(lambda farm: farm.work == {"Low": {"Shed": 1.5}, "Shed": {"Low": None}})
    settle(page)
    click(page, "Undo")
    farm = server.wait_for_farm(lambda farm: farm.work == {"Low": {"Shed": 1.5}})
    expect(cell(page, "trips", 2, 2)).to_have_text("≈ 2")

    open_tab(page, "Farm file")
    with page.expect_download() as download:
        click(page, "Download the farm file")
    text = download.value.path().read_text(encoding="utf-8")
    assert load_farm(download.value.path()) == farm
    (tmp_path / "bad.json").write_text(text.replace('"count"', '"cuont"'), encoding="utf-8")
    page.locator("input[type=file]").set_input_files(tmp_path / "bad.json")
    expect(page.get_by_text('Did you mean "count"?')).to_have_count(2)
    assert server.saved_farm() == farm
    (tmp_path / "good.json").write_text(text.replace("Small farm", "Next door"), encoding="utf-8")
    page.locator("input[type=file]").set_input_files(tmp_path / "good.json")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Next door")


def test_a_refused_herd_edit_waits_while_the_policies_are_changed(page, server):
    server.open_on(FARM)
    visit(page, server, "Herd")
    type_in_cell(page, "herd", 1, HEAD, "12")
    expect(page.get_by_text("There are 12 of Calves but only 10 of Cows.")).to_be_visible()
    expect(cell(page, "herd", 1, HEAD)).to_have_text("12")
    assert server.saved_farm() == FARM

    go_to(page, "Policies")
    page.locator(".st-key-policy-1").get_by_role("button", name="Delete").click()
    expect(page.locator(".st-key-policy-1")).to_have_count(0)
    settle(page)
    click(page, "Change")
    dialog = page.get_by_role("dialog")
    dialog.get_by_text("Silage", exact=True).click()
    expect(dialog).to_contain_text("Top is shut for silage, 11 January to 24 January.")
    click(page, "Save")
    assert server.wait_for_farm(lambda farm: farm.policies[0].purpose == "silage").policies[0].during == ((2, 3),)

    expect(dialog).to_have_count(0)
    settle(page)
    click(page, "Add a policy")
    dialog.get_by_text("No moves", exact=True).click()
    for label, digits in (("From", "18012027"), ("To", "20012027")):
        dialog.get_by_test_id("stDateInput").filter(has_text=label).get_by_role("spinbutton").first.click()
        page.keyboard.type(digits)
        dialog.get_by_role("heading").click()
        settle(page)
    expect(dialog).to_contain_text("No animal is moved, 18 January to 24 January.")
    click(page, "Add")
    added = server.wait_for_farm(lambda farm: len(farm.policies) == 2).policies[1]
    assert added.during == ((date(2027, 1, 18), date(2027, 1, 20)),)

    go_to(page, "Herd")
    expect(metric(page, "Head")).to_have_text("22")
    click(page, "Add a group")
    click(page, "Add")
    expect(metric(page, "Head")).to_have_text("42")
    assert [group.count for group in server.saved_farm().herd] == [10, 12, 20]


def first_plan(page):
    """Stop the search once it has a plan, and return its hours."""
    expect(page.get_by_role("progressbar")).to_be_visible()
    settle(page)
    expect(metric(page, "Total work")).to_contain_text(" h")
    click(page, "Stop")
    return float(wait_for_plan(page).removesuffix(" h").replace(",", ""))


def test_the_sample_is_edited_planned_again_and_played(page, server):
    server.open_on_sample("suckler")
    workspace = Workspace(server.home)
    workspace.save_setting("time_limit", "600")
    job = SolveJob(sample_farm("suckler"), effort=30, cores=1, on_plan=lambda _: job.stop())
    workspace.save_last_plan(workspace.sample_id("suckler"), job.farm, job.wait())

    # Every change eases the farm, and one makes a trip of this plan free, so the work must fall.
    planned = workspace.last_plan(workspace.sample_id("suckler"))
    index = planned.farm.holding().location_index
    move = min(planned.plan.moves, key=lambda move: index[move.from_] + index[move.to])
    visit(page, server, "Farm")
    type_in_cell(page, "locations", 0, CAPACITY, "90")
    server.wait_for_farm(lambda farm: farm.locations[0].capacity == 90)
    open_tab(page, "Trips")
    type_in_cell(page, "trips", index[move.from_], index[move.to] + 1, "0")
    server.wait_for_farm(lambda farm: farm.work == {move.from_: {move.to: 0}})
    go_to(page, "Policies")
    page.get_by_test_id("stCheckbox").get_by_text("Holidays").click()
    server.wait_for_farm(lambda farm: [policy.name for policy in farm.policies if not policy.enabled] == ["Holidays"])

    go_to(page, "Plan")
    click(page, "Plan again")
    assert first_plan(page) < round(planned.plan.workload.total, 1)
    page.get_by_text("Play", exact=True).click(force=True)
    expect(page.locator(".gtitle")).to_contain_text("March")
