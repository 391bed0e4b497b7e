"""Show how trips and capacities are estimated, and let the user change the figures behind them."""

from collections.abc import Sequence

import streamlit as st

from lrp_core.basics.words import amount, counted
from lrp_core.charts.carrying_capacity import feed_balance, feed_figure
from lrp_core.charts.trips import route_figure, work_figure
from lrp_core.estimates.ways import Trip, estimated_trip
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.figures import label_of
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.figures import assume, assumption_inputs, figure_note, month_inputs
from lrp_core.ui.editing.saving import save_and_redraw
from lrp_core.ui.sidebar import link_to

_GROWTH = "growth_by_month"
# How much each figure's + and - buttons change it.
TRIP_STEPS = {
    "people": 1.0,
    "gather_minutes": 5.0,
    "walking_kmh": 0.5,
    "road_minutes": 5.0,
    "road_walk_km": 0.5,
    "trailer_minutes": 10.0,
    "trailer_kmh": 5.0,
    "trip_hours": 0.25,
}
GRASS_STEPS = {
    "yield_t_ha": 0.5,
    "utilisation_percent": 5.0,
    "intake_kg": 0.5,
    "carried_over_percent": 5.0,
    "build_up_days": 10.0,
    "floor_m2": 0.5,
}


def trip_estimates_panel() -> None:
    farm = state.current_farm()
    if len(farm.locations) < 2:
        st.info("Trips are estimated once the farm has two locations.")
        return
    with st.expander("Change the figures behind estimated trips", icon=":material/tune:"):
        assumption_inputs(farm, TRIP_STEPS)
        _defaults_button(farm, list(TRIP_STEPS))
    _route(farm)
    st.subheader("Hours for every trip", anchor=False)
    show_chart(work_figure(farm), "work-heatmap")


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
        _defaults_button(farm, [*GRASS_STEPS, _GROWTH])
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


def _route(farm: Farm) -> None:
    names = [location.name for location in farm.locations if location.on_map]
    if len(names) < 2:
        st.caption("Draw the farm on the Map page to have its trips estimated from their routes.")
        return
    st.subheader("The route of a trip", anchor=False)
    left, right = st.columns(2)
    origin = left.selectbox("Start", names, key=state.editor_key("route-from"))
    destination = right.selectbox("End", names, index=len(names) - 1, key=state.editor_key("route-to"))
    trip = estimated_trip(farm, origin, destination) if origin != destination else None
    if trip is None:
        st.caption("Choose two different places.")
        return
    st.markdown(trip_sentence(farm, origin, destination, trip))
    show_chart(route_figure(farm, origin, destination, trip), "trip-route")


def trip_sentence(farm: Farm, origin: str, destination: str, trip: Trip) -> str:
    """In Markdown."""
    distance = f"{trip.metres / 1000:,.1f} km" if trip.metres >= 995 else f"{round(trip.metres, -1):.0f} m"
    way = f"about {distance} by trailer" if trip.by_trailer else f"{distance} on foot"
    if trip.road_crossings:
        way += f" with {counted(trip.road_crossings, 'road crossing')}"
    people = farm.assumptions.people
    team = "1 person" if people == 1 else f"{amount(people)} people"
    time = f"{team} for {counted(round(trip.hours / people * 60), 'minute')}"
    sentence = f"Estimated at **{counted(trip.hours, 'hour')}** of work: {way}, {time} in all."
    typed = farm.work.get(origin, {})
    if destination not in typed:
        return sentence
    hours = typed[destination]
    if hours is None:
        return f"{sentence} You marked this trip as **impossible**, so no plan makes it."
    return f"{sentence} Plans use the **{counted(hours, 'hour')}** that you typed."


def _growth_inputs(farm: Farm) -> None:
    label = label_of(Assumptions, _GROWTH)
    st.markdown(f"{label.title}, {label.unit}")
    month_inputs("assume-growth", farm.assumptions.growth_by_month, lambda farm, kg: assume(farm, _GROWTH, kg))
    st.caption(figure_note(Assumptions, _GROWTH))


def _defaults_button(farm: Farm, keys: Sequence[str]) -> None:
    defaults = {key: value for key, value in Assumptions() if key in keys and value is not None}
    changed = any(getattr(farm.assumptions, key) != value for key, value in defaults.items())
    if st.button("Use the defaults", key=f"defaults-{keys[0]}", disabled=not changed):
        save_and_redraw(Edit(farm.replace(assumptions=dict(farm.assumptions) | defaults)))
