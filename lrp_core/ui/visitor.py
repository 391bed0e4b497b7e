"""Whose workspace a tab opens: this computer's own, or under `lrp --host` the one that its link names."""

from pathlib import Path

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.ui.presence import register_tab
from lrp_core.workspace import home_folder
from lrp_core.workspace.visitors import HOSTING, folder_of, is_known, new_visitor

_IN_LINK = "workspace"


def is_visitor() -> bool:
    """If so, a page must not ask for a path or an address to open, nor show one of the server's."""
    return HOSTING.is_set()


def workspace_folder() -> Path:
    folder = folder_of(_secret()) if is_visitor() else home_folder()
    register_tab(folder)
    return folder


def link_parameters() -> dict[str, str]:
    """A link that is opened in a new tab must lead to the same visitor's workspace."""
    return {_IN_LINK: _secret()} if is_visitor() else {}


def keep_link() -> None:
    """Going to another page clears the address bar's parameters."""
    if is_visitor() and st.query_params.get(_IN_LINK) != _secret():
        st.query_params[_IN_LINK] = _secret()


def greeting() -> list[str]:
    """Notes for a visitor whose workspace has just been made. They are given once."""
    return st.session_state.pop("_greeting", [])


def show_wait() -> None:
    """Only under a fragment, such as a progress bar, since nothing else is drawn again when the wait ends."""
    context = get_script_run_ctx(suppress_warning=True)
    if context and context.fragment_ids_this_run and (asker := QUEUE.who_asks()) and QUEUE.is_kept_waiting(asker):
        st.caption(":material/hourglass_top: Others are using the planner. Your search will start when its turn comes.")


def _secret() -> str:
    if "_secret" not in st.session_state:
        given = st.query_params.get(_IN_LINK)
        if given and is_known(given):
            st.session_state["_secret"] = given
        else:
            notes = ["That link opens no workspace here. Check that you copied all of it."] if given else []
            notes.append("This is a new workspace of your own. Bookmark this page to come back to it.")
            st.session_state.update(_secret=new_visitor(), _greeting=notes)
    return str(st.session_state["_secret"])
