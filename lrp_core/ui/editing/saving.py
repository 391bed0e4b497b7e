"""Save an edit so that it can be undone."""

from collections import deque

import streamlit as st

from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.ui import state
from lrp_core.ui.page import plain_errors

UNDO_DEPTH = 30


def save(edit: Edit) -> None:
    before = state.current_farm()
    if edit.farm == before:
        return
    state.update_farm(edit.farm, edit.notes)
    if not state.plans_alike(before, edit.farm):
        _history().append((state.current_farm_id(), before, edit.farm))


def save_and_redraw(edit: Edit) -> None:
    """For a change made outside the tables, which must then forget what was typed in them."""
    save(edit)
    state.reset_editors()
    st.rerun()


def undo_button() -> None:
    st.button("Undo", key="undo", icon=":material/undo:", disabled=not can_undo(), on_click=undo)


def _history() -> deque[tuple[str, Farm, Farm]]:
    return st.session_state.setdefault("_undo", deque(maxlen=UNDO_DEPTH))


def can_undo() -> bool:
    """Only while the farm is as the last edit left it, so that no change made on another page is lost."""
    if not _history():
        return False
    farm_id, _, after = _history()[-1]
    return farm_id == state.current_farm_id() and state.plans_alike(after, state.current_farm())


def undo() -> None:
    with plain_errors():
        if can_undo():
            farm, before = state.current_farm(), _history().pop()[1]
            state.update_farm(before.labelled_like(farm))
            state.reset_editors()
