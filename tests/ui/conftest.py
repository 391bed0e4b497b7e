import pytest
from streamlit.testing.v1 import AppTest

from lrp_core.workspace import Workspace
from tests.ui.screen import Screen


@pytest.fixture
def screen(tmp_path, monkeypatch):
    """The dashboard on an empty workspace, with no browser."""
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    opened = Screen(monkeypatch)
    yield opened
    for run in opened.runs():
        run.stop()


@pytest.fixture
def drawn(tmp_path, monkeypatch):
    """Draws part of a page on a saved farm. Returns the app, and a function that reads the farm back."""
    monkeypatch.setenv("LRP_HOME", str(tmp_path))

    def draw(script, farm):
        store = Workspace(tmp_path)
        saved = store.add(farm)
        store.save_setting("last_farm", saved.id)
        app = AppTest.from_function(script, default_timeout=90).run()
        assert not app.exception
        return app, lambda: store.open(saved.id).farm

    return draw
