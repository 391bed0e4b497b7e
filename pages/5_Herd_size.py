"""How the work and the feed change with the size of the herd."""

from lrp_core.ui.page import page
from lrp_core.ui.what_if.asking import can_be_planned, choose_effort
from lrp_core.ui.what_if.feed_terms import show_feed_terms
from lrp_core.ui.what_if.herd_size import herd_size_panel

with page("Herd size", "What more or fewer stock would take, and the most that the farm can carry."):
    if can_be_planned():
        herd_size_panel()
        show_feed_terms()
        choose_effort()
