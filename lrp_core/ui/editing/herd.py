"""The table of groups, and the herd's totals."""

from typing import Any

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import amount
from lrp_core.estimates.pasture import daily_intake
from lrp_core.farm.editing.edits import Edit, change_groups, delete_groups, set_herd
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import NITROGEN_KG_A_UNIT, Group
from lrp_core.holding.measures import Unit
from lrp_core.policies import Nitrogen
from lrp_core.ui.editing.cells import changes_in, tags_column, with_cells
from lrp_core.ui.editing.dates import day_input
from lrp_core.ui.editing.doubts import show_doubts
from lrp_core.ui.editing.figures import figure_inputs
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import DELETE, Cells, delete_column, edit_table
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.state import current_farm

USUAL_UNITS = {
    "Dairy cows": 1.0,
    "Suckler cows": 0.8,
    "Bulls and steers over 2 years": 1.0,
    "Heifers over 2 years": 0.8,
    "Cattle of 1 to 2 years": 0.7,
    "Calves under 1 year": 0.4,
    "Sheep": 0.1,
}
UNITS_SOURCE = (
    'From the Eurostat glossary, "Livestock unit (LSU)". Defra\'s Countryside Stewardship manual (2023) counts cattle '
    "over 2 years as 1.0, cattle of 6 months to 2 years as 0.6, and a lowland ewe with her lamb as 0.12."
)
_TOGETHER_HELP = "The group is never split between locations."
_NITROGEN_HELP = "In manure, a head a year. Left empty, {} a livestock unit is assumed."
_INTAKE_HELP = (
    "Dry matter a head a day. Clear it to have it follow from the units. "
    "The Grass page can set it by date, and this is then the mean."
)
_START_HELP = "Where the group stands before the plan begins. Left empty, it starts wherever suits the plan."


def herd_panel() -> None:
    farm = current_farm()
    _show_totals(farm)
    with st.container(horizontal=True):
        if st.button("Add a group", icon=":material/add:", type="secondary" if farm.herd else "primary"):
            _add_dialog()
        undo_button()
    if not farm.herd:
        st.info("This farm has no animals yet. Add a group, or bring in a herd list.")
        link_to("Import and export", "Import a herd list")
        return
    weight = farm.measures.unit("kg")
    rows = {
        each.name: _row(each, farm.calendar, kg, weight) for each, kg in zip(farm.herd, daily_intake(farm), strict=True)
    }
    st.caption("Double-click a cell to change it. A group with no dates is on the farm for the whole calendar.")
    show_doubts(farm, ["herd.intake_kg"])
    edit_table("herd", rows, _columns(farm), apply_group_cells, units={"intake_kg": weight, "nitrogen": weight})
    figure_inputs(farm, {"sort_hours": 0.25}, lambda farm, key, hours: Edit(farm.replace(**{key: hours})))
    with st.expander("Usual livestock units"):
        st.table({kind: f"{units:.1f}" for kind, units in USUAL_UNITS.items()}, border="horizontal", width="content")
        st.caption(UNITS_SOURCE)
    link_to("Plan", "See the plan")


def apply_group_cells(farm: Farm, typed: Cells) -> Edit:
    changes = {each.name: _changes(each, typed[each.name]) for each in farm.herd if each.name in typed}
    return change_groups(farm, changes)


def _changes(group: Group, cells: dict[str, Any]) -> dict[str, Any]:
    if cells.get("count", group.count) is None:
        raise InputError(Mistake(group.name, "The number of head is empty.", "Type it, or delete the group."))
    days = {key: cells[key][:10] for key in ("arrives", "leaves") if cells.get(key)}
    return changes_in(group, cells | days)


def _show_totals(farm: Farm) -> None:
    holding = farm.holding()
    head, units = holding.counts @ holding.present, (holding.counts * holding.units) @ holding.present
    with st.container(horizontal=True, gap="medium"):
        st.metric("Groups", len(farm.herd), width="content")
        st.metric("Head", amount(holding.counts.sum()), width="content")
        if head.max() < holding.counts.sum():
            st.metric("Most head at once", amount(head.max()), width="content")
        label = "Livestock units" if units.min() == units.max() else "Peak livestock units"
        st.metric(label, amount(round(units.max(), 1)), width="content")


def _row(group: Group, calendar: Calendar, intake: NDArray[np.float64], weight: Unit) -> dict[str, Any]:
    return dict(group) | {
        "intake_kg": group.intake_kg if isinstance(group.intake_kg, float) else weight.rounded(float(intake.mean()), 2),
        "arrives": group.arrives and calendar.fixed_dates(group.arrives, group.arrives)[0],
        "leaves": group.leaves and calendar.fixed_dates(group.leaves, group.leaves)[1],
        "tags": list(group.tags),
        "delete": DELETE,
    }


def _columns(farm: Farm) -> dict[str, Any]:
    column, words = st.column_config, farm.measures.words
    nitrogen = _NITROGEN_HELP.format(farm.measures.roughly(NITROGEN_KG_A_UNIT, "kg", 0))
    usual = "; ".join(f"{kind.lower()} {units}" for kind, units in USUAL_UNITS.items())
    columns = {
        "name": column.TextColumn("Name", required=True, pinned=True, max_chars=200),
        "count": column.NumberColumn("Head", required=True, min_value=0, step=1),
        "units": column.NumberColumn("Units a head", min_value=0, help=f"Livestock units. Usually: {usual}."),
        "intake_kg": column.NumberColumn(words("Eats, kg"), min_value=0, help=_INTAKE_HELP),
        "start": column.SelectboxColumn("Starts in", options=[each.name for each in farm.locations], help=_START_HELP),
        "arrives": column.DateColumn("Arrives", format="D MMM YYYY", help="The day that it is born or bought."),
        "leaves": column.DateColumn("Leaves", format="D MMM YYYY", help="Its last day on the farm."),
        "keep_together": column.CheckboxColumn("Keep together", help=_TOGETHER_HELP),
        "nitrogen": column.NumberColumn(words("Nitrogen, kg"), min_value=0, help=nitrogen),
        "tags": tags_column(farm.herd, "youngstock"),
        "delete": delete_column("herd", [group.name for group in farm.herd], delete_groups),
    }
    if not any(isinstance(policy, Nitrogen) for policy in farm.policies):
        del columns["nitrogen"]
    if farm.grass is None:
        del columns["intake_kg"]
    return columns


@st.dialog("Add a group")
def _add_dialog() -> None:
    with plain_errors():
        farm = current_farm()
        # Outside the form, so that choosing a kind fills in its units.
        kind = st.selectbox("Kind of animal", USUAL_UNITS, index=1)
        with st.form("add-group", border=False):
            name = st.text_input("Name", max_chars=200, placeholder=kind, key="new-group-name")
            cells: dict[str, Any] = {"name": name.strip() or kind}
            with st.container(horizontal=True):
                cells["count"] = st.number_input("Head", 1, 1_000_000, 20)
                cells["units"] = st.number_input("Livestock units a head", 0.0, 1000.0, USUAL_UNITS[kind], 0.1)
            cells["keep_together"] = st.checkbox("Keep together", help=_TOGETHER_HELP)
            with st.expander("Where it starts, and when it comes and goes"):
                places = [location.name for location in farm.locations]
                cells["start"] = st.selectbox("Starts in", places, None, placeholder="Anywhere", help=_START_HELP)
                with st.container(horizontal=True):
                    cells["arrives"] = day_input("Arrives", None, "new-group-arrives")
                    cells["leaves"] = day_input("Leaves", None, "new-group-leaves")
            if st.form_submit_button("Add", type="primary"):
                save_and_redraw(set_herd(farm, [*farm.herd, with_cells(Group(name="New", count=1), cells)]))
