"""One location's capacity through the calendar."""

from collections.abc import Mapping

import numpy as np
import streamlit as st

from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.farm.editing.edits import Edit, change_locations
from lrp_core.farm.farm import Farm
from lrp_core.ui.editing.by_date import edit_by_date, period_form, typed_steps, with_steps
from lrp_core.ui.editing.locations import capacity_words
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import Cells
from lrp_core.ui.page import plain_errors
from lrp_core.ui.state import current_farm


def capacity_panel() -> None:
    farm = current_farm()
    if not farm.locations:
        st.info("Capacities appear here once the farm has a location.")
        return
    index = farm.holding().location_index
    controls, table = st.columns(2, gap="large")
    with controls:
        name = st.selectbox("Location", index, key="capacity-location")
        location, used = farm.locations[index[name]], capacities(farm)[:, index[name]]
        st.caption(f"Livestock units: {capacity_words(location, used)}.")
        with plain_errors():
            if steps := period_form("capacity", "Set the capacity to, livestock units", farm.calendar):
                save_and_redraw(_with_steps(farm, name, steps))
        with st.container(horizontal=True):
            undo_button()
            can_estimate = location.capacity is not None and area_of(location) is not None
            label = "Remove the limit" if _is_grazed(farm, name) else "Return to the estimate"
            if can_estimate and st.button(label, type="tertiary"):
                save_and_redraw(_with_capacity(farm, name, None))
    with table:
        series = {"capacity": ("Livestock units", np.where(used < MOST_UNITS, used, np.inf))}
        blank = "No limit" if _is_grazed(farm, name) else ""
        edit_by_date(
            f"capacity:{name}",
            farm.calendar,
            series,
            lambda farm, cells: apply_capacity_cells(farm, name, cells),
            blank,
        )


def _is_grazed(farm: Farm, name: str) -> bool:
    """A field whose grass is counted needs no capacity."""
    return farm.grass is not None and farm.locations[farm.holding().location_index[name]].kind == "field"


def apply_capacity_cells(farm: Farm, name: str, typed: Cells) -> Edit:
    empty = MOST_UNITS if _is_grazed(farm, name) else None
    return _with_steps(farm, name, typed_steps(farm.calendar, typed, "capacity", empty))


def _with_steps(farm: Farm, name: str, units: Mapping[int, float]) -> Edit:
    position = farm.holding().location_index[name]
    # A farm file cannot hold infinity, so the largest number stands for no limit.
    capacity = with_steps(np.minimum(capacities(farm)[:, position], MOST_UNITS), units)
    if _is_grazed(farm, name):
        return _with_capacity(farm, name, None if capacity == MOST_UNITS else capacity)
    edit = _with_capacity(farm, name, capacity)
    if farm.locations[position].capacity is not None:
        return edit
    return Edit(edit.farm, (f"The capacity of {name} now counts as typed on every date, and is no longer estimated.",))


def _with_capacity(farm: Farm, name: str, capacity: float | tuple[float, ...] | None) -> Edit:
    return change_locations(farm, {name: {"capacity": capacity}})
