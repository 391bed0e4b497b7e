import pytest
from streamlit.testing.v1 import AppTest

from lrp_core.resources import sample_farm
from lrp_core.workspace import Workspace
from tests.plan.small_plan import small_farm, small_plan


def editing_page():
    import streamlit as st

    from lrp_core.ui import state
    from lrp_core.ui.page import page

    with page("Test"):
        farm = state.current_farm()
        if words := st.session_state.pop("describe", None):
            state.update_farm(farm.replace(description=words), ["Described."])
            st.rerun()
        if st.session_state.pop("sell", None):
            state.update_farm(farm.replace(herd=farm.herd[1:]))
        if error := st.session_state.pop("fail", None):
            raise error
        st.session_state["seen"] = (state.current_farm(), state.current_plan(), state.editor_key("table"))


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    monkeypatch.setattr("lrp_core.ui.page.show_navigation", lambda: None)
    return Workspace()


def new_tab():
    return AppTest.from_function(editing_page, default_timeout=60).run()


def do(tab, **actions):
    for action, value in actions.items():
        tab.session_state[action] = value
    return tab.run().session_state["seen"]


def test_a_new_workspace_opens_on_the_beef_farm(workspace):
    assert do(new_tab())[0] == sample_farm("beef")


def test_the_first_edit_of_a_sample_makes_one_copy_and_keeps_the_editors(workspace):
    tab = new_tab()
    _, _, key = do(tab)
    do(tab, describe="First")
    assert "sample stays as it was" in tab.info[0].value
    assert "Described" in tab.info[0].value
    farm, _, later_key = do(tab, describe="Second")
    assert [workspace.open(entry.id).farm for entry in workspace.farms()] == [farm]
    assert later_key == key
    assert do(new_tab())[0] == farm


def test_two_tabs_keep_both_versions(workspace):
    workspace.add(small_farm())
    first, second = new_tab(), new_tab()
    do(first, describe="First")
    assert "another tab" in second.run().warning[0].value
    do(second, describe="Second")
    assert "another tab" in second.info[0].value
    assert [workspace.open(entry.id).farm.description for entry in workspace.farms()] == ["Second", "First"]


def test_a_plan_is_current_until_something_that_matters_changes(workspace):
    saved = workspace.add(small_farm())
    workspace.save_last_plan(saved.id, saved.farm, small_plan())
    tab = new_tab()
    assert do(tab, describe="Only words")[1] == small_plan()
    assert do(tab, sell=True)[1] is None


def test_a_saved_plan_that_fails_the_check_is_not_shown(workspace):
    saved = workspace.add(small_farm())
    workspace.save_last_plan(saved.id, saved.farm, small_plan(moves=[]))
    assert do(new_tab())[1] is None


def test_an_error_becomes_a_plain_message(workspace):
    tab = new_tab()
    do(tab, fail=KeyError("secret"))
    assert not tab.exception
    assert "Your saved farms are safe" in tab.error[0].value


def test_a_damaged_workspace_offers_a_new_start(workspace):
    workspace.path.write_bytes(b"scrambled" * 100)
    tab = new_tab()
    assert "damaged" in tab.error[0].value
    assert not tab.button[0].click().run().error
    assert [path.read_bytes() for path in workspace.path.parent.glob("*damaged*")] == [b"scrambled" * 100]
