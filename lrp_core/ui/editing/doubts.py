"""Warn of figures that are likely on the wrong scale."""

from collections.abc import Collection

import streamlit as st

from lrp_core.farm.doubts import doubts
from lrp_core.farm.farm import Farm
from lrp_core.ui.text import plain

MOST_SHOWN = 5


def show_doubts(farm: Farm, keys: Collection[str] | None = None) -> None:
    """About these keys, or all. It always takes one place on the page, so that a warning resets no widget below."""
    found = [doubt for doubt in doubts(farm) if keys is None or doubt.key in keys]
    lines = [f"**{plain(doubt.subject)}**: {plain(doubt.what)} {plain(doubt.cure)}" for doubt in found[:MOST_SHOWN]]
    if len(found) > MOST_SHOWN:
        lines.append(f"And {len(found) - MOST_SHOWN} more.")
    place = st.empty()
    if lines:
        place.warning("  \n".join(lines), icon=":material/warning:")
