"""One location's capacity through the calendar."""

from collections.abc import Mapping

import numpy as np
import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.editing.edits import Edit, set_locations
from lrp_core.farm.farm import Farm
from lrp_core.ui.editing.dates import Period, day_input, range_of
from lrp_core.ui.editing.locations import capacity_words
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import Cells, edit_table
from lrp_core.ui.page import plain_errors
from lrp_core.ui.state import current_farm, editor_key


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
        _period_form(farm, name)
        with st.container(horizontal=True):
            undo_button()
            can_estimate = location.capacity is not None and area_of(location) is not None
            if can_estimate and st.button("Return to the estimate", type="tertiary"):
                save_and_redraw(_with_capacity(farm, name, None))
    with table:
        days = [farm.calendar.first_day(step) for step in range(farm.calendar.steps)]
        rows = {day.isoformat(): {"from": day, "capacity": units} for day, units in zip(days, used, strict=True)}
        columns = {
            "from": st.column_config.DateColumn("From", format="D MMM YYYY", disabled=True),
            "capacity": st.column_config.NumberColumn("Livestock units", min_value=0, required=True),
        }
        edit_table(f"capacity:{name}", rows, columns, lambda farm, cells: apply_capacity_cells(farm, name, cells))


def _period_form(farm: Farm, name: str) -> None:
    calendar = farm.calendar
    with plain_errors(), st.form("capacity-period"):
        units = st.number_input("Set the capacity to, livestock units", 0.0, 1e9, None, 1.0)
        with st.container(horizontal=True):
            first = day_input("From", calendar.start, editor_key("capacity-first"))
            last = day_input("To", calendar.end, editor_key("capacity-last"))
        if st.form_submit_button("Set for these dates"):
            steps = np.flatnonzero(calendar.steps_touched((range_of(Period(first, last)),))).tolist()
            if units is None:
                raise InputError(Mistake("Capacity", "This is empty.", "Type the livestock units."))
            if not steps:
                cure = f"Choose dates from {calendar.start:%d/%m/%Y} to {calendar.end:%d/%m/%Y}."
                raise InputError(Mistake("Dates", "They are outside the calendar.", cure))
            save_and_redraw(_with_steps(farm, name, dict.fromkeys(steps, units)))


def apply_capacity_cells(farm: Farm, name: str, typed: Cells) -> Edit:
    steps = {farm.calendar.first_day(step).isoformat(): step for step in range(farm.calendar.steps)}
    if empty := [day for day, cells in typed.items() if cells["capacity"] is None]:
        raise InputError(Mistake(f"{name}, {empty[0]}", "The capacity is empty.", "Type a number; 0 shuts it."))
    return _with_steps(farm, name, {steps[day]: cells["capacity"] for day, cells in typed.items()})


def _with_steps(farm: Farm, name: str, units: Mapping[int, float]) -> Edit:
    position = farm.holding().location_index[name]
    values = tuple(units.get(step, used) for step, used in enumerate(capacities(farm)[:, position].tolist()))
    edit = _with_capacity(farm, name, values[0] if len(set(values)) == 1 else values)
    if farm.locations[position].capacity is not None:
        return edit
    return Edit(edit.farm, (f"The capacity of {name} now counts as typed on every date, and is no longer estimated.",))


def _with_capacity(farm: Farm, name: str, capacity: float | tuple[float, ...] | None) -> Edit:
    change = {"capacity": capacity}
    return set_locations(
        farm, [each.model_copy(update=change) if each.name == name else each for each in farm.locations]
    )
