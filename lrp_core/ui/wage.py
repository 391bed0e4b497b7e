"""What an hour of work costs: one figure for every page. A farm with grass holds its own; the workspace, the rest."""

import streamlit as st

from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import with_grass
from lrp_core.holding.grass import USUAL_WAGE
from lrp_core.ui.editing.figures import save_or_keep
from lrp_core.ui.state import current_farm, editor_key, workspace
from lrp_core.ui.text import plain

_SETTING = "hourly_wage"


def saved_wage() -> float:
    grass = current_farm().grass
    return grass.wage if grass else float(workspace().setting(_SETTING) or USUAL_WAGE)


def choose_wage(currency: str = "") -> float:
    key, currency = editor_key(_SETTING), currency or current_farm().measures.currency or "in your own money"
    of_farm = " It is the open farm's wage, so a change here also changes its plan." if current_farm().grass else ""
    st.number_input(
        f"Cost of an hour, {plain(currency)}",
        0.0,
        1e9,
        saved_wage(),
        1.0,
        key=key,
        help=f"An assumption: use your own.{of_farm}",
        on_change=lambda: _save(st.session_state[key]),
        width=260,
    )
    return saved_wage()


def _save(wage: float) -> None:
    if current_farm().grass:
        save_or_keep("Cost of an hour", lambda farm: Edit(with_grass(farm, wage=wage)))
    else:
        workspace().save_setting(_SETTING, str(wage))
