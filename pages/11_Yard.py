"""The plan as jobs to take outside, and what to do when the year goes differently."""

import streamlit as st

from lrp_core.ui.page import page
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.state import current_farm, current_plan
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.yard.job_list import job_list_panel
from lrp_core.ui.yard.pinning import pin_panel
from lrp_core.ui.yard.replanning import replan_panel

PANELS = {"Jobs": job_list_panel, "Plan again": replan_panel, "Pin a group": pin_panel}

with page("Yard"):
    plan = current_plan()
    if plan is None or plan.workload is None:
        st.info("There is no finished plan for the farm as it is now. Its jobs will appear here once there is.")
        link_to("Plan", "Make the plan")
    else:
        show_tabs("yard", PANELS, current_farm(), plan)
