"""Variants of the farm side by side, what a rule costs or a gain is worth, and poor years."""

from lrp_core.ui.page import page
from lrp_core.ui.state import current_farm
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.what_if.asking import can_be_planned, choose_effort
from lrp_core.ui.what_if.compare import compare_panel
from lrp_core.ui.what_if.feed_terms import show_feed_terms
from lrp_core.ui.what_if.poor_grass import poor_grass_panel
from lrp_core.ui.what_if.rule_costs import rule_costs_panel
from lrp_core.ui.what_if.weather import weather_panel
from lrp_core.ui.what_if.worth import worth_panel

PANELS = {"Your scenarios": compare_panel, "Cost of each rule": rule_costs_panel}
WITH_GRASS = {"What is it worth?": worth_panel, "Weather": weather_panel}
WITHOUT_GRASS = {"Poor grass year": poor_grass_panel}

with page("Scenarios", "Try a change without touching your farm."):
    if can_be_planned():
        show_tabs("what-if", PANELS | (WITH_GRASS if current_farm().grass else WITHOUT_GRASS))
        show_feed_terms()
        choose_effort()
