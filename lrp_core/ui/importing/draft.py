"""What was uploaded for a farm that is not yet made. It waits here while the questions are answered."""

import streamlit as st

from lrp_core.formats.choices import Imported
from lrp_core.setting_up.building import with_upload
from lrp_core.setting_up.places import USUAL_PLACE, likely_place

NAME_KEY, PLACE_KEY = "new-farm-name", "new-farm-place"
_DRAFT, _SUGGESTED = "_draft", "_draft_suggests"


def add_to_draft(found: Imported, name: str) -> None:
    st.session_state[_DRAFT] = with_upload(st.session_state.get(_DRAFT) or Imported(), found)
    if found.locations:
        st.session_state[_SUGGESTED] = name, likely_place(found)


def draft() -> Imported:
    """Call it before the questions are drawn. A new file answers those that the user has not."""
    if suggested := st.session_state.pop(_SUGGESTED, None):
        for key, unanswered, answer in zip((NAME_KEY, PLACE_KEY), ("", USUAL_PLACE), suggested, strict=True):
            if st.session_state.get(key, unanswered) == unanswered:
                st.session_state[key] = answer
    return st.session_state.get(_DRAFT) or Imported()


def forget_draft(but_for: Imported | None = None) -> None:
    st.session_state[_DRAFT] = but_for
