"""Variants of the farm side by side, the cost of each rule, and a poor grass year."""

from lrp_core.ui.page import page
from lrp_core.ui.state import current_farm
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.what_if.asking import can_be_planned, choose_effort
from lrp_core.ui.what_if.compare import compare_panel
from lrp_core.ui.what_if.poor_grass import poor_grass_panel
from lrp_core.ui.what_if.rule_costs import rule_costs_panel

PANELS = {"Your scenarios": compare_panel, "Cost of each rule": rule_costs_panel}
WITHOUT_GRASS = {"Poor grass year": poor_grass_panel}

with page("Scenarios", "Try a change without touching your farm."):
    if can_be_planned():
        show_tabs("what-if", PANELS if current_farm().grass else PANELS | WITHOUT_GRASS)
        choose_effort()
