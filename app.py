"""The dashboard's first page: the plan for the current farm."""

import streamlit as st

from lrp_core.ui.made_up import offer_real_land
from lrp_core.ui.page import page
from lrp_core.ui.plan_status import choose_time_limit, describe_farm, show_status
from lrp_core.ui.plan_views import offer_next_steps, show_views
from lrp_core.ui.samples import pick_sample

with page("Plan"):
    pick_sample()
    describe_farm()
    offer_real_land()
    # A container of its own, so that the charts below keep their place whatever the status holds.
    with st.container():
        planned = show_status()
    if planned:
        show_views(planned)
        offer_next_steps(planned)
    choose_time_limit()
