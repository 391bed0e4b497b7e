import streamlit as st

from lrp_core.ui import state
from lrp_core.ui.made_up import offer_real_land
from lrp_core.ui.map_editor.component import map_editor
from lrp_core.ui.page import page
from lrp_core.ui.sidebar import go_to, link_to

# Notes above the editor would shift it under the pointer as they come and go, so it shows them itself.
notes = state.take_notes()
with page("Map", "Draw your fields and buildings. Grass and trips are estimated from them."):
    offer_real_land()
    map_editor(notes)
    farm = state.current_farm()
    if not farm.locations:
        link_to("Import and export", "Have a boundary file or a paddock list? Import it")
    elif st.button("Next: see the plan" if farm.herd else "Next: add your herd", type="primary"):
        go_to("Plan" if farm.herd else "Herd")
