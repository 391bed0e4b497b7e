"""How feed is counted in a page's answers, or that it is not."""

import streamlit as st

from lrp_core.analysis.bills import FEED_NOT_COUNTED
from lrp_core.plan.answer import feed_terms
from lrp_core.ui import state
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import plain


def show_feed_terms() -> None:
    farm = state.current_farm()
    if farm.grass:
        st.caption(plain(f"{feed_terms(farm)} Cost is work and bought feed, with no income from stock."))
    else:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(FEED_NOT_COUNTED, width="content")
            link_to("Grass", "Count grass and feed")
