"""What an hour of work costs: one figure for every page, kept in the workspace."""

import streamlit as st

from lrp_core.holding.grass import USUAL_WAGE
from lrp_core.ui.state import workspace
from lrp_core.ui.text import plain

_SETTING = "hourly_wage"


def saved_wage() -> float:
    return float(workspace().setting(_SETTING) or USUAL_WAGE)


def choose_wage(currency: str = "in your own money") -> float:
    return st.number_input(
        f"Cost of an hour, {plain(currency)}",
        0.0,
        1e6,
        saved_wage(),
        1.0,
        key=_SETTING,
        help="An assumption: use your own.",
        on_change=lambda: workspace().save_setting(_SETTING, str(st.session_state[_SETTING])),
        width=260,
    )
