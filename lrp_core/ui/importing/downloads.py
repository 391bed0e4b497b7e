"""The current farm as files for other programs."""

import streamlit as st

from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.map_files import layout_geojson, layout_kml, placed_at
from lrp_core.formats.maps.places import parse_origin
from lrp_core.formats.workbook.farm_workbook import farm_workbook
from lrp_core.ui import state
from lrp_core.ui.download import file_stem, offer_file
from lrp_core.ui.quantity import say_files_are_metric
from lrp_core.ui.text import plain


def download_panel() -> None:
    farm = state.current_farm()
    stem = file_stem(farm)
    st.subheader("The whole farm", anchor=False)
    st.caption("Fields, herd, trips and policies. You can edit the workbook and upload it again.")
    say_files_are_metric()
    offer_file("Excel workbook", lambda: farm_workbook(farm), f"{stem}.xlsx")
    st.subheader("The map", anchor=False)
    if not any(location.on_map for location in farm.locations):
        st.caption("This farm has no map yet. Draw or upload its fields first.")
    elif farm.layout.origin is None:
        st.caption("This map was drawn, so it has no place on Earth yet. Say where it is; north is taken to be up.")
        _ask_where(farm)
    else:
        if unmapped := [location.name for location in farm.locations if not location.on_map]:
            st.caption(f"Not on the map, and so not in these files: {plain(listed(unmapped))}.")
        with st.container(horizontal=True):
            offer_file("KML for Google Earth", lambda: layout_kml(farm), f"{stem}.kml")
            offer_file("GeoJSON", lambda: layout_geojson(farm), f"{stem}.geojson")
        with st.expander("In the wrong place on Earth?"):
            _ask_where(farm)


def _ask_where(farm: Farm) -> None:
    with st.form("farm-origin", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        text = st.text_input(
            "Latitude and longitude of the farm's middle",
            placeholder="52.41, -4.08",
            help="In an online map, right-click the middle of the farm and copy the two numbers.",
            width=340,
        )
        wanted = st.form_submit_button("Place the farm")
    if wanted:
        state.update_farm(placed_at(farm, parse_origin(text)))
        st.rerun()
