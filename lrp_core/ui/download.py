"""Offer a file to download."""

import re
from collections.abc import Callable

import streamlit as st

from lrp_core.farm.farm import Farm

_MEDIA_TYPES = {
    "csv": "text/csv",
    "geojson": "application/geo+json",
    "html": "text/html",
    "ics": "text/calendar",
    "json": "application/json",
    "kml": "application/vnd.google-earth.kml+xml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def file_stem(farm: Farm) -> str:
    return re.sub(r"\W+", "-", farm.name.lower()).strip("-")[:60] or "farm"


def offer_file(label: str, write: Callable[[], str | bytes], name: str, primary: bool = False) -> None:
    """`write` is called only if the button is pressed."""
    st.download_button(
        label,
        write,
        name,
        _MEDIA_TYPES.get(name.rpartition(".")[2], "application/octet-stream"),
        key=f"download-{name}",
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )
