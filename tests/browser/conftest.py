import re

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from lrp_core.workspace import Workspace
from tests.browser.driving import LAPTOP, PATIENCE_SECONDS, Server, launch_chromium

SECONDS_TO_START_THE_WORKERS = 5


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error:
            pytest.skip("No browser was found. Install Chromium, or run `playwright install chromium`.")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def lasting_server(browser, tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("server"))
    yield running
    if running.process:
        running.stop()


@pytest.fixture
def server(lasting_server, tmp_path):
    """The dashboard on an empty workspace, set to search for a second."""
    running = lasting_server
    running.move_to(tmp_path / "home")
    Workspace(running.home).save_setting("time_limit", "1")
    yield running
    # A search left running would cost the next test more than a new server does.
    if running.process.poll() is None and not running.comes_to_rest(SECONDS_TO_START_THE_WORKERS):
        running.stop()
    assert "A page failed" not in running.log.read_text(), running.log.read_text()


@pytest.fixture(scope="session")
def window(browser, lasting_server):
    """One for all tests, so that Streamlit's and Plotly's scripts are fetched once."""
    context = browser.new_context(viewport=LAPTOP, reduced_motion="reduce")
    context.set_default_timeout(PATIENCE_SECONDS * 1000)
    # Streamlit remembers there whether the sidebar was shut.
    context.add_init_script("try { localStorage.clear() } catch {}")
    # This tab stays open, and with it the process that holds the compiled scripts.
    anchor = context.new_page()
    anchor.route("**/*", lambda route: route.fulfill(body=""))
    anchor.goto(lasting_server.url)
    anchor.unroute_all()
    yield context
    context.close()


@pytest.fixture
def page(window, server):
    """A tab on a laptop with no internet: a request to anywhere but the dashboard fails the test."""
    outside = []

    def note(request):
        if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
            outside.append(request.url)

    # Watched, not routed, since routing turns off the browser's cache.
    window.on("request", note)
    yield window.new_page()
    for tab in window.pages[1:]:
        tab.close()
    window.remove_listener("request", note)
    assert not outside
