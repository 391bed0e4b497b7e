"""Ask for the daily care of every field and building."""

import streamlit as st

from lrp_core.farm.editing.care import Minutes, with_daily_care
from lrp_core.ui.editing.saving import save_and_redraw
from lrp_core.ui.page import plain_errors
from lrp_core.ui.state import current_farm


def care_button() -> None:
    if st.button("Set daily care", icon=":material/schedule:"):
        _dialog()


@st.dialog("Daily care")
def _dialog() -> None:
    with plain_errors(), st.form("daily-care", border=False):
        farm, minutes = current_farm(), Minutes()
        st.caption("An empty box changes nothing. The Farm page has each location's own figures.")
        for kind in dict.fromkeys(location.kind for location in farm.locations):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                minutes[kind] = _ask(f"To visit a {kind} with stock in it"), _ask(f"And for each 10 head in a {kind}")
        if st.form_submit_button("Set for all", type="primary"):
            save_and_redraw(with_daily_care(farm, minutes))


def _ask(label: str) -> float | None:
    return st.number_input(f"{label}, minutes a day", 0.0, 24 * 60.0, None, 1.0, "%g")
