"""Use a page without a browser, at a tenth of the cost. It sees what is sent to be drawn, and not how that looks."""

import csv
import re

import streamlit as st
from streamlit.testing.v1 import AppTest

from lrp_core.resources import dashboard_folder
from lrp_core.ui import background
from lrp_core.workspace import Workspace

PATIENCE_SECONDS = 120
_TEXTS = ("title", "header", "subheader", "markdown", "caption", "info", "success", "warning", "error")


def _as_read(markdown):
    return re.sub(r"\\(.)|\*\*|\u2060", lambda found: found[1] or "", markdown)


def box(app, label):
    return next(each for each in app.number_input if _as_read(each.label).startswith(label))


class Screen:
    def __init__(self, monkeypatch):
        self.workspace, self._files, self._tabs = Workspace(), {}, {}
        monkeypatch.setattr(st, "download_button", lambda label, write, *_, **__: self._files.update({label: write}))

    def open_on(self, farm):
        self.workspace.save_setting("last_farm", self.workspace.add(farm).id)

    def saved_farm(self):
        return self.workspace.open(self.workspace.setting("last_farm")).farm

    def visit(self, address=""):
        self.app = AppTest.from_file(dashboard_folder() / "app.py", default_timeout=PATIENCE_SECONDS)
        if address:
            [script] = dashboard_folder().glob(f"pages/*[0-9]_{address}.py")
            self.app.switch_page(f"pages/{script.name}")
        self._draw()

    def open_tab(self, key, label):
        self._tabs[key] = label
        self._draw()

    def widget(self, kind, label):
        [found] = [each for each in getattr(self.app, kind) if _as_read(each.label).startswith(label)]
        return found

    def enter(self, kind, label, value):
        self.widget(kind, label).set_value(value)
        self._draw()

    def choose(self, label, option):
        box = self.widget("selectbox", label)
        box.select_index(box.options.index(option))
        self._draw()

    def click(self, label):
        self.enter("button", label, True)

    def upload(self, name, content):
        self.app.file_uploader[0].set_value((name, content, "text/plain"))
        self._draw()

    def wait(self):
        """For whatever is being worked out in the background."""
        assert all(run.finished.wait(PATIENCE_SECONDS) for run in self.runs())
        self._draw()

    def ask(self, label):
        self.click(label)
        self.wait()

    def runs(self):
        return [run for (_, path, _), run in background._runs.items() if path == self.workspace.path]

    def figure(self, label):
        return self.widget("metric", label).value

    def text(self, *kinds, within=None):
        block = self.app.get_by_key(within) if within else self.app
        return "\n".join(_as_read(each.value) for each in block if each.type in (kinds or _TEXTS))

    def tables(self):
        return "\n".join(_as_read(each.value.to_csv()) for each in self.app.table)

    def charts(self):
        return "\n".join(each.proto.spec for each in self.app.get("plotly_chart"))

    def downloaded(self, label):
        return self._files[label]()

    def downloaded_rows(self):
        return list(csv.DictReader(self.downloaded("Download as CSV").decode("utf-8-sig").splitlines()))

    def _draw(self):
        self._files.clear()
        for key, label in self._tabs.items():
            self.app.session_state[key] = label
        self.app.run()
        assert not self.app.exception
        assert "Something went wrong" not in self.text("error")
