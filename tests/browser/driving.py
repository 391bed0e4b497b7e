"""Start the dashboard, and use it as a person would."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
from playwright.sync_api import expect

from lrp_core.ui.state import FIRST_SAMPLE
from lrp_core.workspace import Workspace

PATIENCE_SECONDS = 60
LAPTOP = {"width": 1366, "height": 900}
PHONE = {"width": 390, "height": 844}
# The shell draws no window round the page, and so needs less of the processor.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what, every=0.05):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting until {what}."
        time.sleep(every)
    return result


class Server:
    """`lrp`, run outside the checkout with a workspace of its own."""

    def __init__(self, home, *flags):
        self.home = self._started_on = Path(home)
        self.flags = flags
        self.home.mkdir(parents=True, exist_ok=True)
        self.log = self.home / "server.log"
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None

    def start(self):
        command = [sys.executable, "-m", "lrp_core", "--port", str(self.port), "--no-browser", *self.flags]
        # The code beside these tests, even where another copy is installed.
        paths = filter(None, (os.environ.get("PYTHONPATH"), str(Path(__file__).parents[2])))
        environment = os.environ | {"LRP_HOME": str(self._started_on), "PYTHONPATH": os.pathsep.join(paths)}
        with self.log.open("a") as log:
            self.process = subprocess.Popen(command, cwd=self.home, env=environment, stdout=log, stderr=log)
        wait_until(self._listening, "the dashboard listens")

    def stop(self):
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()

    def restart(self):
        self.stop()
        self.start()

    def move_to(self, home):
        """Start afresh on another workspace, with no restart. LRP_HOME is a link that the server follows each time."""
        self.home = home
        home.mkdir(parents=True, exist_ok=True)
        if psutil.WINDOWS:  # Few users may make links there, and one to a folder cannot be swapped.
            self._started_on = home
            if self.process:
                self.stop()
        else:
            self._started_on = self.log.with_name("link")
            # Swapped in one step: a server that found the link missing would make a folder in its place.
            new_link = self.log.with_name("new link")
            new_link.symlink_to(home, target_is_directory=True)
            new_link.replace(self._started_on)
        self.log.write_text("")
        if self.process is None or self.process.poll() is not None:
            self.start()

    def workers(self, busy=False):
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                if "lrp_core.solver.processes.worker" in child.cmdline() and (
                    not busy or child.status() == psutil.STATUS_RUNNING
                ):
                    found.append(child)
        return found

    def comes_to_rest(self, processor_seconds):
        """Whether its workers are all idle before they have worked this much more. A spare is busy while it starts."""
        first, last = {}, {}
        while busy := self.workers(busy=True):
            for worker in busy:
                with suppress(psutil.Error):
                    last[worker] = sum(worker.cpu_times()[:2])
                    first.setdefault(worker, last[worker])
            if sum(last.values()) - sum(first.values()) > processor_seconds:
                return False
            time.sleep(0.2)
        return True

    def open_on(self, farm):
        """Save a farm, and make it the one that the next new tab opens."""
        workspace = Workspace(self.home)
        workspace.save_setting("last_farm", workspace.add(farm).id)

    def open_on_sample(self, name):
        workspace = Workspace(self.home)
        workspace.save_setting("last_farm", workspace.sample_id(name))

    def saved_farm(self):
        """The farm last opened or edited, as it is on disk."""
        workspace = Workspace(self.home)
        return workspace.open(workspace.setting("last_farm") or workspace.sample_id(FIRST_SAMPLE)).farm

    def wait_for_farm(self, condition):
        wait_until(lambda: condition(self.saved_farm()), "the edit is saved")
        return self.saved_farm()

    def _listening(self):
        assert self.process.poll() is None, self.log.read_text()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


def launch_chromium(playwright):
    """The system's Chromium if there is one, else Playwright's own. It can reach only this computer."""
    found = filter(None, map(shutil.which, BROWSERS))
    flags = [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--disable-gpu",
        # Half the work of opening a page is compiling its scripts. Tabs that share a process share that work, and no
        # tab lives long enough to gain from the optimising compilers.
        "--process-per-site",
        "--js-flags=--no-flush-bytecode --no-turbofan --no-maglev --min-semi-space-size=64",
    ]
    return playwright.chromium.launch(executable_path=next(found, None), args=flags)


def settle(page):
    """Wait until the page's script has run to its end."""
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator('[data-stale="true"]')).to_have_count(0)


def visit(page, server, path=""):
    """Load a page cold, such as "Herd_size"."""
    page.goto(f"{server.url}/{path}")
    expect(page.get_by_role("heading", level=1)).to_be_visible()
    settle(page)


def outside(server, asked):
    return [url for url in asked if not url.startswith((f"{server.url}/", "blob:", "data:"))]


def sidebar_link(page, name):
    return page.get_by_test_id("stSidebar").get_by_role("link").filter(has=page.get_by_text(name, exact=True))


def go_to(page, name):
    sidebar_link(page, name).click()
    expect(page.get_by_role("heading", level=1)).to_contain_text(name)
    settle(page)


def click(page, label):
    page.get_by_role("button").filter(has=page.get_by_text(label, exact=True), visible=True).first.click()


def choose(page, label, option):
    """Pick from a list. It shuts if the page scrolls, so the page must first come to rest with the box in view."""
    box = page.get_by_role("combobox", name=label)
    expect(box).to_be_visible()
    page.wait_for_function("document.getAnimations().every(each => !each.effect.target.matches('details'))")
    box.scroll_into_view_if_needed()
    next_frames(page)
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    page.keyboard.press("Escape")
    settle(page)


def start_empty_farm(page, name):
    """From the My farms page."""
    click(page, "Set up a new farm")
    page.get_by_label("Name of the farm").fill(name)
    click(page, "Skip the questions")
    expect(page.get_by_text("no fields yet")).to_be_visible()


def next_frames(page):
    page.evaluate("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def metric(page, label):
    """The value of the figure with this label."""
    card = page.get_by_test_id("stMetric").filter(has=page.get_by_text(label, exact=True))
    return card.get_by_test_id("stMetricValue")


def wait_for_plan(page):
    """Wait on the Plan page for a finished plan of the farm as it is now, and return its hours as shown."""
    expect(page.locator(".st-key-plan-finished")).to_be_visible()
    settle(page)
    return metric(page, "Total work").inner_text()
