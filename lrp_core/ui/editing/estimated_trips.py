"""Show how trips are estimated, and let the user change the figures behind them."""

import streamlit as st

from lrp_core.basics.words import amount, counted
from lrp_core.charts.trips import route_figure, work_figure
from lrp_core.estimates.ways import Trip, estimated_trip
from lrp_core.farm.farm import Farm
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.figures import assumption_inputs, defaults_button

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


def trip_estimates_panel() -> None:
    farm = state.current_farm()
    if len(farm.locations) < 2:
        st.info("Trips are estimated once the farm has two locations.")
        return
    with st.expander("Change the figures behind estimated trips", icon=":material/tune:"):
        assumption_inputs(farm, TRIP_STEPS)
        defaults_button(farm, list(TRIP_STEPS))
    _route(farm)
    st.subheader("Hours for every trip", anchor=False)
    show_chart(work_figure(farm), "work-heatmap")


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
    measures = farm.measures
    if measures.unit("km").shown(trip.metres / 1000) >= 0.995:
        distance = measures.say(trip.metres / 1000, "km", 1)
    else:
        distance = measures.say(measures.unit("m").rounded(trip.metres, -1), "m", 0)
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
