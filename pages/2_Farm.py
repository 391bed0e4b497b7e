import streamlit as st

from lrp_core.ui.editing.basics import calendar_panel, file_panel, name_panel
from lrp_core.ui.editing.capacity import capacity_panel
from lrp_core.ui.editing.locations import locations_panel
from lrp_core.ui.editing.trips import trips_panel
from lrp_core.ui.estimates import feed_panel, trip_estimates_panel
from lrp_core.ui.page import page
from lrp_core.ui.state import current_farm

with page("Farm", "Your fields and buildings, what each can carry, and the work of moving between them."):
    names = ["Locations", "Capacity by date", "Trips", "Name and calendar", "Farm file"]
    locations, capacity, trips, basics, file = st.tabs(names, key="farm-tab", on_change="rerun")
    if locations.open:
        with locations:
            locations_panel()
    if capacity.open:
        with capacity:
            capacity_panel()
            if current_farm().locations:
                feed_panel()
    if trips.open:
        with trips:
            trips_panel()
            if len(current_farm().locations) > 1:
                trip_estimates_panel()
    if basics.open:
        left, right = basics.columns(2, gap="large")
        with left:
            name_panel()
        with right:
            calendar_panel()
    if file.open:
        with file:
            file_panel()
