"""Set the daily care of every field, or every building, at once."""

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing.edits import Edit, set_locations
from lrp_core.farm.farm import Farm
from lrp_core.ui.editing.saving import save_and_redraw
from lrp_core.ui.page import plain_errors
from lrp_core.ui.state import current_farm

Minutes = dict[str, tuple[float | None, float | None]]
"""By kind of location, minutes a day: for the visit, and for each ten animals. None leaves a figure as it is."""


def care_button() -> None:
    if st.button("Set daily care", icon=":material/schedule:"):
        _dialog()


def with_daily_care(farm: Farm, minutes: Minutes) -> Edit:
    hours_a_step = farm.calendar.step_days / 60
    changes = {
        kind: {
            key: round(value * hours_a_step / head, 6)
            for key, value, head in (("visit", visit, 1), ("care", care, 10))
            if value is not None
        }
        for kind, (visit, care) in minutes.items()
    }
    if not any(changes.values()):
        raise InputError(Mistake("Daily care", "Every box is empty.", "Fill in at least one."))
    return set_locations(farm, [each.model_copy(update=changes.get(each.kind)) for each in farm.locations])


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
