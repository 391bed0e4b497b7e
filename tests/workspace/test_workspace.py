import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from lrp_core.basics.errors import InputError
from lrp_core.resources import sample_farm
from lrp_core.workspace import (
    ChangedElsewhere,
    DamagedWorkspace,
    Workspace,
    WorkspaceError,
    database,
    set_aside_damaged,
    store,
)
from tests.plan.small_plan import small_farm, small_plan

# Saves a farm too big for SQLite's cache, so that part of it is in the file, and halts before the commit.
HALTED_WRITER = """
import sqlite3, sys
from lrp_core.workspace import Workspace

class Halting(sqlite3.Connection):
    def execute(self, query, *values):
        if query == "COMMIT" and self.total_changes:
            print("writing", flush=True)
            sys.stdin.read()
        return super().execute(query, *values)

connect = sqlite3.connect
sqlite3.connect = lambda *arguments, **options: connect(*arguments, **options, factory=Halting)
workspace = Workspace()
saved = workspace.open(sys.argv[1])
picture = {"data": "data:image/png;base64," + "A" * 3_900_000, "top_left": [0, 0], "width_m": 1, "height_m": 1}
workspace.save(saved, saved.farm.replace(name="Half written", layout={"picture": picture}))
"""


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path / "home"))
    return Workspace()


@pytest.fixture
def saved(workspace):
    saved = workspace.add(small_farm())
    workspace.save_last_plan(saved.id, saved.farm, small_plan())
    workspace.save_document(saved.id, "scenario", "More cows", {"head": 30})
    return saved


def assert_whole(workspace, farm_id):
    assert workspace.open(farm_id).farm.replace(name="Small farm") == small_farm()
    assert workspace.last_plan(farm_id).plan == small_plan()
    assert workspace.documents(farm_id, "scenario") == {"More cows": {"head": 30}}


def test_everything_survives_a_kill_in_mid_write(workspace, saved):
    size = workspace.path.stat().st_size
    command = [sys.executable, "-c", HALTED_WRITER, saved.id]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as writer:
        said = writer.stdout.readline()
        writer.kill()
    assert said == "writing\n"
    assert workspace.path.stat().st_size > size
    assert Workspace().open(saved.id) == saved
    assert_whole(Workspace(), saved.id)


def test_of_many_saves_from_one_revision_only_one_wins(workspace, saved):
    def rename(name):
        try:
            return workspace.save(saved, saved.farm.replace(name=name))
        except ChangedElsewhere:
            return None

    with ThreadPoolExecutor(4) as pool:
        winners = list(filter(None, pool.map(rename, "ABCD")))
    assert winners == [workspace.open(saved.id)]


def test_a_copy_takes_the_plan_and_documents_and_a_free_name(workspace, saved):
    copy = workspace.add(saved.farm, copy_of=saved.id)
    workspace.delete_document(saved.id, "scenario", "More cows")
    assert [entry.name for entry in workspace.farms()] == ["Small farm 2", "Small farm"]
    assert workspace.documents(saved.id, "scenario") == {}
    assert_whole(workspace, copy.id)


def test_delete_can_be_undone_until_the_farm_is_erased(workspace, saved):
    workspace.erase(saved.id)
    workspace.delete(saved.id)
    assert workspace.farms() == []
    with pytest.raises(InputError, match="deleted"):
        workspace.open(saved.id)
    with pytest.raises(ChangedElsewhere):
        workspace.save(saved, saved.farm)
    workspace.restore(saved.id)
    assert_whole(workspace, saved.id)
    workspace.delete(saved.id)
    workspace.erase(saved.id)
    assert (workspace.farms(deleted=True), workspace.last_plan(saved.id)) == ([], None)


def test_a_sample_cannot_be_saved_over(workspace):
    sample = workspace.open(workspace.sample_id("example_silage"))
    with pytest.raises(ChangedElsewhere):
        workspace.save(sample, small_farm())
    assert workspace.open(sample.id).farm == sample_farm("example_silage")


def test_a_document_is_replaced_in_place(workspace, saved):
    workspace.save_document(saved.id, "scenario", "Fewer", [1])
    workspace.save_document(saved.id, "scenario", "More cows", [2])
    assert list(workspace.documents(saved.id, "scenario").items()) == [("More cows", [2]), ("Fewer", [1])]
    assert workspace.documents(saved.id, "note") == {}


def test_the_oldest_cached_plans_make_way(workspace, monkeypatch):
    monkeypatch.setattr(store, "CACHED_PLANS_KEPT", 2)
    for key in "abac":
        workspace.cache_plan(key, small_plan())
    assert [workspace.cached_plan(key) for key in "abc"] == [small_plan(), None, small_plan()]


def test_an_older_workspace_is_upgraded_and_a_newer_one_left_alone(workspace, saved, monkeypatch):
    with monkeypatch.context() as next_release:
        next_release.setattr(database, "MIGRATIONS", (*database.MIGRATIONS, ("CREATE TABLE later (x)",)))
        assert_whole(Workspace(), saved.id)
    before = workspace.path.read_bytes()
    for use in (Workspace, lambda: workspace.delete(saved.id)):
        with pytest.raises(WorkspaceError, match="newer version"):
            use()
    assert workspace.path.read_bytes() == before


@pytest.mark.parametrize("damage", [lambda sound: b"not a database" * 50, lambda sound: sound[: len(sound) // 2]])
def test_a_damaged_workspace_is_kept(workspace, saved, damage):
    damaged = damage(workspace.path.read_bytes())
    workspace.path.write_bytes(damaged)
    with pytest.raises(DamagedWorkspace, match="damaged"):
        Workspace()
    assert set_aside_damaged(workspace.path.parent).read_bytes() == damaged
    assert Workspace().farms() == []


def test_an_unreadable_plan_does_not_keep_its_farm_from_opening(workspace, saved):
    with closing(sqlite3.connect(workspace.path)) as raw, raw:
        raw.execute("UPDATE last_plans SET plan = '{'")
    assert workspace.last_plan(saved.id) is None
    assert workspace.open(saved.id) == saved


def test_a_home_that_is_a_file_gets_a_cure(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(WorkspaceError, match="LRP_HOME"):
        Workspace(tmp_path / "file")
