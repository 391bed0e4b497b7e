import pytest

from lrp_core.ui.map_editor.history import EditHistory
from tests.farm.sketches import box, farm_of

UNDO, REDO = {"do": "undo"}, {"do": "redo"}
GATE = {"do": "gate", "was": None, "now": {"at": [100, 50]}}


@pytest.fixture
def farm():
    return farm_of(
        {"name": "Top", "shape": box(0, 0, 100, 100)},
        {"name": "Low", "shape": box(100, 0, 200, 100)},
        work={"Top": {"Low": 3}},
        herd=[{"name": "Cows", "count": 2, "start": "Top"}],
        policies=[{"type": "set_aside", "locations": ["Top"], "during": [[2, 3]]}],
    )


def test_a_repeated_command_is_carried_out_once(farm):
    history = EditHistory()
    farm = history.take(farm, [(1, GATE)])
    farm = history.take(farm, [(1, GATE), (2, {"do": "rename", "old": "Top", "new": "High"})])
    assert (len(farm.layout.gates), farm.locations[0].name, history.done) == (1, "High", 2)


@pytest.mark.parametrize(
    "command",
    [
        {"do": "rename", "old": "Top", "new": "Low"},
        {"do": "rename", "old": "Top", "new": " "},
        {"do": "capacity", "name": "Top", "capacity": -1},
        {"do": "place", "name": "Gone", "position": [0, 0]},
        {"do": "place", "name": "Top", "position": [1e12, 0]},
        {"do": "gate", "was": {"at": [1, 1]}, "now": None},
        {"do": "move_picture", "top_left": [0, 0]},
    ],
)
def test_a_refusal_changes_nothing_and_does_not_hold_up_the_next(farm, command, caplog):
    history = EditHistory()
    after = history.take(farm, [(1, command), (2, GATE)])
    assert [answer["refused"] for answer in history.answers] == [True, False]
    assert after.locations == farm.locations
    assert len(after.layout.gates) == 1
    assert not caplog.records


@pytest.mark.parametrize("command", [{"do": "delete", "name": "Top"}, {"do": "split", "name": "Top", "paddocks": 3}])
def test_undo_brings_back_trips_starts_and_policies(farm, command):
    history = EditHistory()
    edited = history.take(farm, [(1, command)])
    assert edited.work != farm.work
    assert edited.herd != farm.herd
    assert edited.policies != farm.policies
    assert history.take(edited, [(2, UNDO)]) == farm
    assert history.take(farm, [(3, REDO)]) == edited


def test_undo_keeps_what_another_page_changed(farm):
    history = EditHistory()
    elsewhere = history.take(farm, [(1, GATE)]).replace(herd=[{"name": "Ewes", "count": 9}])
    assert history.take(elsewhere, [(2, UNDO)]) == farm.replace(herd=elsewhere.herd)


def test_undo_will_not_overwrite_what_another_page_changed(farm):
    history = EditHistory()
    elsewhere = history.take(farm, [(1, {"do": "delete", "name": "Top"})]).replace(herd=[{"name": "Ewes", "count": 9}])
    assert history.take(elsewhere, [(2, UNDO)]) == elsewhere
    assert "another page" in history.answers[-1]["lines"][0]
    assert not history.undoable
