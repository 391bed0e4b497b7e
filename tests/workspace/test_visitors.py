import subprocess
import sys

import pytest

from lrp_core.workspace import Workspace, visitors
from tests.plan.small_plan import small_farm, small_plan

# The server's own save, killed once some of it is in the file but before it is committed.
KILLED_IN_MID_SAVE = """
import os, signal, sqlite3
from lrp_core.workspace import Workspace

class Doomed(sqlite3.Connection):
    def execute(self, query, *values):
        if query == "COMMIT":
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
        super().execute("PRAGMA cache_size = 1")
        return super().execute(query, *values)

workspace = Workspace()
saved = workspace.open(workspace.farms()[0].id)
connect = sqlite3.connect
sqlite3.connect = lambda *given, **named: connect(*given, **named, factory=Doomed)
groups = [{"name": f"Group {number:0150}", "count": 1} for number in range(1000)]
workspace.save(saved, saved.farm.replace(herd=[*saved.farm.herd, *groups]))
"""


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))


def test_each_visitor_has_a_folder_that_does_not_give_the_secret_away():
    one, other = visitors.new_visitor(), visitors.new_visitor()
    Workspace(visitors.folder_of(one)).add(small_farm())
    assert visitors.is_known(one)
    assert not Workspace(visitors.folder_of(other)).farms()
    assert not visitors.is_known(visitors.folder_of(one).name)


@pytest.mark.parametrize("secret", ["", ".", "..", "../..", "/", "a\0b", "\ud800", "0" * 32, "x" * 5000])
def test_a_made_up_secret_opens_nothing(tmp_path, secret):
    visitors.new_visitor()
    assert not visitors.is_known(secret)
    assert visitors.folder_of(secret).parent == tmp_path / "visitors"


def test_a_kill_in_mid_save_leaves_the_last_saved_farm_and_plan():
    workspace = Workspace()
    saved = workspace.add(small_farm())
    workspace.save_last_plan(saved.id, saved.farm, small_plan())
    before = workspace.path.read_bytes()
    assert subprocess.run([sys.executable, "-c", KILLED_IN_MID_SAVE]).returncode != 0
    assert workspace.path.read_bytes() != before
    reopened = Workspace()
    assert reopened.open(saved.id) == saved
    assert reopened.last_plan(saved.id).plan == small_plan()
