"""The table of fields and buildings."""

from typing import Any

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from lrp_core.basics.words import amount, counted
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.farm.editing.edits import Edit, change_locations, delete_locations
from lrp_core.farm.editing.starting import add_new_location
from lrp_core.farm.farm import Farm
from lrp_core.holding.location import Location
from lrp_core.holding.measures import Unit
from lrp_core.ui.editing.care import care_button
from lrp_core.ui.editing.cells import changes_in, tags_column, with_cells
from lrp_core.ui.editing.doubts import show_doubts
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import DELETE, Cells, delete_column, edit_table
from lrp_core.ui.page import plain_errors
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.state import current_farm

KINDS = ("field", "building")


def locations_panel() -> None:
    farm = current_farm()
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Add a location", icon=":material/add:", type="secondary" if farm.locations else "primary"):
            _add_dialog()
        if farm.locations:
            care_button()
        undo_button()
        st.caption(_totals(farm), width="content")
    if not farm.locations:
        st.info("This farm has no fields or buildings yet. Add them here, draw them, or bring them in from a file.")
        link_to("Map", "Draw them on the map")
        link_to("Import and export", "Import a file")
        return
    area = farm.measures.unit("ha")
    rows = {each.name: _row(each, used, area) for each, used in zip(farm.locations, capacities(farm).T, strict=True)}
    empty = "a field has no limit but its grass" if farm.grass else "it is estimated from the area"
    st.caption(
        "Double-click a cell to change it. Capacity is in livestock units (a dairy cow is 1); left empty, "
        f"{empty}. Care (for each animal) and visits (however many) are hours {_each_step(farm)}."
    )
    show_doubts(farm, ["locations.area_ha"])
    edit_table("locations", rows, _columns(farm), apply_location_cells, units={"area_ha": area})
    if farm.grass:
        link_to("Grass", "Set each field's cover and growth, and whether it can be mown")


def apply_location_cells(farm: Farm, typed: Cells) -> Edit:
    changes = {each.name: changes_in(each, typed[each.name]) for each in farm.locations if each.name in typed}
    return change_locations(farm, changes)


def _row(location: Location, used: NDArray[np.float64], area: Unit) -> dict[str, Any]:
    hectares = area_of(location)
    return dict(location) | {
        "area_ha": None if hectares is None else hectares if location.area_ha else area.rounded(hectares, 2),
        "capacity": None if isinstance(location.capacity, tuple) else location.capacity,
        "used": capacity_words(location, used),
        "tags": list(location.tags),
        "delete": DELETE,
    }


def capacity_words(location: Location, used: NDArray[np.float64]) -> str:
    if used.min() >= MOST_UNITS:
        return "no limit"
    low, high = amount(used.min()), amount(used.max()) if used.max() < MOST_UNITS else "no limit"
    span = low if low == high else f"{low} to {high}"
    if location.capacity is None:
        return f"{span}, estimated"
    return f"{span}, by date" if isinstance(location.capacity, tuple) else span


def _columns(farm: Farm) -> dict[str, Any]:
    column, each_step = st.column_config, _each_step(farm)
    return {
        "name": column.TextColumn("Name", required=True, pinned=True, max_chars=200),
        "kind": column.SelectboxColumn("Kind", options=KINDS, required=True),
        "area_ha": column.NumberColumn(
            farm.measures.words("Area, ha"), min_value=0, help="Clear it to use the area drawn on the map."
        ),
        "capacity": column.NumberColumn("Capacity", min_value=0, help=_capacity_help(farm)),
        "used": column.TextColumn("Capacity in use", width=170, disabled=True, help="What the plan may put here."),
        "care": column.NumberColumn("Care, h", min_value=0, help=f"Hours for each animal here, {each_step}."),
        "visit": column.NumberColumn("Visit, h", min_value=0, help=f"Hours {each_step} that any animal is here."),
        "tags": tags_column(farm.locations, "riverside"),
        "delete": delete_column("locations", [each.name for each in farm.locations], delete_locations),
    }


def _capacity_help(farm: Farm) -> str:
    empty = (
        "A field needs none, as its grass is counted." if farm.grass else "Left empty, it is estimated from the area."
    )
    return f"The most livestock units that it can hold. {empty}"


def _each_step(farm: Farm) -> str:
    return f"every {farm.calendar.name_length(1).removeprefix('1 ')}"


def _totals(farm: Farm) -> str:
    fields = farm.fields()
    hectares = sum(area_of(field) or 0 for field in fields)
    area = f" ({farm.measures.roughly(hectares, 'ha')})" if hectares else ""
    return f"{counted(len(fields), 'field')}{area} and {counted(len(farm.locations) - len(fields), 'building')}"


@st.dialog("Add a location")
def _add_dialog() -> None:
    with plain_errors(), st.form("add-location", border=False):
        farm = current_farm()
        cells = {
            "name": st.text_input("Name", max_chars=200),
            "kind": st.radio("Kind", KINDS, format_func=str.capitalize, horizontal=True),
            "area_ha": quantity_input("Area, hectares", None, 0.5, "new-location-area"),
            "capacity": st.number_input(
                "Capacity, livestock units", 0.0, value=None, step=1.0, help=_capacity_help(farm)
            ),
        }
        st.caption("A field needs its area." if farm.grass else "Give the area, the capacity, or both.")
        if st.form_submit_button("Add", type="primary"):
            save_and_redraw(add_new_location(farm, with_cells(Location(name="New"), cells)))
