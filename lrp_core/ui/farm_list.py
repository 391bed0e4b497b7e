"""The parts of the My farms page."""

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import day_name
from lrp_core.ui import state
from lrp_core.ui.page import plain_errors
from lrp_core.ui.samples import open_sample, sample_labels
from lrp_core.ui.sidebar import go_to
from lrp_core.ui.text import plain
from lrp_core.workspace import ChangedElsewhere, FarmEntry


def offer_new_farm() -> None:
    if st.button("Set up a new farm", type="primary", icon=":material/add:"):
        go_to("New farm")


def list_farms() -> None:
    entries = state.workspace().farms()
    _offer_undo()
    if not entries:
        st.markdown("You have no farms yet. Set one up above, or change a sample and your copy will appear here.")
    for entry in entries:
        with st.container(border=True, key=f"farm-{entry.id}"), plain_errors():
            _show_farm(entry)


def list_samples() -> None:
    st.subheader("Samples", anchor=False)
    st.caption("These farms are made up. They never change: your first edit makes a copy.")
    with st.container(horizontal=True):
        for name, label in sample_labels().items():
            if st.button(label):
                open_sample(name)
                go_to("Plan")


def list_deleted() -> None:
    workspace = state.workspace()
    if not (entries := workspace.farms(deleted=True)):
        return
    with st.expander(f"Deleted farms ({len(entries)})"):
        for entry in entries:
            with st.container(horizontal=True, vertical_alignment="center"):
                _show_name(entry, "Deleted")
                if st.button("Restore", key=f"restore-{entry.id}"):
                    workspace.restore(entry.id)
                    st.rerun()
                with st.popover("Erase"):
                    st.markdown("This cannot be undone.")
                    if st.button("Erase for good", key=f"erase-{entry.id}"):
                        workspace.erase(entry.id)
                        st.rerun()


def _show_farm(entry: FarmEntry) -> None:
    workspace = state.workspace()
    is_current = entry.id == state.current_farm_id()
    with st.container(horizontal=True, vertical_alignment="center"):
        _show_name(entry, "Open now · saved" if is_current else "Saved")
        with st.container(horizontal=True, width="content", gap="xsmall"):
            opened = st.button("Open", key=f"open-{entry.id}")
            renamed = st.button("Rename", key=f"rename-{entry.id}")
            duplicated = st.button("Duplicate", key=f"duplicate-{entry.id}")
            deleted = st.button("Delete", key=f"delete-{entry.id}")
    if opened:
        state.open_farm(entry.id)
        go_to("Plan")
    if renamed:
        _ask_for_name(entry)
    if duplicated:
        workspace.add(state.as_copy(workspace.open(entry.id).farm, "copy"), copy_of=entry.id)
        st.rerun()
    if deleted:
        workspace.delete(entry.id)
        st.session_state["_just_deleted"] = (entry, is_current)
        state.catch_up()
        st.rerun()


def _show_name(entry: FarmEntry, event: str) -> None:
    at = entry.saved_at.astimezone()
    when = f"{event} {day_name(at.date(), with_year=True)}, {at:%H:%M}"
    st.markdown(f"**{plain(entry.name.strip())}**  \n:small[:gray[{when}]]", width="stretch")


@st.dialog("Rename farm")
def _ask_for_name(entry: FarmEntry) -> None:
    with st.form("rename", border=False):
        name = st.text_input("New name", entry.name, max_chars=200)
        wanted = st.form_submit_button("Save name", type="primary")
    if wanted:
        with plain_errors():
            latest = state.workspace().open(entry.id)
            try:
                state.workspace().save(latest, latest.farm.replace(name=name.strip()))
            except ChangedElsewhere:
                raise InputError(Mistake(entry.name, "Another tab has just changed it.", "Try again.")) from None
            state.catch_up()
            st.rerun()


def _offer_undo() -> None:
    entry, was_current = st.session_state.get("_just_deleted", (None, False))
    if entry and any(each.id == entry.id for each in state.workspace().farms(deleted=True)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(f'"{plain(entry.name)}" is deleted.', icon=":material/delete:")
            if st.button("Undo"):
                state.workspace().restore(entry.id)
                if was_current:
                    state.open_farm(entry.id)
                st.rerun()
