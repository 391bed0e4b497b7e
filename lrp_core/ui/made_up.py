"""Say that a farm's fields are made up, and offer the ways to replace them."""

import streamlit as st

from lrp_core.farm.editing.made_up import has_made_up_land, without_made_up_land
from lrp_core.ui import state
from lrp_core.ui.editing.saving import save
from lrp_core.ui.sidebar import go_to, link_to


def offer_real_land() -> None:
    """It always takes one place on the page, so that its going resets no widget below."""
    farm, place = state.current_farm(), st.empty()
    if not has_made_up_land(farm):
        return
    with place.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            ":orange[:material/draw:] These fields are **made up**. Replace them with your own:", width="content"
        )
        link_to("Import and export", "Upload")
        with st.popover("Draw"):
            st.markdown("The made-up fields are removed first. Your herd, sheds and rules stay.")
            if st.button("Remove them and draw", type="primary"):
                save(without_made_up_land(farm))
                state.reset_editors()
                go_to("Map")
