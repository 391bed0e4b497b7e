"""The frame round every page."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st
from streamlit.runtime.scriptrunner import RerunException

from lrp_core.basics.errors import InputError
from lrp_core.ui import inbox, state, visitor
from lrp_core.ui.failures import show_failure, show_lasting_faults
from lrp_core.ui.sidebar import show_farm_name, show_navigation
from lrp_core.ui.text import plain, show_mistakes
from lrp_core.ui.width import measure_page
from lrp_core.workspace import DamagedWorkspace, set_aside_damaged

_NAME_HEIGHT = 70
_FRAME = Path(__file__).with_name("frame.html").read_text(encoding="utf-8")


@contextmanager
def page(title: str, intro: str = "") -> Iterator[None]:
    """Every page is `with page("Herd"): ...`. `intro` is Markdown."""
    inbox.keep_messages_in_order()
    st.set_page_config(f"{title} · Livestock routing planner", "🐄", layout="wide", initial_sidebar_state=240)
    with st.sidebar:
        # A fixed height, or the links below would move under the pointer whenever this is drawn afresh.
        farm_name = st.container(height=_NAME_HEIGHT, border=False, key="farm-name").empty()
        show_navigation()
        st.container(key="frame").html(_FRAME, unsafe_allow_javascript=True)
    with st.container(key="heading"):
        st.title(title, anchor=False)
        if measure_page():
            state.tell(*st.session_state.get("_notes_shown", ()))  # nobody asked for this run
        show_lasting_faults()
    if intro:
        st.caption(intro)
    # Always there, so that a notice does not shift the widgets below it and make them start afresh.
    notices = st.container(key="notices").empty()
    ready = False
    with plain_errors():
        visitor.keep_link()
        state.tell(*visitor.greeting())
        _arrive(title)
        with farm_name:
            show_farm_name()
        with notices:
            shown = st.session_state["_notes_shown"] = _show_notices()
        if visitor.is_visitor():
            st.sidebar.caption("Anyone with this page's address can open your farms. Keep it to yourself.")
        ready = True
    if not ready:
        st.stop()
    waiting = state.waiting_notes()
    try:
        with plain_errors():
            yield
    except RerunException:
        waiting[:0] = shown  # nobody has had time to read them
        raise
    # The page may have edited the farm without a rerun.
    with farm_name:
        show_farm_name()
    if inbox.is_outdated():
        waiting[:0] = shown
    elif waiting:
        with notices:
            _show_notes([*shown, *state.take_notes()])


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turn any error, or a wait for the solver, into a message.

    Fragments and dialogs run outside `page`, and need their own.
    """
    try:
        yield
        visitor.show_wait()
    except DamagedWorkspace as error:
        show_mistakes(error)
        st.button("Keep the damaged file and start a new workspace", on_click=_start_afresh)
    except InputError as error:
        show_mistakes(error)
    except Exception as error:
        show_failure(error)


def redraw() -> None:
    """Rerun the whole page from a fragment that nobody clicked, leaving its notes up."""
    state.tell(*st.session_state.get("_notes_shown", ()))
    st.rerun()


def _arrive(title: str) -> None:
    # On arrival no edit can be on its way, so it is safe to take up what another tab saved.
    if st.session_state.get("_page") != title:
        state.catch_up()
    st.session_state["_page"] = title


def _show_notices() -> list[str]:
    if state.changed_elsewhere():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning("This farm was changed in another tab. An edit here will be saved as a separate copy.")
            st.button("Load the latest", on_click=state.catch_up)
        return []
    if notes := state.take_notes():
        _show_notes(notes)
    return notes


def _show_notes(notes: list[str]) -> None:
    st.info("  \n".join(map(plain, notes)), icon=":material/info:")


def _start_afresh() -> None:
    with plain_errors():
        kept = set_aside_damaged(visitor.workspace_folder())
        state.tell(f"The damaged file is kept as {kept.name if visitor.is_visitor() else kept}.")
