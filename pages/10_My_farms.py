"""Start, open, copy, rename and delete farms."""

import streamlit as st

from lrp_core.ui.farm_list import list_deleted, list_farms, list_samples, offer_new_farm
from lrp_core.ui.page import page
from lrp_core.ui.state import workspace
from lrp_core.ui.text import plain
from lrp_core.ui.visitor import is_visitor

with page("My farms", "Every change is saved as you make it."):
    offer_new_farm()
    list_farms()
    list_samples()
    list_deleted()
    if not is_visitor():
        st.caption(f"To back up all your farms, copy the file {plain(workspace().path)}")
