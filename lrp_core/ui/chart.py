"""Put a figure on the page."""

import plotly.graph_objects as go
import streamlit as st

_TOOLS = {
    "displaylogo": False,
    "modeBarButtons": [["toImage", "zoomIn2d", "zoomOut2d", "resetScale2d"]],
    "toImageButtonOptions": {"scale": 2},
}


def show_chart(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, theme=None, config=_TOOLS)
