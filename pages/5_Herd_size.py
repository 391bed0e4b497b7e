"""How the work changes with the size of the herd."""

from lrp_core.ui.page import page
from lrp_core.ui.what_if.asking import can_be_planned, choose_effort
from lrp_core.ui.what_if.herd_size import herd_size_panel

with page("Herd size", "How the work changes with the herd, and the most that the farm can carry."):
    if can_be_planned():
        herd_size_panel()
        choose_effort()
