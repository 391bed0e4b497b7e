"""The dashboard's first page: the plan for the current farm."""

from lrp_core.ui.page import page

with page("Plan"):
    pass
