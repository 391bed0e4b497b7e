"""What one group eats through the calendar."""

from collections.abc import Mapping

import streamlit as st

from lrp_core.estimates.pasture import daily_intake
from lrp_core.farm.editing.edits import Edit, change_groups
from lrp_core.farm.farm import Farm
from lrp_core.ui.editing.by_date import edit_by_date, period_form, typed_steps, with_steps
from lrp_core.ui.editing.doubts import show_doubts
from lrp_core.ui.editing.figures import assumption_inputs
from lrp_core.ui.editing.saving import save_and_redraw
from lrp_core.ui.editing.table import Cells
from lrp_core.ui.page import plain_errors

_UNIT = "kg DM a head a day"


def intake_panel(farm: Farm) -> None:
    assumption_inputs(farm, {"intake_kg": 0.5})
    if not farm.herd:
        st.info("Once the farm has a herd, you can set what each group eats on each date.")
        return
    show_doubts(farm, ["herd.intake_kg"])
    index = farm.holding().group_index
    controls, table = st.columns(2, gap="large")
    with controls:
        name = st.selectbox("Group", index, key="intake-group")
        is_typed = farm.herd[index[name]].intake_kg is not None
        st.caption("Its intake is typed." if is_typed else "Its intake follows from its livestock units.")
        with plain_errors():
            if steps := period_form("intake", f"Set the intake to, {_UNIT}", farm.calendar):
                save_and_redraw(_with_steps(farm, name, steps))
        if is_typed and st.button("Follow its livestock units again", type="tertiary"):
            save_and_redraw(change_groups(farm, {name: {"intake_kg": None}}))
    with table:
        series = {"intake": (farm.measures.words(_UNIT), daily_intake(farm)[index[name]].round(10))}
        edit_by_date(
            f"intake:{name}",
            farm.calendar,
            series,
            lambda farm, cells: apply_intake_cells(farm, name, cells),
            unit=_UNIT,
        )


def apply_intake_cells(farm: Farm, name: str, typed: Cells) -> Edit:
    return _with_steps(farm, name, typed_steps(farm.calendar, typed, "intake"))


def _with_steps(farm: Farm, name: str, kg: Mapping[int, float]) -> Edit:
    intake = with_steps(daily_intake(farm)[farm.holding().group_index[name]].round(10), kg)
    return change_groups(farm, {name: {"intake_kg": intake}})
