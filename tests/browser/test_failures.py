from playwright.sync_api import expect

from lrp_core.resources import sample_farm
from tests.broken import break_libraries
from tests.browser.driving import LAPTOP, PATIENCE_SECONDS, Server, click, go_to, settle, visit


def test_the_dashboard_names_a_library_that_will_not_load(browser, tmp_path, monkeypatch):
    break_libraries(monkeypatch, tmp_path, "mip", "highspy", "numba")
    server = Server(tmp_path / "home")
    log = server.home.resolve() / "lrp.log"
    server.open_on(sample_farm("example_rotation"))
    server.start()
    page = browser.new_page(viewport=LAPTOP)
    page.set_default_timeout(PATIENCE_SECONDS * 1000)
    try:
        visit(page, server)
        main = page.get_by_test_id("stMain")
        expect(main).to_contain_text("The planner failed")
        for words in ('"mip" would not load', '"numba" would not load', log.name):
            expect(main).to_contain_text(words)
        settle(page)
        expect(main).not_to_contain_text("No plan")

        go_to(page, "Herd size")
        click(page, "Work it out")
        expect(main).to_contain_text("The planner failed")
        expect(main).not_to_contain_text("No plan")

        # The page imports this one before its frame is drawn.
        break_libraries(monkeypatch, tmp_path, "icalendar")
        server.restart()
        page.goto(server.url)
        expect(main).to_contain_text('"icalendar" would not load')
    finally:
        page.close()
        server.stop()
    for library in ("mip", "numba", "icalendar"):
        assert f"DLL load failed while importing {library}" in log.read_text(encoding="utf-8")
    assert "Traceback" not in server.log.read_text()
