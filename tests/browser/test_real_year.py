from playwright.sync_api import expect

from tests.analysis.records.diaries import farm
from tests.browser.driving import choose, click, go_to, settle, visit, wait_for_plan
from tests.browser.test_import import upload


def test_a_diary_is_costed_beside_a_plan_and_gives_the_farm_its_herd(page, server):
    server.open_on(farm(herd=[]))
    visit(page, server, "Real_year")
    rows = zip(("03", "05", "07", "09", "11"), ("Brook", "7", "Brook", "7", "Brook"), strict=True)
    text = "Date,Mob,Head,To\n" + "".join(f"{day}/05/2027,Heifers,12,{field}\n" for day, field in rows)
    upload(page, "diary.csv", text.encode())
    choose(page, "Order of dates", "Day first: 31/12/2027")
    expect(page.get_by_role("heading", name="The diary comes to 4 hours of work, with 4 moves.")).to_be_visible()
    page.get_by_label("Graze for up to, days").fill("5")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Each field is grazed for up to 5 days")).to_be_visible()
    settle(page)
    click(page, "Plan the same year")
    expect(page.get_by_role("heading", name="A plan would have meant 3 hours less work.")).to_be_visible()
    assert server.saved_farm().herd == ()

    go_to(page, "Herd")
    go_to(page, "Real year")
    expect(page.get_by_text("Still using diary.csv.")).to_be_visible()
    click(page, "Save as a new farm")
    wait_for_plan(page)
    assert [(group.name, group.count) for group in server.saved_farm().herd] == [("Heifers", 12)]
