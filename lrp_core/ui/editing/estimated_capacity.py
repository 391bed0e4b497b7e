"""Show how capacities are estimated, and let the user change the figures behind them."""

import streamlit as st

from lrp_core.basics.words import counted
from lrp_core.charts.carrying_capacity import feed_balance, feed_figure
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.figures import label_of
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.figures import assume, assumption_inputs, defaults_button, figure_note, month_inputs
from lrp_core.ui.sidebar import link_to

_GROWTH = "growth_by_month"
GRASS_STEPS = {
    "yield_t_ha": 0.5,
    "utilisation_percent": 5.0,
    "intake_kg": 0.5,
    "carried_over_percent": 5.0,
    "build_up_days": 10.0,
    "floor_m2": 0.5,
}


def feed_panel() -> None:
    farm = state.current_farm()
    if not farm.locations:
        st.info("Feed is estimated once the farm has a field.")
        return
    if farm.grass:
        st.markdown("This farm counts its grass, so only a building's capacity is estimated, from its floor.")
        assumption_inputs(farm, {"floor_m2": GRASS_STEPS["floor_m2"]})
        link_to("Grass", "Change how the grass grows")
        return
    with st.expander("Change the figures behind estimated capacities", icon=":material/tune:"):
        if all(location.capacity is not None for location in farm.locations):
            st.caption("Every capacity on this farm is typed, so these figures change nothing until one is cleared.")
        assumption_inputs(farm, GRASS_STEPS)
        _growth_inputs(farm)
        defaults_button(farm, [*GRASS_STEPS, _GROWTH])
    st.subheader("Feed supply and demand", anchor=False)
    balance = feed_balance(farm)
    if balance.short.any():
        st.warning(
            f"The herd needs more than the farm supplies, {farm.calendar.name_steps(balance.short)}, by up to "
            f"{counted(round((balance.herd - balance.grazing - balance.buildings).max(), 1), 'livestock unit')}. "
            "House or sell some stock then, or raise the capacity of a field where they get extra feed."
        )
    show_chart(feed_figure(farm, balance), "feed-balance")
    st.caption(
        "A field under rotation counts only for the share of the time that it may be grazed. This is a rough guide: "
        "mobs never fill fields exactly, so a plan needs some room to spare."
    )


def _growth_inputs(farm: Farm) -> None:
    label = label_of(Assumptions, _GROWTH)
    st.markdown(farm.measures.words(label.full))
    month_inputs("assume-growth", farm.assumptions.growth_by_month, lambda farm, kg: assume(farm, _GROWTH, kg))
    st.caption(figure_note(Assumptions, _GROWTH))
