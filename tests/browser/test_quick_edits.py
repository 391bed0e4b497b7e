"""No edit or click is lost, however closely the next one follows."""

from contextlib import contextmanager

from playwright.sync_api import expect

from lrp_core.workspace import Workspace
from tests.browser.driving import click, go_to, metric, settle, sidebar_link, visit
from tests.browser.tables import cell, fill_cell, select_cell, type_here, type_in_cell
from tests.plan.small_plan import small_farm

HEAD, CAPACITY, CARE, VISIT = 1, 3, 5, 6
YOUR_HOURS, IMPOSSIBLE = 2, 3
HOLD = """() => {
    const send = WebSocket.prototype.send;
    window.held = [];
    WebSocket.prototype.send = function (message) { held.push([this, message.slice()]) };
    window.release = (gap) => {
        WebSocket.prototype.send = send;
        for (const [socket, message] of held) {
            socket.send(message);
            for (const until = performance.now() + gap; performance.now() < until; );
        }
    };
}"""
# Streamlit 1.68 leaves a table on the screen until the next page comes, so an edit can trail the click on a link.
PUT_THE_LAST_BUT_ONE_LAST = "() => { held.push(...held.splice(-2, 1)) }"

CLICK_AS_THE_CELL_CLOSES = """(target) => {
    const portal = document.querySelector("#portal");
    let opened = false;
    const watcher = new MutationObserver(() => {
        if (portal.querySelector("input, textarea")) opened = true;
        else if (opened) {
            watcher.disconnect();
            target.click();
        }
    });
    watcher.observe(portal, { childList: true, subtree: true });
}"""


@contextmanager
def bunched(page, gap_ms=0):
    """Deliver what is done in this block all at once, as a busy computer may. Call the result after each act."""
    settle(page)
    page.evaluate(HOLD)
    acts = 0

    def sent():
        nonlocal acts
        acts += 1
        page.wait_for_function("acts => held.length >= acts", arg=acts)

    yield sent
    page.evaluate("gap => release(gap)", gap_ms)


def fill(page, label, text):
    page.get_by_label(label).first.fill(text)
    page.keyboard.press("Tab")


def test_edits_and_clicks_that_arrive_together_all_count(page, server):
    server.open_on(small_farm())
    visit(page, server, "Herd")
    title = page.get_by_role("heading", level=1)
    with bunched(page) as sent:
        for row, head in ((0, "11"), (1, "7"), (0, "10")):
            type_in_cell(page, "herd", row, HEAD, head)
            sent()
    expect(metric(page, "Head")).to_have_text("17")

    with bunched(page) as sent:
        for row, head in ((0, "12"), (0, "13"), (1, "6")):
            type_in_cell(page, "herd", row, HEAD, head)
            sent()
        sidebar_link(page, "Policies").click()
        sent()
        page.evaluate(PUT_THE_LAST_BUT_ONE_LAST)
    server.wait_for_farm(lambda farm: [group.count for group in farm.herd] == [13, 6])
    settle(page)
    expect(title).to_have_text("Policies")

    go_to(page, "Farm")
    page.get_by_role("tab", name="Name and calendar").click()
    expect(page.get_by_label("Farm name")).to_be_visible()
    with bunched(page, gap_ms=2) as sent:
        fill(page, "Farm name", "Brook")
        sent()
        click(page, "Move everything on to 2028")
        sent()
        fill(page, "Farm description", "By the ford")
        sent()
        sidebar_link(page, "Herd").click()
        sent()
    expect(title).to_have_text("Herd")
    farm = server.saved_farm()
    assert (farm.name, farm.description, farm.calendar.start.year) == ("Brook", "By the ford", 2028)

    with bunched(page) as sent:
        for head in ("14", "15"):
            type_in_cell(page, "herd", 0, HEAD, head)
            sent()
    page.reload()
    server.wait_for_farm(lambda farm: farm.herd[0].count == 15)


def test_an_edit_is_saved_though_its_table_leaves_the_screen_at_once(page, server):
    server.open_on(small_farm())
    visit(page, server, "Farm")
    page.get_by_role("tab", name="Trips").evaluate(CLICK_AS_THE_CELL_CLOSES)
    type_in_cell(page, "locations", 0, CAPACITY, "33")
    server.wait_for_farm(lambda farm: farm.locations[0].capacity == 33)

    sidebar_link(page, "Herd").evaluate(CLICK_AS_THE_CELL_CLOSES)
    type_in_cell(page, "trips", 0, 2, "7")
    server.wait_for_farm(lambda farm: farm.work["Top"]["Low"] == 7)

    select_cell(page, "herd", 0, HEAD)
    fill_cell(page, "11")
    go_to(page, "Policies")
    server.wait_for_farm(lambda farm: farm.herd[0].count == 11)


def test_a_table_shows_what_is_saved_when_one_edit_overrules_another(page, server):
    server.open_on(small_farm())
    visit(page, server, "Farm")
    page.get_by_role("tab", name="Trips").click()
    page.get_by_role("radio", name="From one place").click()
    expect(cell(page, "trips", 0, 0)).to_have_text("Low")
    type_in_cell(page, "trips", 0, YOUR_HOURS, "9")
    select_cell(page, "trips", 0, IMPOSSIBLE)
    page.keyboard.press("Space")
    server.wait_for_farm(lambda farm: farm.work["Top"]["Low"] is None)
    expect(cell(page, "trips", 0, YOUR_HOURS)).to_have_text("")
    expect(cell(page, "trips", 0, IMPOSSIBLE)).to_have_text("true")


def test_thirty_quick_edits_between_pages_during_a_solve_survive_a_restart(page, server):
    server.open_on_sample("suckler")
    Workspace(server.home).save_setting("time_limit", "600")
    visit(page, server)
    expect(page.get_by_role("progressbar")).to_be_visible()
    typed = {
        "capacity": (CAPACITY, range(101, 111)),
        "care": (CARE, range(1, 11)),
        "visit": (VISIT, range(11, 21)),
    }
    for (column, values), elsewhere in zip(typed.values(), ("Herd", "Policies", "Plan"), strict=True):
        go_to(page, "Farm")
        select_cell(page, "locations", 0, column)
        for value in values:
            type_here(page, str(value))
        go_to(page, elsewhere)
    assert server.workers(busy=True)

    page.goto("about:blank")
    server.restart()
    visit(page, server, "Farm")
    for key, (column, values) in typed.items():
        assert [getattr(location, key) for location in server.saved_farm().locations[:10]] == list(values)
        for row, value in enumerate(values):
            expect(cell(page, "locations", row, column)).to_have_text(str(value))
    assert len(Workspace(server.home).farms()) == 1
