from playwright.sync_api import expect

from lrp_core.plan.check import check
from lrp_core.workspace import Workspace
from tests.browser.driving import choose, click, settle, visit
from tests.plan.small_plan import small_farm, small_plan


def downloaded(page, label):
    settle(page)
    with page.expect_download() as download:
        click(page, label)
    return download.value.path().read_bytes()


def open_tab(page, name, words):
    page.get_by_role("tab", name=name).click()
    expect(page.get_by_role("tabpanel", name=name)).to_contain_text(words)
    settle(page)


def type_day(page, label, day):
    page.get_by_role("spinbutton", name=f"day, {label}").click()
    page.keyboard.type(day)
    page.get_by_role("heading", level=1).click()


def test_jobs_are_downloaded_planned_again_and_pinned(page, server):
    # Far ahead, so that the page opens on the calendar's first days whenever this runs.
    farm = small_farm().replace(calendar={"start": "2190-04-05", "step_days": 7, "steps": 5})
    workspace = Workspace(server.home)
    original = workspace.add(farm).id
    workspace.save_last_plan(original, farm, small_plan())
    visit(page, server, "Yard")
    expect(page.get_by_text("Shed → Top")).to_be_visible()
    for label, content in (
        ("Job sheet to print", b"Grazing chart"),
        ("Excel", b"xl/workbook.xml"),
        ("CSV", b"2190-04-12"),
        ("Calendar", b"DTSTART;VALUE=DATE:21900412"),
    ):
        assert content in downloaded(page, label)

    open_tab(page, "Plan again", "Where the plan has them")
    type_day(page, "Today", "21")
    expect(page.get_by_text("Top: 10 Cows and 8 Calves")).to_be_visible()
    choose(page, "Which groups are somewhere else?", "Cows")
    choose(page, "Cows: where are they?", "Low")
    click(page, "Plan again from today")
    expect(page.get_by_text("1 of 2 coming moves changed.")).to_be_visible()
    click(page, "Use the new plan")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("from 26 April")
    assert check(server.saved_farm(), workspace.last_plan(workspace.setting("last_farm")).plan).valid
    assert workspace.last_plan(original).plan == small_plan()
    open_tab(page, "Jobs", "Top → Low")
    type_day(page, "Jobs from", "12")
    expect(page.get_by_text("Shed → Top")).to_be_visible()

    open_tab(page, "Pin a group", "See what that costs")
    choose(page, "Field or building", "Low")
    click(page, "What does this pin cost?")
    click(page, "Keep the pin as a policy")
    expect(page.get_by_text("now one of your policies")).to_be_visible()
    assert server.saved_farm().policies[-1].name == "Pin: Cows in Low"


def test_a_class_toggles_rules_matches_the_solver_and_takes_the_model(page, server):
    visit(page, server, "Learn")
    expect(page.get_by_text("The best plan takes 13 hours")).to_be_visible()
    expect(page.locator(".katex-display")).to_have_count(6)
    page.get_by_test_id("stCheckbox").get_by_text("Winter housing", exact=True).click()
    expect(page.get_by_text("The best plan takes 0 hours")).to_be_visible()
    expect(page.locator(".katex-display")).to_have_count(5)

    open_tab(page, "Beat the solver", "over its capacity")

    def place(week, cows, where):
        for cow in cows:
            button = page.locator(f".st-key-place-{week}-{cow}").get_by_role("radio", name=where)
            button.click()
            expect(button).to_be_checked()
            settle(page)

    place(1, (1, 2, 3), "2")
    place(1, (4, 5, 6), "3")
    for week in (1, 2):
        click(page, f"Same as week {week}")
        expect(page.locator(f".st-key-place-{week + 1}-6").get_by_role("radio", name="3")).to_be_checked()
    place(4, range(1, 7), "Shed")
    expect(page.get_by_text("13 hours, and keeps every rule")).to_be_visible()
    page.get_by_text("Reveal the best plan").click()
    expect(page.get_by_text("You matched it")).to_be_visible()

    open_tab(page, "Model file", "any other solver")
    for kind, content in (("LP", b"Subject To"), ("MPS", b"COLUMNS")):
        page.get_by_role("radio", name=kind).click()
        click(page, "Write the model")
        assert content in downloaded(page, f"Download the {kind} file")
    assert b"l4,Shed" in downloaded(page, "Key to its names")
