"""Tabs of which only the open one is worked out."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st


def show_tabs(key: str, panels: Mapping[str, Callable[..., None]], *arguments: Any) -> None:
    for tab, panel in zip(st.tabs(list(panels), key=key, on_change="rerun"), panels.values(), strict=True):
        if tab.open:
            with tab:
                panel(*arguments)
