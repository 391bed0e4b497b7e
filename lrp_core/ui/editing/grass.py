"""The Grass page: how grass grows, what each field holds, when it is cut and what feed costs."""

from typing import Any
from uuid import uuid4

import streamlit as st

from lrp_core.basics.words import amount, listed
from lrp_core.estimates.areas import area_of
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import capped_fields, with_grass, without_field_capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.grass import Grass
from lrp_core.plan.answer import LEFT_OUT
from lrp_core.ui import state
from lrp_core.ui.editing.dates import periods_input, range_of
from lrp_core.ui.editing.doubts import show_doubts
from lrp_core.ui.editing.figures import figure_inputs
from lrp_core.ui.editing.grass_growth import growth_panel
from lrp_core.ui.editing.grass_switch import grass_switch
from lrp_core.ui.editing.intake import intake_panel
from lrp_core.ui.editing.locations import apply_location_cells
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import edit_table
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.text import plain

COVER_STEPS = {"cover": 100.0, "residual": 100.0, "ceiling": 100.0}
SILAGE_STEPS = {"cut_hours": 0.5, "kept_percent": 5.0}
FEED_STEPS = {"store_t": 5.0, "owed_t": 5.0, "feed_price": 10.0, "carry_hours": 0.25, "wage": 1.0}


def grass_panel(usual_wage: float) -> None:
    grass_switch(usual_wage)
    farm = state.current_farm()
    if farm.grass is None:
        return
    _show_capacities(farm)
    panels = {
        "Growth": growth_panel,
        "Fields": _fields_panel,
        "Silage": _silage_panel,
        "Feed and wage": _feed_panel,
        "Intake": lambda farm, _: intake_panel(farm),
    }
    show_tabs("grass-tab", panels, farm, farm.grass)
    with st.container(horizontal=True, vertical_alignment="center"):
        undo_button()
        link_to("Plan" if farm.herd else "Herd", "See the plan" if farm.herd else "Add your herd")
    st.caption(LEFT_OUT)


def _show_capacities(farm: Farm) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if capped := capped_fields(farm):
            st.caption(f"Typed capacities also limit the stock in {plain(listed(capped))}.", width="content")
            if st.button("Clear them, and let the grass decide", type="tertiary"):
                save_and_redraw(without_field_capacities(farm))


def _change(farm: Farm, key: str, value: Any) -> Edit:
    return Edit(with_grass(farm, **{key: value}))


def _fields_panel(farm: Farm, grass: Grass) -> None:
    area, cover = map(farm.measures.unit, ("Area, ha", "Opening cover, kg DM/ha"))
    st.markdown(
        farm.measures.words("A cover is all the grass on a hectare, down to the ground, in kg of dry matter (DM).")
    )
    figure_inputs(grass, COVER_STEPS, _change)
    show_doubts(farm, [*(f"grass.{key}" for key in COVER_STEPS), "locations.cover", "locations.growth_percent"])
    rows = {each.name: dict(each) | {"area": round(area.shown(area_of(each) or 0), 2)} for each in farm.fields()}
    column = st.column_config
    columns = {
        "name": column.TextColumn("Field", disabled=True, pinned=True),
        "area": column.NumberColumn(area.label, disabled=True, help="Change it on the Farm page or the map."),
        "cover": column.NumberColumn(cover.label, min_value=0, help="Left empty, it is the farm's."),
        "growth_percent": column.NumberColumn(
            "Growth, % of the farm's", min_value=0, help="Less than 100 for poorer land, more for a new ley."
        ),
        "mowable": column.CheckboxColumn("Can be mown", help="Whether the plan may choose to cut it for silage."),
    }
    st.caption("Double-click a cell to give a field its own figure.")
    usual = f"{amount(cover.editable(grass.cover))}, as the farm"
    edit_table("field-grass", rows, columns, apply_location_cells, usual, {"cover": cover})


def _silage_panel(farm: Farm, grass: Grass) -> None:
    season = farm.calendar.steps_touched(grass.cutting)
    when = f"may cut any empty field that can be mown, {farm.calendar.name_steps(season)}"
    st.markdown(f"The plan {when if grass.cutting else 'chooses no cuts, as there is no cutting season'}.")
    if st.button("Change the cutting season", icon=":material/date_range:"):
        _cutting_dialog(f"cutting-{uuid4().hex}")
    st.caption(
        "The usual season is an assumption. A field that a policy shuts for silage is always cut as that spell ends."
    )
    figure_inputs(grass, SILAGE_STEPS, _change)


@st.dialog("Cutting season", width="medium")
def _cutting_dialog(key: str) -> None:
    with plain_errors():
        farm, unset = state.current_farm(), "With no dates, the plan chooses no cuts."
        periods = periods_input(farm.grass.cutting if farm.grass else (), farm.calendar, key, unset=unset)
        if st.button("Save", type="primary"):
            save_and_redraw(
                Edit(with_grass(farm, cutting=[written or range_of(period) for period, written in periods]))
            )


def _feed_panel(farm: Farm, grass: Grass) -> None:
    figure_inputs(grass, FEED_STEPS, _change)
    weight = farm.measures.unit("a tonne")
    hours = amount(round(weight.shown(grass.hours_a_tonne_bought), 1))
    st.markdown(
        f"At these prices, the plan will do up to **{hours} hours** of work to save buying {weight.label} of feed. "
        "Give the price and the wage in the same money."
    )
