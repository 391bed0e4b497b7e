"""Warn of figures that are likely on the wrong scale."""

from collections.abc import Collection
from dataclasses import replace

import streamlit as st

from lrp_core.farm.doubts import doubts
from lrp_core.farm.farm import Farm
from lrp_core.ui.text import mistake_lines

MOST_SHOWN = 5


def show_doubts(farm: Farm, keys: Collection[str]) -> None:
    """About these keys. It always takes one place on the page, so that a warning resets no widget below."""
    found = [replace(doubt, place=doubt.subject) for doubt in doubts(farm, farm.measures) if doubt.key in keys]
    place = st.empty()
    if found:
        place.warning("  \n".join(mistake_lines(found, MOST_SHOWN)), icon=":material/warning:")
