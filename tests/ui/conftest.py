import pytest

from tests.ui.screen import Screen


@pytest.fixture
def screen(tmp_path, monkeypatch):
    """The dashboard on an empty workspace, with no browser."""
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    opened = Screen(monkeypatch)
    yield opened
    for run in opened.runs():
        run.stop()
