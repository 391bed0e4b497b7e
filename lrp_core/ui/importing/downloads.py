"""The current farm as files for other programs."""

import re

import streamlit as st

from lrp_core.farm.farm import Farm
from lrp_core.formats.layout_export import layout_geojson, layout_kml, parse_origin, placed_at
from lrp_core.formats.spreadsheets import EXCEL_MIME
from lrp_core.formats.workbook import farm_workbook
from lrp_core.parts.words import listed
from lrp_core.ui import state
from lrp_core.ui.text import plain

_FILES = {
    "Excel workbook": (farm_workbook, "xlsx", EXCEL_MIME),
    "KML for Google Earth": (layout_kml, "kml", "application/vnd.google-earth.kml+xml"),
    "GeoJSON": (layout_geojson, "geojson", "application/geo+json"),
}


def download_panel() -> None:
    farm = state.current_farm()
    st.subheader("The whole farm", anchor=False)
    st.caption("Fields, herd, trips and policies. You can edit the workbook and upload it again.")
    _offer(farm, "Excel workbook")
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
            _offer(farm, "KML for Google Earth")
            _offer(farm, "GeoJSON")
        with st.expander("In the wrong place on Earth?"):
            _ask_where(farm)


def _offer(farm: Farm, label: str) -> None:
    write, extension, mime = _FILES[label]
    stem = re.sub(r"\W+", "-", farm.name).strip("-")[:60] or "farm"
    st.download_button(
        label, lambda: write(farm), f"{stem}.{extension}", mime, icon=":material/download:", on_click="ignore"
    )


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
