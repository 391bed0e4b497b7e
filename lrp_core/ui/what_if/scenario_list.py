"""Make, change and delete scenarios."""

from itertools import count
from uuid import uuid4

import streamlit as st

from lrp_core.analysis.scenarios.scenario import AppliedChange, Scenario, read_scenario
from lrp_core.basics.errors import InputError
from lrp_core.ui import state
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import plain
from lrp_core.ui.what_if.change_forms import change_forms
from lrp_core.ui.what_if.saved_scenarios import (
    delete_scenario,
    is_free,
    require_free,
    save_scenario,
    saved_scenarios,
    stored_names,
)


def scenario_list() -> None:
    scenarios, names = saved_scenarios(), stored_names()
    if not names:
        st.markdown("A scenario is your farm with a change or two: more cattle, a rented field, a rule dropped.")
    for number, name in enumerate(names):
        with st.container(border=True, gap="xxsmall", key=f"scenario-{number}"):
            if name in scenarios:
                _show_scenario(scenarios[name])
            else:
                st.warning(f'"{plain(name)}" cannot be read, and is kept as it is. A newer planner may have saved it.')
    with st.container(horizontal=True):
        if st.button("New scenario", icon=":material/add:", type="secondary" if scenarios else "primary"):
            _new_dialog(uuid4().hex)
        if (deleted := st.session_state.get(_undo_key())) and is_free(deleted.name):
            st.button(f'Bring back "{plain(deleted.name)}"', icon=":material/undo:", on_click=_bring_back)


def _show_scenario(scenario: Scenario) -> None:
    key = f"scenario-{scenario.name}"
    top = st.container(horizontal=True, vertical_alignment="center")
    top.markdown(f"**{plain(scenario.name)}**", width="stretch")
    with top.container(horizontal=True, width="content"):
        if st.button("Add a change", key=f"add-{key}", icon=":material/add:", type="tertiary"):
            _add_dialog(scenario, uuid4().hex)
        if st.button("Rename", key=f"rename-{key}", icon=":material/edit:", type="tertiary"):
            _rename_dialog(scenario)
        if st.button("Delete", key=f"delete-{key}", icon=":material/delete:", type="tertiary"):
            st.session_state[_undo_key()] = scenario
            delete_scenario(scenario.name)
            st.rerun()
    if not scenario.changes:
        st.caption("No changes yet, so it is the same as today.")
    for at, outcome in enumerate(scenario.on(state.current_farm()).outcomes):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(_outcome_text(outcome), width="stretch")
            # The key follows the change, so that a second click cannot remove the next one.
            if st.button("Remove", key=f"remove-{key}-{at}-{hash(scenario.changes[at])}", type="tertiary"):
                save_scenario(
                    scenario.model_copy(update={"changes": scenario.changes[:at] + scenario.changes[at + 1 :]})
                )
                st.rerun()


def _outcome_text(outcome: AppliedChange) -> str:
    lines = [plain(outcome.sentence), *(f":small[:gray[{plain(note)}]]" for note in outcome.notes)]
    lines += [f":red[:material/error: This no longer fits the farm. {plain(mistake)}]" for mistake in outcome.mistakes]
    return "  \n".join(lines)


@st.dialog("New scenario", width="medium")
def _new_dialog(key: str) -> None:
    with plain_errors():
        name = st.text_input("Scenario name", "", 100, key=f"{key}-title", placeholder="Optional").strip()
        _change_form(None, name, key)


@st.dialog("Add a change", width="medium")
def _add_dialog(scenario: Scenario, key: str) -> None:
    with plain_errors():
        _change_form(saved_scenarios().get(scenario.name, scenario), scenario.name, key)


def _change_form(scenario: Scenario | None, name: str, key: str) -> None:
    base = state.current_farm()
    forms = change_forms(base)
    kind = st.pills("What changes?", forms, default=next(iter(forms)), required=True, key=key, wrap=True)
    filled = forms[kind](scenario.on(base).farm if scenario else base, f"{key}-{kind}")
    if filled is None:
        return
    if scenario is None:
        numbered = (filled.name[:100] + (f" ({number})" if number > 1 else "") for number in count(1))
        name = require_free(name) if name else next(filter(is_free, numbered))
    changed = read_scenario({"name": name, "changes": (*(scenario.changes if scenario else ()), filled.change)})
    if mistakes := changed.on(base).outcomes[-1].mistakes:
        raise InputError(*mistakes)
    save_scenario(changed)
    st.rerun()


@st.dialog("Rename a scenario")
def _rename_dialog(scenario: Scenario) -> None:
    with plain_errors(), st.form("rename-scenario", border=False):
        name = st.text_input("New name", scenario.name, 200).strip()
        if st.form_submit_button("Save name", type="primary"):
            if name.casefold() != scenario.name.casefold():
                require_free(name)
            if name != scenario.name:
                save_scenario(read_scenario({"name": name, "changes": scenario.changes}))
                delete_scenario(scenario.name)
            st.rerun()


def _bring_back() -> None:
    with plain_errors():
        if deleted := st.session_state.pop(_undo_key(), None):
            save_scenario(deleted)


def _undo_key() -> str:
    return f"_deleted-scenario-{state.current_farm_id()}"
