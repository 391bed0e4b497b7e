from lrp_core.ui.editing.basics import basics_panel, file_panel
from lrp_core.ui.editing.capacity import capacity_panel
from lrp_core.ui.editing.estimated_capacity import feed_panel
from lrp_core.ui.editing.estimated_trips import trip_estimates_panel
from lrp_core.ui.editing.locations import locations_panel
from lrp_core.ui.editing.measures import measures_panel
from lrp_core.ui.editing.trips import trips_panel
from lrp_core.ui.page import page
from lrp_core.ui.tabs import show_tabs

PANELS = {
    "Locations": locations_panel,
    "Estimated capacity": feed_panel,
    "Capacity by date": capacity_panel,
    "Trips": trips_panel,
    "Routes": trip_estimates_panel,
    "Name and calendar": basics_panel,
    "Units and currency": measures_panel,
    "Farm file": file_panel,
}

with page("Farm", "Your fields and buildings, what each can carry, and the work of moving between them."):
    show_tabs("farm-tab", PANELS)
